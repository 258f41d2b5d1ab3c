#include "src/methods/rhythms/period_grid.h"

#include "src/base/number.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_sf_gamma.h>

/* Two frequencies can be told apart when they differ by one cycle over the times' range. That step
 * is cut in many where there are few such, and in few where there are many. */
enum { MOST_CUTS = 24, FEWEST_CUTS = 4, USUAL_MOST_STEPS = 160 };

/* Twice the usual gap between the times: a shorter cycle looks like a longer one. */
static bool shortest_period(const Observations *observations, double *period, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = observations->time_count - 1;
    double *gaps = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t t = 0; t < count; t++)
        gaps[t] = observations->times[t + 1] - observations->times[t];
    *period = number_rounded(2 * median_in_place(gaps, count), 6);
    return true;
}

static bool check_shortest(const Observations *observations, PeriodRange range, Context *context) {
    double least;
    if (!shortest_period(observations, &least, context))
        return false;
    if (range.shortest >= least)
        return true;
    const char *remedy =
        range.longest > least
            ? arena_printf(&context->memory, "search within --period %s-%s",
                           number_exact(least).text, number_exact(range.longest).text)
            : "these times cannot show such rhythms, so use --curve means";
    return fail(context, FAILURE_DATA,
                "--period: with samples about %s apart, a cycle shorter than %s looks like a "
                "longer one; %s",
                number_short(least / 2, 6).text, number_short(least, 6).text, remedy);
}

/* To the power of ten below half the distance to its neighbours. */
static double tidied(double period, double frequency_step) {
    double digits = floor(log10(period)) - floor(log10(square(period) * frequency_step / 2)) + 1;
    return number_rounded(period, (int)fmin(fmax(digits, 2), 15));
}

bool period_grid(const Observations *observations, PeriodRange range, PeriodGrid *grid,
                 Context *context) {
    if (!check_shortest(observations, range, context))
        return false;
    double width = 1 / range.shortest - 1 / range.longest;
    double distinct =
        width * (observations->times[observations->time_count - 1] - observations->times[0]);
    double wanted = fmax(fmin(MOST_CUTS * distinct, USUAL_MOST_STEPS), FEWEST_CUTS * distinct);
    /* A few far times add no more periods than the samples can tell apart. */
    double most = fmax(USUAL_MOST_STEPS, FEWEST_CUTS * (double)observations->time_count);
    size_t steps = (size_t)ceil(fmax(fmin(wanted, most), FEWEST_CUTS));
    *grid = (PeriodGrid){0, ALLOCATE(context, double, steps + 1)};
    if (!allocated(context, NULL))
        return false;
    double step = width / (double)steps;
    grid->periods[grid->count++] = range.shortest;
    for (size_t i = 1; i < steps; i++) {
        double period = tidied(1 / (1 / range.shortest - (double)i * step), step);
        if (period > grid->periods[grid->count - 1] && period < range.longest)
            grid->periods[grid->count++] = period;
    }
    grid->periods[grid->count++] = range.longest;
    return true;
}

double search_length(const Observations *observations, PeriodRange range) {
    double mean = 0, squares = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double time = observations->times[observations->all[i].time], deviation = time - mean;
        mean += deviation / (double)(i + 1);
        squares += deviation * (time - mean);
    }
    return 2 * M_PI * (1 / range.shortest - 1 / range.longest) *
           sqrt(squares / (double)observations->count);
}

/* ln of the expected number of times that F rises through f. Below the level that is crossed most
 * often it stays at that number, so that p never falls as F does. */
static double log_crossings(double length, double f, double df1, double df2) {
    static const double AS_INFINITE = 1e7;
    df2 = fmin(fmax(df2, 1), AS_INFINITE);
    double share = df1 * f / (df1 * f + df2);
    double log_rest = -log1p(df1 * f / df2), mode = (df1 - 1) / (df1 + df2 - 2);
    if (share < mode) {
        share = mode;
        log_rest = log1p(-mode);
    }
    return log(length / sqrt(M_PI)) + (df1 > 1 ? (df1 - 1) / 2 * log(share) : 0) +
           (df2 > 1 ? (df2 - 1) / 2 * log_rest : 0) + gsl_sf_lngamma((df1 + df2) / 2) -
           gsl_sf_lngamma(df1 / 2) - gsl_sf_lngamma((df2 + 1) / 2);
}

double searched_log_p(double length, double f, double df1, double df2) {
    FDistribution null = f_distribution(df1, df2);
    double at_start = f_log_tail(&null, f), crossings = log_crossings(length, f, df1, df2);
    double larger = fmax(at_start, crossings);
    /* p = 1 − (1 − p₁) exp(−crossings), which for small ones is their sum. */
    if (larger < -30)
        return larger + log1p(exp(fmin(at_start, crossings) - larger));
    return log(-expm1(log1p(-exp(at_start)) - exp(crossings)));
}
