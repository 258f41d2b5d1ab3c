#include "src/methods/linear/moderation.h"

#include <math.h>

bool moderate(const LinearFit *fit, Moderation moderation, ModeratedFit *moderated,
              Context *context) {
    *moderated = (ModeratedFit){.fit = fit};
    if (moderation == MODERATION_NONE)
        return true;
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
                              fit->gene_count, &moderated->prior, context);
}

double pulled_toward(VariancePrior prior, double variance, double df) {
    if (prior.df == 0)
        return variance;
    if (df == 0 || isinf(prior.df))
        return prior.variance;
    return (df * variance + prior.df * prior.variance) / (df + prior.df);
}

double moderated_variance(const ModeratedFit *moderated, size_t gene) {
    const LinearFit *fit = moderated->fit;
    return moderated->strata ? moderated->strata->variance[gene]
                             : pulled_toward(moderated->prior, fit->residual_variance[gene],
                                             fit->residual_df[gene]);
}
