#include "src/methods/wald/null_scores.h"

#include "src/base/parallel.h"
#include "src/methods/wald/sandwich.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* The shortcut loses twice as many digits as λ is below the trace, so it stops here. */
static const double SHORTCUT_SHARE = 1e-4;

typedef struct {
    NullBatch batch;
    const double *marks; /* a row a pattern */
} NullScoresTask;

static double direct_score(Sandwich *sandwich, const double *marks, double lambda) {
    if (!sandwich_estimate(sandwich, marks) || !sandwich_factorise(sandwich, lambda))
        return NAN;
    double score = sandwich_form(sandwich, lambda);
    return isfinite(score) ? score : NAN;
}

/* Flipping J whole, complete subjects, or moving them between two equal groups, leaves the total
 * cross-product A as it is, and V = A - mm′/J. So one factorisation serves every pattern: with
 * q = m′(A + λI)⁻¹m, w = q / (1 - q/J). */
static bool prepare_shortcut(Sandwich *sandwich, double lambda) {
    const WaldSetup *setup = sandwich->setup;
    size_t cells = setup->subject_count * setup->time_count;
    if (setup->first_group * setup->group_count != setup->subject_count || setup->independent ||
        any_missing(sandwich->values, cells))
        return false;
    sandwich_total(sandwich);
    return lambda > SHORTCUT_SHARE * sandwich->trace && sandwich_factorise(sandwich, lambda);
}

static double shortcut_score(Sandwich *sandwich, const double *marks, double lambda) {
    const WaldSetup *setup = sandwich->setup;
    size_t r = setup->dimension;
    memset(sandwich->estimate, 0, r * sizeof(double));
    for (size_t j = 0; j < setup->subject_count; j++)
        add_scaled(sandwich->estimate, sandwich->root + j * r, marks[j * setup->time_count], r);
    double q = sandwich_form(sandwich, lambda);
    return q / (1 - q / (double)setup->subject_count);
}

static bool score_chunk(void *user_data, Chunk chunk) {
    const NullScoresTask *task = user_data;
    NullBatch batch = task->batch;
    const WaldSetup *setup = batch.patterns->setup;
    size_t genes = setup->subset->data->gene_count;
    size_t cells = setup->subject_count * setup->time_count;
    AUTO_ARENA Arena scratch = {0};
    Sandwich sandwich = sandwich_new(setup, &scratch);
    if (scratch.failed)
        return false;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        wald_gather(setup, gene, sandwich.values);
        bool shortcut = prepare_shortcut(&sandwich, batch.lambda);
        for (size_t i = 0; i < batch.count; i++) {
            const double *marks = task->marks + i * cells;
            double *score = &batch.scores[i * genes + gene];
            if (batch.first + i == 0 || isnan(batch.observed[gene]))
                *score = batch.observed[gene];
            else if (shortcut)
                *score = shortcut_score(&sandwich, marks, batch.lambda);
            else
                *score = direct_score(&sandwich, marks, batch.lambda);
        }
    }
    return true;
}

bool null_scores(NullBatch batch, Context *context) {
    const WaldSetup *setup = batch.patterns->setup;
    size_t cells = setup->subject_count * setup->time_count;
    AUTO_ARENA Arena scratch = {0};
    double *marks = ARENA_NEW(&scratch, double, (batch.count * cells));
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < batch.count; i++)
        null_pattern_marks(batch.patterns, batch.first + i, marks + i * cells);
    NullScoresTask task = {batch, marks};
    return parallel_for(setup->subset->data->gene_count, wald_genes_per_chunk(setup, batch.count),
                        score_chunk, &task, context);
}
