#include "src/methods/variance/runaway.h"

#include "src/base/number.h"

#include <gsl/gsl_statistics_double.h>

/* A curve diverges if it is this factor above the greatest sample σ, or below the least. Equation 8
 * is 1.8 times too large even on normal values, and heavy tails put sd_normal at half the
 * sample's. */
static const double FAR = 4;

typedef struct {
    double curve, sample; /* where the curve is farthest out, and the end of the sample's range */
    double factor;
} Excursion;

static Excursion excursion(const double *on_grid, const double *sample, size_t times) {
    double low, high, least, most;
    gsl_stats_minmax(&low, &high, on_grid, 1, VARIANCE_GRID);
    gsl_stats_minmax(&least, &most, sample, 1, times);
    return least / low > high / most ? (Excursion){low, least, least / low}
                                     : (Excursion){high, most, high / most};
}

/* Sets `far` for each condition. */
static void check_curves(const GeneCurves *curves, const VarianceSpread *spreads,
                         const VarianceBands *bands, bool lognormal, bool *far, Context *context) {
    Excursion worst = {0};
    for (size_t c = 0; c < curves->condition_count; c++) {
        const VarianceTrace *grid = &bands[c].on_grid;
        Excursion own = excursion((lognormal ? grid->sd_lognormal : grid->sd_normal).value,
                                  spreads[c].sd_sample, curves->conditions[c].time_count);
        far[c] = own.factor > FAR;
        worst = own.factor > worst.factor ? own : worst;
    }
    const char *names = conditions_in_words(curves, far, &context->memory);
    if (names)
        add_warning(context, "the %s σ(t) leaves the data in %s (%s beside a sample SD of %s); %s",
                    lognormal ? "paper's lognormal" : "normal", names,
                    isfinite(worst.curve) ? number_short(worst.curve, 3).text : "over 1e308",
                    number_short(worst.sample, 2).text,
                    lognormal ? "do not use it"
                              : "go by the sample's, try fewer knots, or leave out constant genes");
}

/* How far a curve may pass the values at the times on either side, as a factor. */
static const double MOST_OVERSHOOT = 1.15;

typedef struct {
    size_t condition, after; /* it lies between this time and the next */
    double factor;
    bool is_bump; /* else a dip */
} Overshoot;

static void find_overshoot(const VarianceBands *bands, const VarianceSpread *spread,
                           size_t condition, Overshoot *worst) {
    const VarianceTrace *times = &bands->at_times, *grid = &bands->on_grid;
    for (size_t point = 0, t = 0; point < grid->count; point++) {
        while (t + 2 < times->count && grid->u[point] > times->u[t + 1])
            t++;
        const double near[] = {times->sd_normal.value[t], times->sd_normal.value[t + 1],
                               variance_normal_sd(spread->mean_w[t]),
                               variance_normal_sd(spread->mean_w[t + 1])};
        double low, high, value = grid->sd_normal.value[point];
        gsl_stats_minmax(&low, &high, near, 1, COUNT_OF(near));
        double factor = fmax(value / high, low / value);
        if (factor > worst->factor)
            *worst = (Overshoot){condition, t, factor, value > high};
    }
}

void variance_warn_of_overshoot(const Dataset *data, const GeneCurves *curves,
                                const VarianceSpread *spreads, const VarianceBands *bands,
                                Context *context) {
    Overshoot worst = {0};
    for (size_t c = 0; c < curves->condition_count; c++)
        find_overshoot(&bands[c], &spreads[c], c, &worst);
    if (worst.factor <= MOST_OVERSHOOT)
        return;
    const double *time = curves->conditions[worst.condition].time + worst.after;
    add_warning(
        context, "no sample shows the %s in σ(t) between %s and %s; go by the sampled times",
        worst.is_bump ? "bump" : "dip", dataset_time_label(data, time[0], 4, &(NumberText){0}),
        dataset_time_label(data, time[1], 4, &(NumberText){0}));
}

bool variance_runaways(const GeneCurves *curves, const VarianceSpread *spreads,
                       const VarianceBands *bands, Runaway **runaways, Context *context) {
    size_t count = curves->condition_count;
    bool *lognormal = ALLOCATE(context, bool, count), *normal = ALLOCATE(context, bool, count);
    *runaways = ALLOCATE(context, Runaway, count);
    if (!allocated(context, NULL))
        return false;
    check_curves(curves, spreads, bands, true, lognormal, context);
    check_curves(curves, spreads, bands, false, normal, context);
    for (size_t c = 0; c < count; c++)
        (*runaways)[c] = (Runaway){lognormal[c], normal[c]};
    return allocated(context, NULL);
}

const char *variance_status_name(FitStatus status, Runaway runaway) {
    static const char *const NAMES[] = {"converged", "flat", "alpha-unsettled"};
    return status == FIT_CONVERGED && leaves_data(runaway) ? "leaves-data" : NAMES[status];
}
