/* The ordinary F test, and the moderated one of Smyth (2004). */
#pragma once

#include "src/methods/linear/fit.h"
#include "src/numerics/variance_prior.h"

typedef enum {
    MODERATION_NONE,
    MODERATION_BY_ALL,     /* as limma: the prior is fitted to all genes with replicates */
    MODERATION_BY_VARYING, /* genes with no variance have no say in the prior */
} Moderation;

/* An entry a gene; NaN where the gene cannot be tested. */
typedef struct {
    const LinearFit *fit; /* borrowed */
    double *f, *p_values;
    double *evidence;    /* −log10 p, which keeps the order where p is too small to hold */
    VariancePrior prior; /* 0 df for the ordinary test */
    /* Genes differ in degrees of freedom, so that F and p need not put them in the same order. */
    bool mixed_df;
} FTest;

MUST_CHECK bool f_test(const LinearFit *fit, Moderation moderation, FTest *test, Context *context);

/* The gene's residual variance, pulled toward the prior's. */
double moderated_variance(const FTest *test, size_t gene);
