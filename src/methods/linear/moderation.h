/* Smyth's (2004) prior for the residual variances of a fit. */
#pragma once

#include "src/methods/linear/fit.h"
#include "src/numerics/variance_prior.h"

typedef enum {
    MODERATION_NONE,
    MODERATION_BY_ALL,     /* as limma: the prior is fitted to all genes with replicates */
    MODERATION_BY_VARYING, /* genes with no variance have no say in the prior */
} Moderation;

typedef struct {
    const LinearFit *fit; /* borrowed */
    VariancePrior prior;  /* 0 df for none */
} ModeratedFit;

MUST_CHECK bool moderate(const LinearFit *fit, Moderation moderation, ModeratedFit *moderated,
                         Context *context);

/* The gene's residual variance, pulled toward the prior's. */
double moderated_variance(const ModeratedFit *moderated, size_t gene);

static inline double moderated_df(const ModeratedFit *moderated, size_t gene) {
    return moderated->fit->residual_df[gene] + moderated->prior.df;
}
