/* The correlations between genes, reduced to the one parameter α (section 4.2). */
#pragma once

#include "src/methods/false_discoveries/z_values.h"

enum { CORRELATION_BINS = 64, ALL_PAIRS_GENE_LIMIT = 5000, SAMPLED_PAIRS = 4000000 };

typedef struct {
    double alpha; /* infinite where the genes look independent */
    /* The paper's noise variance of τ, 1 / (M - 3), is too small for few samples: independent genes
     * give α = 4 at M = 6. This one takes off the exact variance. */
    double corrected_alpha;
    double tau_mean, tau_variance; /* of the Fisher-transformed sample correlations */
    size_t pairs;
    bool sampled;
    size_t histogram[CORRELATION_BINS]; /* of the sample correlations, from -1 to 1 */
} GeneCorrelation;

/* The seed matters only above ALL_PAIRS_GENE_LIMIT genes. */
MUST_CHECK bool gene_correlation_estimate(const GroupMatrix *matrix, uint64_t seed,
                                          GeneCorrelation *correlation, Context *context);

/* From the variance of τ that is left once sampling noise is taken off, which may be negative. */
double alpha_from_tau_variance(double variance);

/* The density of sample correlations that the normal fit to τ implies. */
double fitted_correlation_density(const GeneCorrelation *correlation, double rho);

/* The density ∝ (1 - ρ²)^α of the true correlations, for a finite α. */
double true_correlation_density(double alpha, double rho);
