/* One gene's scale s, given its residuals. With
 *
 *     Σ⁻¹ | s ~ Wishart(ν, (ν s Λ)⁻¹)        s ~ s₀ d₀/χ²(d₀)
 *
 * the log posterior h of z = ln s is concave, and close to that of an inverse gamma whose shape a
 * is h's curvature at its mode. */
#pragma once

#include <stddef.h>

typedef struct {
    const double *eigenvalues;
    size_t rank;
    double f, dimension;
    double nu, d0, s0;
} ScaleProblem;

typedef struct {
    double mode;      /* exp(ẑ) */
    double curvature; /* a */
} ScalePosterior;

ScalePosterior scale_posterior(const ScaleProblem *problem);

enum { BY_NU, BY_LOG_D0, BY_LOG_S0, SCALE_DERIVATIVES };

/* The log marginal likelihood, h(ẑ) + ln Γ(a) + a(1 − ln a), is the sum of a part that is the same
 * for all genes of one f and a part that is the gene's own. Each adds its derivatives to
 * `gradient`. */
double shared_log_likelihood(const ScaleProblem *problem, double *gradient);
double own_log_likelihood(const ScaleProblem *problem, double *gradient);
