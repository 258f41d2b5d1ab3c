#include "src/methods/linear/changes.h"

#include "src/methods/linear/bounds.h"
#include "src/numerics/multiple_testing.h"

/* A change from a baseline, or between conditions that each subject gave, is within subjects. */
static bool compares_subjects(const LinearModel *model, const TimeContrasts *contrasts) {
    return model->subjects == SUBJECTS_RANDOM && !model->observations.has_pairs &&
           contrasts->count > 0 && contrasts->all->baseline == NO_INDEX;
}

bool time_changes(const ModeratedFit *moderated, TimeContrasts contrasts, Bound bound,
                  TimeChanges *changes, Context *context) {
    const LinearFit *fit = moderated->fit;
    size_t cells = fit->gene_count * contrasts.count, columns = fit->model->full.column_count;
    *changes = (TimeChanges){fit, contrasts, bound.kind == BOUND_BEYOND ? bound.size : 0,
                             bound.kind != BOUND_NONE && compares_subjects(fit->model, &contrasts),
                             .q_values = ALLOCATE(context, double, cells)};
    AUTO_ARENA Arena scratch = {0};
    double *rows = ARENA_NEW(&scratch, double, (contrasts.count * columns));
    double *nulls = ARENA_NEW(&scratch, double, contrasts.count);
    size_t *times = ARENA_NEW(&scratch, size_t, contrasts.count);
    TimeNoise noise;
    if (!allocated(context, &scratch) ||
        (changes->has_time_noise && !measure_time_noise(moderated, &noise, context)))
        return false;
    for (size_t i = 0; i < contrasts.count; i++) {
        contrast_add_row(&contrasts.all[i], fit->model, rows + i * columns);
        nulls[i] = contrasts.all[i].null_mean;
        times[i] = contrasts.all[i].time;
    }
    ContrastMatrix matrix = {contrasts.count, rows, nulls, changes->has_time_noise ? &noise : NULL,
                             times};
    return t_tests(moderated, matrix, &changes->tests, context) &&
           (bound.kind != BOUND_BEYOND ||
            test_each_against(bound, fit->gene_count, contrasts.count, &changes->tests, context)) &&
           benjamini_hochberg(changes->tests.p_values, cells, changes->q_values, context);
}

void count_up_and_down(const TimeChanges *changes, ChangeLimits limits, double *up, double *down) {
    size_t count = changes->contrasts.count;
    for (size_t i = 0; i < count; i++)
        up[i] = down[i] = 0;
    for (size_t at = 0; at < changes->fit->gene_count * count; at++)
        if (passes_limits(limits, changes->tests.estimate[at], changes->q_values[at]))
            (changes->tests.estimate[at] > 0 ? up : down)[at % count]++;
}
