/* Smyth's (2004) prior for the residual variances of a fit. */
#pragma once

#include "src/methods/linear/fit.h"
#include "src/numerics/variance_prior.h"

typedef enum {
    MODERATION_NONE,
    MODERATION_BY_ALL,     /* as limma: the prior is fitted to all genes with replicates */
    MODERATION_BY_VARYING, /* genes with no variance have no say in the prior */
} Moderation;

/* The noise in what one hypothesis tests, where that compares subjects: see strata.h. The arrays
 * have an entry a gene. */
typedef struct {
    double share;             /* of the tested terms, that lies between subjects */
    double residual_df;       /* between subjects, for a gene that has them all */
    double *between, *within; /* the two moderated variances */
    double *variance, *df;    /* their blend */
    double *effect_df;        /* of the F test; fewer than the terms' where the noise is uneven */
} Strata;

typedef struct {
    const LinearFit *fit; /* borrowed */
    VariancePrior prior;  /* 0 df for none */
    const Strata *strata; /* which then has the last word; usually NULL */
} ModeratedFit;

MUST_CHECK bool moderate(const LinearFit *fit, Moderation moderation, ModeratedFit *moderated,
                         Context *context);

/* A variance on `df` degrees of freedom, pulled toward the prior's. */
double pulled_toward(VariancePrior prior, double variance, double df);

/* The gene's residual variance, pulled toward the prior's. */
double moderated_variance(const ModeratedFit *moderated, size_t gene);

static inline double moderated_df(const ModeratedFit *moderated, size_t gene) {
    return moderated->strata ? moderated->strata->df[gene]
                             : moderated->fit->residual_df[gene] + moderated->prior.df;
}
