/* The kinds of dependence that the models' noise can have: between times, between genes, and a
 * covariance of each gene's own. */
#pragma once

#include "src/base/arena.h"
#include "src/numerics/random.h"

#include <stdbool.h>

/* Makes independent standard normal values a chain, with correlation ρ between neighbours. */
void correlate_times(double rho, size_t times, double *values);

/* Fills the lower triangle with Bartlett's factor of a Wishart matrix on ν degrees of freedom. The
 * stream moves on as it would at `own_nu`, so what is drawn next does not depend on ν. */
void draw_bartlett(size_t d, double nu, double own_nu, Random *random, double *bartlett);

/* Gives independent normal values the covariance that is inverse Wishart by `bartlett`, with the
 * scale matrix whose Cholesky factor is `root`. */
void apply_covariance(size_t d, const double *bartlett, const double *root, double *values);

/* Factors that move many genes at once. Each gene leans on them in a random direction, so the
 * correlations of pairs of genes have mean 0 and the variance share² / HIDDEN_FACTORS. */
enum { HIDDEN_FACTORS = 16 };

typedef struct {
    double share;    /* of each gene's variance */
    double *factors; /* a row for each cell of a gene */
    uint64_t seed;
} HiddenFactors;

/* Reports a lack of memory through the arena. */
HiddenFactors hidden_factors_start(double share, size_t cells, uint64_t seed, Arena *arena);

/* Draws the factors of some cells again, from a stream of the caller's. */
void hidden_factors_redraw(HiddenFactors *noise, size_t first, size_t cells, gsl_rng *rng);

typedef struct {
    const double *factors; /* NULL where nothing is shared */
    double loadings[HIDDEN_FACTORS], weight, own_weight;
} GeneNoise;

GeneNoise gene_noise_draw(const HiddenFactors *noise, gsl_rng *rng);

/* The same from a side stream, which leaves the gene's own as it is. */
GeneNoise gene_noise(const HiddenFactors *noise, size_t gene);

/* The standard normal value of one of the gene's cells, given its own independent one. */
double gene_noise_mix(const GeneNoise *noise, size_t cell, double own);

/* Standard normal values for `count` cells from `first` on. */
void gene_noise_fill(const GeneNoise *noise, size_t first, size_t count, gsl_rng *rng,
                     double *values);
