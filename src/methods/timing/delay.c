#include "src/methods/timing/delay.h"

#include "src/methods/linear/f_test.h"
#include "src/methods/timing/half_time.h"
#include "src/numerics/multiple_testing.h"

#include <math.h>

/* Of the genes that change over time in the one condition that has a weight. */
static bool time_condition(const ModeratedFit *moderated, Course course, HalfTimes *half,
                           Context *context) {
    const LinearFit *fit = moderated->fit;
    const Observations *observations = &fit->model->observations;
    Question changes =
        question_about(observations->data, observations->conditions, observations->condition_count,
                       TEST_RESPONSE, &context->memory);
    changes.difference.weights = course.weights;
    Hypothesis flat;
    Effects effects;
    FTest test;
    Called called;
    if (!allocated(context, NULL) || !hypothesis_build(fit->model, &changes, &flat, context) ||
        !measure_effects(fit, &flat, &effects, context) ||
        !f_test(&effects, *moderated, &test, context) ||
        !find_called(test.p_values, fit->gene_count, &called, context) ||
        !half_times(fit, course, half, context))
        return false;
    for (size_t gene = 0; gene < fit->gene_count; gene++)
        half->time[gene] = test.p_values[gene] <= called.cutoff ? half->time[gene] : NAN;
    return true;
}

bool gene_delays(const ModeratedFit *moderated, size_t baseline, double **delays,
                 Context *context) {
    HalfTimes first, second;
    if (!time_condition(moderated, (Course){(const double[]){1, 0}, baseline}, &first, context) ||
        !time_condition(moderated, (Course){(const double[]){0, 1}, baseline}, &second, context))
        return false;
    *delays = second.time;
    for (size_t gene = 0; gene < moderated->fit->gene_count; gene++)
        second.time[gene] = first.largest[gene] * second.largest[gene] > 0
                                ? second.time[gene] - first.time[gene]
                                : NAN;
    return true;
}
