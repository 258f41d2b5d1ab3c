#include "src/methods/linear/model/curve.h"

#include "src/base/number.h"
#include "src/base/text.h"
#include "src/methods/linear/model/cycle_length.h"
#include "src/numerics/envelope.h"
#include "src/numerics/order.h"
#include "src/numerics/spline.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_UNREPLICATED_TIMES = 6,
    FEWEST_SPLINE_TIMES = 3,
    FEWEST_TIMES_FOR_PULSES = 5,
    MOST_AUTOMATIC_DF = 4
};

static size_t fewest_times(const Observations *observations) {
    return condition_span(observations, sparsest_condition(observations)).count;
}

static bool most_times_have_one_sample(const Observations *observations) {
    size_t sampled = 0, single = 0;
    for (size_t cell = 0; cell < observations->condition_count * observations->time_count; cell++) {
        sampled += observations->cell_sizes[cell] > 0;
        single += observations->cell_sizes[cell] == 1;
    }
    return 2 * single > sampled;
}

const char *reason_for_spline(const Observations *observations) {
    size_t fewest = fewest_times(observations), shared = 0;
    if (!observations->replicated && fewest >= FEWEST_UNREPLICATED_TIMES)
        return "a smooth curve can be tested without replicates";
    if (most_times_have_one_sample(observations) && fewest >= FEWEST_UNREPLICATED_TIMES)
        return "a smooth curve suits times that mostly have one sample";
    for (size_t t = 0; t < observations->time_count; t++)
        shared += conditions_at(observations, t) == observations->condition_count;
    return 2 * shared < fewest && fewest >= FEWEST_SPLINE_TIMES
               ? "smooth curves can compare conditions that were sampled at different times"
               : NULL;
}

/* So that a sine which is 0 at every time is seen to be. */
static double without_rounding(double value) {
    return fabs(value) < 1e-9 ? 0 : value;
}

static double share_of(const TimeCurve *curve, double time) {
    return time_share(curve->axis, curve->first_time, curve->last_time, time);
}

bool curve_rows(const TimeCurve *curve, const double *times, size_t count, double *rows,
                Context *context) {
    if (curve->choice.kind == CURVE_RHYTHM) {
        for (size_t i = 0; i < count; i++, rows += RHYTHM_SIZE) {
            double angle = 2 * M_PI * fmod(times[i] / curve->choice.period, 1);
            rows[0] = 1;
            rows[RHYTHM_COSINE] = without_rounding(cos(angle));
            rows[RHYTHM_SINE] = without_rounding(sin(angle));
        }
        return true;
    }
    AUTO_ARENA Arena scratch = {0};
    double *shares = ARENA_NEW(&scratch, double, count);
    for (size_t i = 0; shares && i < count; i++)
        shares[i] = fmin(fmax(share_of(curve, times[i]), 0), 1);
    return allocated(context, &scratch) &&
           natural_spline_rows(&curve->choice.knots, shares, count, rows, context);
}

/* Also finds the first condition whose times leave the curve open; NO_INDEX if none does. */
static bool evaluate(const Observations *observations, size_t size, TimeCurve *curve, size_t *open,
                     Context *context) {
    AUTO_ARENA Arena scratch = {0};
    static const size_t whole_rows[SPLINE_MAX_BASIS];
    Envelope normal = envelope_new(size, whole_rows, &scratch);
    curve->size = size;
    curve->rows = ALLOCATE(context, double, (observations->time_count * size));
    if (!allocated(context, &scratch) ||
        !curve_rows(curve, observations->times, observations->time_count, curve->rows, context))
        return false;
    *open = NO_INDEX;
    for (size_t c = observations->condition_count; c-- > 0;) {
        double smallest_pivots[SPLINE_MAX_BASIS];
        memset(normal.entries, 0, normal.entry_count * sizeof(double));
        for (size_t a = 0; a < size; a++) {
            double *sums = envelope_row(&normal, a);
            for (size_t t = 0; t < observations->time_count; t++)
                if (has_cell(observations, c, t))
                    add_scaled(sums, curve_row(curve, t), curve_row(curve, t)[a], a + 1);
            smallest_pivots[a] = 1e-8 * fmax(sums[a], 1);
        }
        *open = envelope_factor(&normal, smallest_pivots) < size ? c : *open;
    }
    return true;
}

/* " of 'mutant'", or nothing where there is one condition. */
static const char *of_condition(const Observations *observations, size_t c, Context *context) {
    return observations->condition_count == 1
               ? ""
               : arena_printf(&context->memory, " of '%s'", observed_condition(observations, c));
}

/* At quantiles of the times, in thousandths so that they can be typed back. */
static Spline knots_for_df(const Observations *observations, const TimeCurve *curve, size_t df) {
    Spline knots = {0};
    for (size_t k = 1; k < df; k++) {
        double time = quantile_of_sorted(observations->times, observations->time_count,
                                         (double)k / (double)df);
        double share = round(1000 * share_of(curve, time)) / 1000;
        if (share > spline_edge(&knots, knots.knot_count) && share < 1)
            knots.knots[knots.knot_count++] = share;
    }
    return knots;
}

/* Times are spread over orders of magnitude to catch early and late pulses, which take two knots.
 */
static size_t automatic_df(const Observations *observations, const TimeCurve *curve) {
    size_t fewest =
        observations->replicated ? FEWEST_TIMES_FOR_PULSES : FEWEST_TIMES_FOR_PULSES + 2;
    size_t least = curve->choice.in_log_time && observations->time_count >= fewest ? 3 : 2;
    return min_size(MOST_AUTOMATIC_DF, max_size(least, observations->time_count / 3));
}

