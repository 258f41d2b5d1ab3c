#include "src/numerics/order.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* Re-ranking is most of a knob's step, so this is a radix sort where qsort would be simpler. It
 * sorts on the upper half of each key, then on the lower half within the few runs that tie. */
enum { DIGIT_BITS = 11, DIGIT_VALUES = 1 << DIGIT_BITS, DIGITS = 3, SHORT_RUN = 48 };

/* Unsigned keys that ascend as the values descend. */
static uint64_t descending_key(double value) {
    if (isnan(value))
        return UINT64_MAX;
    value += 0.0; /* -0 becomes 0 */
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 63 ? bits : ~bits & INT64_MAX;
}

/* An item holds half a key above its index. */
static uint64_t make_item(uint64_t half_key, uint64_t index) {
    return half_key << 32 | (index & UINT32_MAX);
}

static size_t digit_of(uint64_t item, int digit) {
    return (size_t)(item >> (32 + DIGIT_BITS * digit)) & (DIGIT_VALUES - 1);
}

static void insertion_sort(uint64_t *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t item = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1] > item; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

static void sort_items(uint64_t *items, uint64_t *spare, size_t count) {
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
        return;
    }
    uint32_t starts[DIGITS][DIGIT_VALUES] = {{0}};
    for (size_t i = 0; i < count; i++)
        for (int digit = 0; digit < DIGITS; digit++)
            starts[digit][digit_of(items[i], digit)]++;
    for (int digit = 0; digit < DIGITS; digit++) {
        uint32_t *start = starts[digit], before = 0;
        for (size_t value = 0; value < DIGIT_VALUES; value++) {
            uint32_t here = start[value];
            start[value] = before;
            before += here;
        }
        const uint64_t *from = digit % 2 ? spare : items;
        uint64_t *to = digit % 2 ? items : spare;
        for (size_t i = 0; i < count; i++)
            to[start[digit_of(from[i], digit)]++] = from[i];
    }
    memcpy(items, spare, count * sizeof *items);
}

bool order_descending(const double *values, size_t count, size_t *order, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    uint64_t *items = count <= UINT32_MAX ? ARENA_NEW(&scratch, uint64_t, 2 * count) : NULL;
    if (!items)
        return fail_memory(context);
    for (size_t i = 0; i < count; i++)
        items[i] = make_item(descending_key(values[i]) >> 32, i);
    sort_items(items, items + count, count);
    for (size_t begin = 0, end; begin < count; begin = end) {
        for (end = begin + 1; end < count && items[end] >> 32 == items[begin] >> 32;)
            end++;
        if (end - begin == 1)
            continue;
        for (size_t i = begin; i < end; i++)
            items[i] = make_item(descending_key(values[items[i] & UINT32_MAX]), items[i]);
        sort_items(items + begin, items + count, end - begin);
    }
    for (size_t i = 0; i < count; i++)
        order[i] = (size_t)(items[i] & UINT32_MAX);
    return true;
}

bool sort_ascending(double *values, size_t count, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, count);
    double *sorted = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch) || !order_descending(values, count, order, context))
        return false;
    for (size_t i = 0; i < count; i++)
        sorted[count - 1 - i] = values[order[i]];
    memcpy(values, sorted, count * sizeof *values);
    return true;
}

/* Moves the values that are below the pivot, or with `or_equal` not above it, to the front. */
static inline size_t partition(double *values, size_t count, double pivot, bool or_equal) {
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        values[i] = values[front];
        values[front] = value;
        front += or_equal ? value <= pivot : value < pivot;
    }
    return front;
}

/* GSL's spends most of its time on mispredicted branches, and this has none. It leaves to GSL what
 * is short, or what unlucky pivots have failed to shorten. */
static double select_in_place(double *values, size_t count, size_t index) {
    enum { SHORT = 16, MOST_ROUNDS = 40 };
    for (int round = 0; count > SHORT && round < MOST_ROUNDS; round++) {
        double a = values[count / 4], b = values[count / 2], c = values[count - count / 4];
        double pivot = fmax(fmin(a, b), fmin(fmax(a, b), c));
        size_t passed = partition(values, count, pivot, false);
        if (index < passed) {
            count = passed;
            continue;
        }
        if (passed == 0 && index < (passed = partition(values, count, pivot, true)))
            return pivot;
        values += passed;
        count -= passed;
        index -= passed;
    }
    return gsl_stats_select(values, 1, count, index);
}

/* Normalising counts is mostly this. Two values from a sample almost surely bracket the one that is
 * wanted, so a pass without branches leaves few to search (Floyd and Rivest 1975). */
double value_at_rank(const double *values, size_t count, size_t index, double *scratch) {
    enum { SAMPLE = 400, MARGIN = 30 };
    if (count > 8 * (size_t)SAMPLE) {
        for (size_t i = 0; i < SAMPLE; i++)
            scratch[i] = values[i * count / SAMPLE];
        size_t at = index * SAMPLE / count, below = 0, within = 0;
        double low = at < MARGIN ? -INFINITY : select_in_place(scratch, SAMPLE, at - MARGIN);
        double high =
            at + MARGIN >= SAMPLE ? INFINITY : select_in_place(scratch, SAMPLE, at + MARGIN);
        for (size_t i = 0; i < count; i++) {
            scratch[within] = values[i];
            within += (values[i] >= low) & (values[i] <= high);
            below += values[i] < low;
        }
        if (index >= below && index < below + within)
            return select_in_place(scratch, within, index - below);
    }
    memcpy(scratch, values, count * sizeof *scratch);
    return select_in_place(scratch, count, index);
}

double median_in_place(double *values, size_t count) {
    return count > 0 ? gsl_stats_median(values, 1, count) : NAN;
}

double quantile_of_sorted(const double *sorted, size_t count, double probability) {
    return gsl_stats_quantile_from_sorted_data(sorted, 1, count, probability);
}

bool any_missing(const double *values, size_t count) {
    for (size_t i = 0; i + 1 < count; i += 2)
        if (isunordered(values[i], values[i + 1]))
            return true;
    return count > 0 && isnan(values[count - 1]);
}

size_t count_present(const double *values, size_t count) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++)
        present += !isnan(values[i]);
    return present;
}
