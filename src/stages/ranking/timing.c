#include "src/stages/ranking/timing.h"

#include "src/methods/timing/delay.h"
#include "src/methods/timing/half_time.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/fit.h"
#include "src/stages/ranking/ranking.h"

enum { FEWEST_TIMES = 3 };

/* A rhythm has a phase instead. */
static bool can_be_timed(const LinearModel *model) {
    return !model->observations.data->spacing_unknown &&
           model->observations.time_count >= FEWEST_TIMES && !gives_rhythms(&model->curve.choice);
}

/* Other questions call a gene for something that has no time. */
static bool asks_of_a_course(const Question *question) {
    return !question_spans_times(question) && !question->null_means && !question->follows.trait &&
           question->bound.kind != BOUND_WITHIN;
}

/* Of several differences, a gene is timed by the one in which it changes most. */
static bool time_largest(const TimeChanges *changes, Timing *timing, Context *context) {
    const TimeContrast *all = changes->contrasts.all;
    HalfTimes best = {0};
    for (size_t i = 0; i < changes->contrasts.count; i++) {
        HalfTimes half;
        if (i > 0 && all[i].weights == all[i - 1].weights)
            continue;
        if (!half_times(changes->fit, (Course){all[i].weights, all[i].baseline}, &half, context))
            return false;
        best = best.time ? best : half;
        for (size_t gene = 0; gene < changes->fit->gene_count; gene++) {
            if (isnan(best.largest[gene]) || fabs(half.largest[gene]) > fabs(best.largest[gene])) {
                best.largest[gene] = half.largest[gene];
                best.time[gene] = half.time[gene];
            }
        }
    }
    timing->half_time = best.time;
    return true;
}

static bool time_conditions(StageRun *run, const TimeChanges *changes, Timing *timing,
                            Context *context) {
    const Observations *observations = &changes->fit->model->observations;
    const ModeratedFit *moderated = run_require(run, &moderated_fit_stage);
    size_t baseline = changes->contrasts.all[0].baseline;
    if (baseline == NO_INDEX)
        baseline =
            max_size(condition_span(observations, 0).first, condition_span(observations, 1).first);
    if (!moderated || conditions_at(observations, baseline) < 2 ||
        condition_span(observations, sparsest_condition(observations)).count < FEWEST_TIMES)
        return moderated != NULL;
    /* The model may be unable to test time within a condition, as with a term for each pair. */
    AUTO_CONTEXT Context attempt = {.job = context->job};
    double *delays = NULL;
    if (!gene_delays(moderated, baseline, &delays, &attempt))
        return attempt.failure == FAILURE_DATA || fail_like(context, &attempt);
    timing->delay = copy_values(delays, changes->fit->gene_count, context);
    for (size_t c = 0; c < 2; c++)
        timing->conditions[c] = observed_condition(observations, c);
    return true;
}

/* Of every gene, so that no statistic's knob recomputes it. */
static bool compute_fitted(StageRun *run, void *result, Context *context) {
    const OptionalChanges *found = run_require(run, &optional_changes_stage);
    if (!found || !found->changes || !can_be_timed(found->changes->fit->model))
        return found != NULL;
    const TimeChanges *changes = found->changes;
    const Question *question = run_require(run, &linear_question_stage);
    if (!question || !asks_of_a_course(question))
        return question != NULL;
    return time_largest(changes, result, context) &&
           (question->condition_count != 2 || !question_compares(question) ||
            time_conditions(run, changes, result, context));
}

static const Stage fitted_timing_stage = {NULL, sizeof(Timing), compute_fitted};

static bool compute_timing(StageRun *run, void *result, Context *context) {
    const Ranking *ranking = run_require(run, &ranking_stage);
    const Significance *tests = ranking ? run_require(run, &significance_stage) : NULL;
    if (!tests || !tests->q)
        return tests != NULL;
    const Timing *fitted = run_require(run, &fitted_timing_stage);
    if (!fitted || !fitted->half_time)
        return fitted != NULL;
    double *called = ALLOCATE(context, double, ranking->data->gene_count);
    for (size_t gene = 0; called && gene < ranking->data->gene_count; gene++)
        called[gene] = tests->q[gene] <= USUAL_Q ? fitted->half_time[gene] : NAN;
    *(Timing *)result = *fitted;
    ((Timing *)result)->half_time = called;
    return allocated(context, NULL);
}

const Stage timing_stage = {NULL, sizeof(Timing), compute_timing};
