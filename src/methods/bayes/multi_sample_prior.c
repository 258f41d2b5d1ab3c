#include "src/methods/bayes/multi_sample_prior.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* Running sums for one prior. */
typedef struct {
    double genes, spread;
    double replicated, traces;
} PriorSums;

static double total_difference(const Reduction *reduction, const double *means) {
    size_t d = reduction->dimension;
    double sum = 0;
    for (size_t a = 0; a < reduction->group_count; a++)
        for (size_t b = 0; b < a; b++)
            for (size_t j = 0; j < d; j++)
                sum += fabs(means[a * d + j] - means[b * d + j]);
    return sum;
}

static void add_profile(const double *profile, const GeneVectors *vectors, size_t d, double *centre,
                        PriorSums *sums) {
    sums->genes++;
    for (size_t j = 0; j < d; j++) {
        double deviation = profile[j] - centre[j];
        centre[j] += deviation / sums->genes;
        sums->spread += deviation * (profile[j] - centre[j]);
    }
    if (vectors->f == 0)
        return;
    sums->replicated++;
    sums->traces += dot(vectors->rows + d, vectors->rows + d, vectors->f * d) / (double)vectors->f;
}

void grand_mean(const Reduction *reduction, const GeneVectors *vectors, double *mean) {
    size_t d = reduction->dimension;
    memset(mean, 0, d * sizeof *mean);
    for (size_t c = 0; c < reduction->group_count; c++)
        add_scaled(mean, vectors->group_means + c * d,
                   (double)vectors->group_sizes[c] / (double)(vectors->f + reduction->group_count),
                   d);
}

bool multi_sample_priors(const Reduction *reduction, const Pooled *pooled, double p,
                         ProfilePrior **priors, Context *context) {
    size_t genes = reduction->gene_count, groups = reduction->group_count, d = reduction->dimension;
    size_t top = (size_t)(p * (double)pooled->scored + 1e-9);
    if (top < 2 || top + 2 > pooled->scored)
        return fail(context, FAILURE_DATA,
                    "the multi-sample prior needs at least 2 top genes and 2 others, and p = %g "
                    "makes %zu of %zu top genes; change --prior-p, or use --statistic moderated-f",
                    p, top, pooled->scored);
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    double *differences = ARENA_NEW(&scratch, double, genes),
           *mean = ARENA_NEW(&scratch, double, d);
    size_t *order = ARENA_NEW(&scratch, size_t, genes);
    PriorSums *all_sums = ARENA_NEW(&scratch, PriorSums, groups + 1);
    double *centres = ALLOCATE(context, double, (groups + 1) * d);
    *priors = ALLOCATE(context, ProfilePrior, groups + 1);
    if (!allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        differences[gene] = gene_vectors_fill(reduction, gene, &vectors)
                                ? total_difference(reduction, vectors.group_means)
                                : NAN;
    if (!order_descending(differences, genes, order, context))
        return false;
    for (size_t i = 0; i < pooled->scored; i++) {
        gene_vectors_fill(reduction, order[i], &vectors);
        for (size_t c = 0; i < top && c < groups; c++)
            add_profile(vectors.group_means + c * d, &vectors, d, centres + c * d, &all_sums[c]);
        if (i < top)
            continue;
        grand_mean(reduction, &vectors, mean);
        add_profile(mean, &vectors, d, centres + groups * d, &all_sums[groups]);
    }
    for (size_t c = 0; c <= groups; c++) {
        PriorSums sums = all_sums[c];
        double weight = sums.traces / sums.replicated / (sums.spread / sums.genes);
        if (!(weight > 0 && isfinite(weight)))
            return fail(context, FAILURE_DATA,
                        "the %s genes have no replicates that differ, or all have one profile, so "
                        "they give no prior; change --prior-p, or use --statistic moderated-f",
                        c < groups ? "top" : "other");
        (*priors)[c] = (ProfilePrior){centres + c * d, weight};
    }
    return true;
}
