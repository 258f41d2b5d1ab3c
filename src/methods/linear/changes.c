#include "src/methods/linear/changes.h"

#include "src/methods/linear/bounds.h"
#include "src/numerics/multiple_testing.h"

bool time_changes(const ModeratedFit *moderated, TimeContrasts contrasts, double beyond,
                  TimeChanges *changes, Context *context) {
    const LinearFit *fit = moderated->fit;
    size_t cells = fit->gene_count * contrasts.count, columns = fit->model->full.column_count;
    *changes = (TimeChanges){fit, contrasts, beyond, .q_values = ALLOCATE(context, double, cells)};
    AUTO_ARENA Arena scratch = {0};
    double *rows = ARENA_NEW(&scratch, double, (contrasts.count * columns));
    double *nulls = ARENA_NEW(&scratch, double, contrasts.count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < contrasts.count; i++) {
        contrast_add_row(&contrasts.all[i], fit->model, rows + i * columns);
        nulls[i] = contrasts.all[i].null_mean;
    }
    return t_tests(moderated, (ContrastMatrix){contrasts.count, rows, nulls}, &changes->tests,
                   context) &&
           (beyond == 0 || test_each_against((Bound){BOUND_BEYOND, beyond}, moderated,
                                             contrasts.count, &changes->tests, context)) &&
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
