#include "src/methods/linear/f_test.h"

#include "src/base/parallel.h"
#include "src/numerics/f_distribution.h"

#include <math.h>

enum { GENES_PER_CHUNK = 2048 };

static bool test_chunk(void *user_data, Chunk chunk) {
    FTest *test = user_data;
    const LinearFit *fit = test->fit;
    const Effects *effects = &test->effects;
    FDistribution null = {0};
    for (size_t at = chunk.begin; at < chunk.end; at++) {
        size_t gene = fit->order[at];
        double f = effects->mean_square[gene] / moderated_variance(&test->moderated, gene),
               log_p = NAN;
        if (isfinite(f)) {
            double df = moderated_df(&test->moderated, gene);
            if (null.df1 != numerator_df(test, gene) || null.df2 != df)
                null = f_distribution(numerator_df(test, gene), df);
            log_p = f_log_tail(&null, f);
        }
        test->f[gene] = isfinite(f) ? f : NAN;
        test->p_values[gene] = exp(log_p);
        test->evidence[gene] = 0 - log_p * M_LOG10E;
    }
    return true;
}

bool f_test(const Effects *effects, ModeratedFit moderated, FTest *test, Context *context) {
    const LinearFit *fit = effects->fit;
    size_t genes = fit->gene_count, untested = 0, first = NO_INDEX;
    *test = (FTest){.fit = fit,
                    .effects = *effects,
                    .moderated = moderated,
                    .f = ALLOCATE(context, double, genes),
                    .p_values = ALLOCATE(context, double, genes),
                    .evidence = ALLOCATE(context, double, genes)};
    if (!allocated(context, NULL) ||
        !parallel_for(genes, GENES_PER_CHUNK, test_chunk, test, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        if (isnan(test->f[gene])) {
            untested++;
            continue;
        }
        first = min_size(first, gene);
        test->mixed_df |= effects->df[gene] != effects->df[first] ||
                          fit->residual_df[gene] != fit->residual_df[first];
    }
    if (untested == genes)
        return fail(context, FAILURE_DATA,
                    "no gene varies between its replicates, so there is no F statistic; check "
                    "that the replicates are not copies of one sample");
    if (untested > 0)
        add_notice(context, "F is NA for %zu gene%s with too few values%s", untested,
                   plural(untested),
                   moderated.prior.df == 0 ? " or no variation between replicates" : "");
    return allocated(context, NULL);
}
