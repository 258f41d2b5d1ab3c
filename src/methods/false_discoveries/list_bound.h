/* The longest list of genes for which P(F / size ≥ γ) ≤ λ (section 5.1). */
#pragma once

#include "src/methods/false_discoveries/estimators.h"

typedef struct {
    double center;
    Tail tail;
    double alpha, extent;
    double gamma, lambda;
    NullModel null;
} BoundSettings;

typedef struct {
    size_t size;    /* 0 where no list meets the bound */
    double depth;   /* the |δ| that selects the list; NaN where there is none */
    double chance;  /* its P(F / size ≥ γ) */
    size_t tried;   /* sizes for which p(F | C) was sought */
    size_t unsound; /* longer lists among them that could not be judged */
} ListBound;

/* Each size needs a fit of its own, so sizes are tried from the longest down, a fifth shorter each
 * time, and the last gap is bisected. The size that is reported was itself checked. It does not
 * depend on δ. */
MUST_CHECK bool list_bound_find(const ZValues *values, const TailRanking *ranking,
                                BoundSettings settings, Estimator estimator, ListBound *bound,
                                Context *context);

/* Whether the adjusted estimate allows a list as long as this estimator's. `bounds` has them all.
 */
static inline bool list_is_supported(const ListBound *bounds, Estimator estimator) {
    return bounds[estimator].size <= bounds[ESTIMATOR_ADJUSTED].size;
}

bool lists_are_supported(const ListBound *bounds);
