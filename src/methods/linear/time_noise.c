#include "src/methods/linear/time_noise.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/vector.h"

#include <string.h>

typedef struct {
    const LinearFit *fit;
    TimeNoise *noise;
} NoiseTask;

/* A condition's first value at a time pays for its mean. `has_mean` is by condition and time. */
static void measure_gene(const NoiseTask *task, FitReader *reader, bool *has_mean) {
    const Observations *observations = &task->fit->model->observations;
    size_t gene = reader->gene, times = observations->time_count;
    const GeneValues *own = gene_read(&reader->reader, gene);
    double *variance = task->noise->variance + gene * times, *df = task->noise->df + gene * times;
    double all_df = 0;
    memset(has_mean, 0, observations->condition_count * times * sizeof *has_mean);
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *it = &observations->all[i];
        if (own->roots[i] == 0)
            continue;
        bool *is_paid = &has_mean[it->condition * times + it->time];
        variance[it->time] += square(own->roots[i] * (own->values[i] - reader->fitted[i]));
        df[it->time] += *is_paid;
        all_df += *is_paid;
        *is_paid = true;
    }
    /* All times share the cost of the covariates. */
    double kept = fmin(task->fit->residual_df[gene] / all_df, 1);
    for (size_t t = 0; t < times; t++) {
        df[t] *= kept;
        variance[t] = mean_square(beyond_rounding(variance[t], task->fit->rounding[gene]), df[t]);
    }
}

static bool measure_chunk(void *user_data, Chunk chunk) {
    const NoiseTask *task = user_data;
    const Observations *observations = &task->fit->model->observations;
    AUTO_ARENA Arena scratch = {0};
    FitReader reader = fit_reader_new(task->fit, &scratch);
    bool *has_mean =
        ARENA_NEW(&scratch, bool, (observations->condition_count * observations->time_count));
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        fit_read(&reader, task->fit->order[at]);
        measure_gene(task, &reader, has_mean);
    }
    return !scratch.failed;
}

bool measure_time_noise(const ModeratedFit *moderated, TimeNoise *noise, Context *context) {
    const LinearFit *fit = moderated->fit;
    size_t genes = fit->gene_count, times = fit->model->observations.time_count;
    *noise = (TimeNoise){ALLOCATE(context, double, (genes * times)),
                         ALLOCATE(context, double, (genes * times)), times};
    AUTO_ARENA Arena scratch = {0};
    double *variances = ARENA_NEW(&scratch, double, genes),
           *df = ARENA_NEW(&scratch, double, genes);
    NoiseTask task = {fit, noise};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, genes_per_chunk(fit->model), measure_chunk, &task, context))
        return false;
    for (size_t t = 0; t < times; t++) {
        for (size_t gene = 0, at = t; gene < genes; gene++, at += times) {
            variances[gene] = noise->variance[at] > 0 ? noise->variance[at] : NAN;
            df[gene] = noise->df[at];
        }
        AUTO_CONTEXT Context attempt = {0};
        VariancePrior prior;
        bool has_replicates = variance_prior_fit(variances, df, genes, &prior, &attempt);
        for (size_t gene = 0, at = t; gene < genes; gene++, at += times) {
            noise->variance[at] = has_replicates
                                      ? pulled_toward(prior, noise->variance[at], df[gene])
                                      : moderated_variance(moderated, gene);
            noise->df[at] = has_replicates ? df[gene] + prior.df : moderated_df(moderated, gene);
        }
    }
    return true;
}