static bool build_spline(const Observations *observations, TimeCurve *curve, Context *context) {
    Spline *knots = &curve->choice.knots;
    size_t sparsest = sparsest_condition(observations), fewest = fewest_times(observations), open;
    /* Without replicates, a time must be left over to measure the noise. */
    size_t plainest = observations->replicated ? 2 : 3;
    if (fewest < plainest)
        return fail(
            context, FAILURE_DATA,
            "--curve spline needs at least %zu times%s, and there %s %zu; use --curve means",
            plainest, of_condition(observations, sparsest, context), fewest == 1 ? "is" : "are",
            fewest);
    size_t most_knots = fewest - plainest;
    if (curve->choice.in_log_time)
        curve->axis = log_time_axis(observations->times, observations->time_count);
    if (!curve->choice.has_knots) {
        size_t df = automatic_df(observations, curve);
        for (df = min_size(df, most_knots + 1), open = 0; df > 0 && open != NO_INDEX; df--) {
            *knots = knots_for_df(observations, curve, df);
            if (!evaluate(observations, natural_spline_size(knots), curve, &open, context))
                return false;
        }
        return true;
    }
    if (knots->knot_count > most_knots)
        return fail(context, FAILURE_DATA,
                    "--curve-knots: the %zu times%s allow at most %zu knot%s, not %zu; give fewer, "
                    "or --curve-knots auto",
                    fewest, of_condition(observations, sparsest, context), most_knots,
                    plural(most_knots), knots->knot_count);
    if (!spline_check(knots, context) ||
        !evaluate(observations, natural_spline_size(knots), curve, &open, context))
        return false;
    return open == NO_INDEX ||
           fail(context, FAILURE_DATA,
                "--curve-knots: too few times%s lie between the knots to fix the curve there; "
                "spread the knots, delete one, or use --curve-knots auto",
                of_condition(observations, open, context));
}

bool rhythm_at_period(const Observations *observations, double period, TimeCurve *curve,
                      size_t *open, Context *context) {
    *curve = (TimeCurve){{CURVE_RHYTHM, .period = period},
                         observations->times[0],
                         .last_time = observations->times[observations->time_count - 1]};
    return evaluate(observations, RHYTHM_SIZE, curve, open, context);
}

/* A searched period is one more thing to fit, and fewer times than that leave it free. */
static bool check_rhythm_times(const Observations *observations, bool searches, Context *context) {
    size_t fewest = fewest_times(observations);
    size_t needed = RHYTHM_SIZE + (searches ? 2 : 0) + !observations->replicated;
    if (observations->data->spacing_unknown)
        return fail(context, FAILURE_DATA,
                    "a rhythm needs the distances between the times, and these are only labels in "
                    "an order; give them as numbers in a sample sheet, or use --curve means");
    return fewest >= needed ||
           fail(context, FAILURE_DATA, "%s needs at least %zu times%s, and there %s %zu; %s%s",
                searches ? "a search for the period" : "a rhythm", needed,
                of_condition(observations, sparsest_condition(observations), context),
                fewest == 1 ? "is" : "are", fewest,
                searches && fewest + 2 >= needed ? "give one --period, or use --curve means"
                                                 : "use --curve means",
                observations->condition_count > 1 ? ", or choose other --conditions" : "");
}

static bool build_rhythm(const Observations *observations, double period, TimeCurve *curve,
                         Context *context) {
    size_t open;
    if ((isnan(period) && !take_a_day(observations, &period, context)) ||
        !rhythm_at_period(observations, period, curve, &open, context))
        return false;
    if (open != NO_INDEX)
        return fail(context, FAILURE_DATA,
                    "with a period of %s, the times%s fall on fewer than three distinct points of "
                    "the cycle, so they cannot show such a rhythm; use --curve means",
                    number_short(period, 6).text, of_condition(observations, open, context));
    warn_of_long_period(observations, period, context);
    return true;
}

bool curve_build(const Observations *observations, CurveChoice choice, TimeCurve *curve,
                 Context *context) {
    size_t times = observations->time_count;
    bool searches = searches_periods(&choice);
    if (gives_rhythms(&choice) && !check_rhythm_times(observations, searches, context))
        return false;
    if (choice.kind == CURVE_RHYTHM && !searches)
        return build_rhythm(observations, choice.period, curve, context);
    if (searches)
        warn_of_long_period(observations, choice.searched.longest, context);
    if (choice.kind == CURVE_AUTO || searches)
        choice.kind = reason_for_spline(observations) ? CURVE_SPLINE : CURVE_MEANS;
    if (observations->data->spacing_unknown && choice.kind == CURVE_SPLINE)
        add_warning(
            context,
            "the times are labels whose spacing is unknown, and the spline treats "
            "them as equally spaced; give them as numbers in a sample sheet if they are not");
    *curve =
        (TimeCurve){choice, observations->times[0], observations->times[times - 1], .size = times};
    if (choice.kind == CURVE_SPLINE)
        return build_spline(observations, curve, context);
    curve->rows = ALLOCATE(context, double, (times * times));
    for (size_t t = 0; curve->rows && t < times; t++)
        curve->rows[t * times + t] = 1;
    return allocated(context, NULL);
}

const char *knots_text(const Spline *knots, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t k = 0; k < knots->knot_count; k++)
        text_printf(&text, "%s%s", k > 0 ? "," : "", number_exact(knots->knots[k]).text);
    memory->failed |= text.failed;
    return knots->knot_count > 0 ? arena_copy(memory, text_string(&text)) : "none";
}
