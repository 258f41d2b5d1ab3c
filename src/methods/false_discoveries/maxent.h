/* The distribution of (F, C) that has the given moments and the most entropy (appendix B). */
#pragma once

#include "src/methods/false_discoveries/mesh.h"

typedef enum {
    MAXENT_CONVERGED,
    MAXENT_IMPOSSIBLE, /* no distribution on the domain has these moments */
    MAXENT_STALLED,
} MaxentStatus;

enum { MAXENT_TERMS = 9, DEFAULT_EXTENT = 12 };

typedef struct {
    MaxentStatus status;
    int order;
    int steps; /* of Newton's method */
    CountDomain domain;
    double multipliers[MAXENT_TERMS]; /* of x, y, x², xy, y², x³, x²y, xy², y³ */
    double constant;
} MaxentFit;

/* `order` is 2 or 3. A fit that does not converge is a result, not a failure. */
MUST_CHECK bool maxent_fit(const CountMoments *moments, int order, double extent, MaxentFit *fit,
                           Context *context);

/* log p(F, C) of a converged fit; -∞ outside its domain. */
double maxent_log_probability(const MaxentFit *fit, double f, double c);
