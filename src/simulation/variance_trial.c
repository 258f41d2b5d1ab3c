#include "src/simulation/variance_trial.h"

#include "src/methods/variance/smoothing.h"
#include "src/simulation/variance_models.h"

bool variance_genes_suffice(size_t genes, Context *context) {
    return genes >= VARIANCE_MIN_GENES ||
           fail(context, FAILURE_USAGE, "a variance function needs at least %d genes; ask for more",
                VARIANCE_MIN_GENES);
}

static bool draw_curves(VarianceScenario scenario, gsl_rng *generator, GeneCurves *curves,
                        Context *context) {
    size_t times = scenario.model == EXPRESSION_MODEL ? VARIANCE_STUDY_TIMES : VARIANCE_MODEL_TIMES;
    *curves = (GeneCurves){.gene_count = scenario.genes,
                           .condition_count = 2,
                           .conditions = ALLOCATE(context, ConditionCurves, 2)};
    double *time = ALLOCATE(context, double, times);
    double *values = ALLOCATE(context, double, 2 * scenario.genes * times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < times; t++)
        time[t] = (double)t;
    for (size_t c = 0; c < 2; c++) {
        curves->conditions[c] =
            (ConditionCurves){.name = "", .time_count = times, .time = time, .values = values};
        for (size_t gene = 0; gene < scenario.genes; gene++, values += times)
            if (scenario.model == EXPRESSION_MODEL)
                variance_draw_expression(0, c ? scenario.change : 1, times, generator, values);
            else
                variance_draw_w(scenario.model, c ? scenario.change : 0, times, generator, values);
    }
    return gene_curves_describe(curves, TIME_SCALE_COMMON, context);
}

static bool make_spreads(size_t model, const GeneCurves *curves, VarianceSpread **spreads,
                         Context *context) {
    double bandwidth = NAN;
    if (model != EXPRESSION_MODEL)
        return variance_spreads_of_w(curves, spreads, context);
    return variance_choose_bandwidth(curves, &bandwidth, context) &&
           variance_spreads(curves, bandwidth, spreads, context);
}

bool scenario_fit(VarianceScenario scenario, gsl_rng *generator, FittedScenario *drawn,
                  Context *context) {
    /* The paper simulates with degree 5, and analyses its data with degree 4. */
    Spline spline = spline_even(scenario.model == EXPRESSION_MODEL ? 4 : 5, 3);
    return draw_curves(scenario, generator, &drawn->curves, context) &&
           make_spreads(scenario.model, &drawn->curves, &drawn->spreads, context) &&
           variance_basis(&drawn->curves, spline, &drawn->basis, context) &&
           variance_fits(&drawn->curves, drawn->spreads, &drawn->basis, &drawn->fits, context) &&
           variance_bands(&drawn->curves, &drawn->basis, drawn->fits, &drawn->bands, context);
}
