#include "src/methods/linear/f_test.h"

#include "src/base/parallel.h"
#include "src/numerics/f_distribution.h"

#include <math.h>

enum { GENES_PER_CHUNK = 2048 };

double moderated_variance(const FTest *test, size_t gene) {
    double variance = test->fit->residual_variance[gene], df = test->fit->residual_df[gene];
    VariancePrior prior = test->prior;
    if (prior.df == 0)
        return variance;
    if (df == 0 || isinf(prior.df))
        return prior.variance;
    return (df * variance + prior.df * prior.variance) / (df + prior.df);
}

static bool test_chunk(void *user_data, Chunk chunk) {
    FTest *test = user_data;
    const LinearFit *fit = test->fit;
    FDistribution null = {0};
    for (size_t at = chunk.begin; at < chunk.end; at++) {
        size_t gene = fit->order[at];
        double f = fit->effect_variance[gene] / moderated_variance(test, gene), log_p = NAN;
        if (isfinite(f)) {
            double df = fit->residual_df[gene] + test->prior.df;
            if (null.df1 != fit->effect_df[gene] || null.df2 != df)
                null = f_distribution(fit->effect_df[gene], df);
            log_p = f_log_tail(&null, f);
        }
        test->f[gene] = isfinite(f) ? f : NAN;
        test->p_values[gene] = exp(log_p);
        test->evidence[gene] = 0 - log_p * M_LOG10E;
    }
    return true;
}

static bool fit_prior(const LinearFit *fit, Moderation moderation, VariancePrior *prior,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *variances = ARENA_NEW(&scratch, double, fit->gene_count);
    if (!allocated(context, &scratch))
        return false;
    size_t varying = 0;
    for (size_t gene = 0; gene < fit->gene_count; gene++) {
        varying += fit->residual_variance[gene] > 0;
        variances[gene] = fit->residual_variance[gene] > 0 ? fit->residual_variance[gene] : NAN;
    }
    /* With none that varies, the refusal should say so. */
    bool by_all = moderation == MODERATION_BY_ALL || varying == 0;
    return variance_prior_fit(by_all ? fit->residual_variance : variances, fit->residual_df,
                              fit->gene_count, prior, context);
}

bool f_test(const LinearFit *fit, Moderation moderation, FTest *test, Context *context) {
    size_t genes = fit->gene_count, untested = 0, first = NO_INDEX;
    *test = (FTest){.fit = fit,
                    .f = ALLOCATE(context, double, genes),
                    .p_values = ALLOCATE(context, double, genes),
                    .evidence = ALLOCATE(context, double, genes)};
    if (!allocated(context, NULL) ||
        (moderation != MODERATION_NONE && !fit_prior(fit, moderation, &test->prior, context)) ||
        !parallel_for(genes, GENES_PER_CHUNK, test_chunk, test, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        if (isnan(test->f[gene])) {
            untested++;
            continue;
        }
        first = min_size(first, gene);
        test->mixed_df |= fit->effect_df[gene] != fit->effect_df[first] ||
                          fit->residual_df[gene] != fit->residual_df[first];
    }
    if (untested == genes)
        return fail(context, FAILURE_DATA,
                    "no gene varies between its replicates, so there is no F statistic; check "
                    "that the replicates are not copies of one sample");
    if (untested > 0)
        add_notice(context, "F is NA for %zu gene%s with too few values%s", untested,
                   plural(untested),
                   moderation == MODERATION_NONE ? " or no variation between replicates" : "");
    return allocated(context, NULL);
}
