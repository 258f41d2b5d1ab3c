#include "src/methods/wald/calls.h"

#include <math.h>

static const double ROUND_ALPHAS[ROUND_THRESHOLDS] = {0.1, 0.05, 0.02, 0.01, 0.005, 0.001, 0.0001};

/* Round numbers are these times a power of ten; step 0 is 1. The table takes every third. */
enum { STEPS_PER_DECADE = 9, STEPS_PER_ROW = 3, DECADES_SEARCHED = 4 };

static double round_number(int step) {
    static const double leading[STEPS_PER_DECADE] = {1, 1.2, 1.5, 2, 3, 4, 5, 6, 8};
    int decade = (int)floor((double)step / STEPS_PER_DECADE);
    double digit = leading[step - decade * STEPS_PER_DECADE];
    return decade < 0 ? digit / pow(10, -decade) : digit * pow(10, decade);
}

static Calls calls_at(const WaldNull *null, double cutoff) {
    size_t low = 0, high = null->tested;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (null->observed[middle] >= cutoff)
            low = middle + 1;
        else
            high = middle;
    }
    return (Calls){.threshold = NAN, .cutoff = cutoff, .called = low, .fdr = NAN};
}

static void set_false_count(Calls *calls, double false_count) {
    calls->false_count = false_count;
    if (calls->called > 0)
        calls->fdr = fmin(1, false_count / (double)calls->called);
}

Calls calls_to_rank(const WaldNull *null, size_t rank) {
    Calls calls = calls_at(null, null->observed[rank]);
    set_false_count(&calls, null->false_counts[rank]);
    return calls;
}

static size_t upper_half(const WaldNull *null) {
    return (null->tested + 1) / 2;
}

Calls sam_calls(const WaldNull *null, double delta) {
    Calls calls = {.cutoff = NAN, .fdr = NAN};
    for (size_t rank = upper_half(null); rank-- > 0 && calls.called == 0;)
        if (null->observed[rank] - null->expected[rank] > delta)
            calls = calls_to_rank(null, rank);
    calls.threshold = delta;
    return calls;
}

Calls mmm_calls(const WaldNull *null, const Mixture *mixture, double alpha) {
    Calls calls = calls_at(null, mixture_cutoff(mixture, alpha));
    calls.threshold = alpha;
    /* The exact counts at the genes on either side bound the interpolated one. */
    double count = wald_false_count(null, calls.cutoff);
    if (calls.called > 0)
        count = fmax(count, null->false_counts[calls.called - 1]);
    if (calls.called < null->tested)
        count = fmin(count, null->false_counts[calls.called]);
    set_false_count(&calls, count);
    return calls;
}

/* The step of the smallest round Δ that calls no gene. */
static int step_beyond(const WaldNull *null) {
    double largest = 0;
    for (size_t rank = 0; rank < upper_half(null); rank++) {
        double excess = null->observed[rank] - null->expected[rank];
        largest = excess > largest ? excess : largest;
    }
    if (largest == 0)
        return 0;
    int step = STEPS_PER_DECADE * (int)floor(log10(largest));
    while (round_number(step) < largest)
        step++;
    return step;
}

double sam_automatic_delta(const WaldNull *null) {
    int beyond = step_beyond(null), step = beyond - DECADES_SEARCHED * STEPS_PER_DECADE;
    double wanted = sam_automatic_fdr(null);
    while (step < beyond && !(sam_calls(null, round_number(step)).fdr <= wanted))
        step++;
    return round_number(step);
}

/* `position` is the number of round rows that belong above the current one. */
static void place_current(ThresholdTable *table, Calls current, size_t position) {
    table->count = ROUND_THRESHOLDS;
    table->current = position;
    if (position == table->count ||
        fabs(table->rows[position].threshold - current.threshold) > 1e-9 * current.threshold)
        for (size_t i = table->count++; i > position; i--)
            table->rows[i] = table->rows[i - 1];
    table->rows[position] = current;
}

ThresholdTable sam_table(const WaldNull *null, double delta) {
    ThresholdTable table = {0};
    size_t above = 0;
    int first = (int)ceil((double)step_beyond(null) / STEPS_PER_ROW) - ROUND_THRESHOLDS;
    for (int i = 0; i < ROUND_THRESHOLDS; i++) {
        table.rows[i] = sam_calls(null, round_number(STEPS_PER_ROW * (first + i)));
        above += table.rows[i].threshold < delta * (1 - 1e-9);
    }
    place_current(&table, sam_calls(null, delta), above);
    return table;
}

ThresholdTable mmm_table(const WaldNull *null, const Mixture *mixture, double alpha) {
    ThresholdTable table = {0};
    size_t above = 0;
    for (size_t i = 0; i < ROUND_THRESHOLDS; i++) {
        table.rows[i] = mmm_calls(null, mixture, ROUND_ALPHAS[i]);
        above += ROUND_ALPHAS[i] > alpha * (1 + 1e-9);
    }
    place_current(&table, mmm_calls(null, mixture, alpha), above);
    return table;
}
