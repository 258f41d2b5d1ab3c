#include "src/simulation/noise.h"

#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>

/* Far from the streams that the models number from 0. */
static const uint64_t FACTOR_STREAM = (uint64_t)1 << 62;

void correlate_times(double rho, size_t times, double *values) {
    double fresh = sqrt(1 - rho * rho);
    for (size_t t = 1; t < times; t++)
        values[t] = rho * values[t - 1] + fresh * values[t];
}

static void fill_bartlett(size_t d, double nu, gsl_rng *rng, double *bartlett) {
    for (size_t i = 0; i < d; i++) {
        for (size_t j = 0; j < i; j++)
            bartlett[i * d + j] = gsl_ran_gaussian_ziggurat(rng, 1);
        bartlett[i * d + i] = sqrt(gsl_ran_chisq(rng, nu - (double)i));
    }
}

void draw_bartlett(size_t d, double nu, double own_nu, Random *random, double *bartlett) {
    uint64_t before = random->state;
    fill_bartlett(d, own_nu, &random->generator, bartlett);
    if (nu == own_nu)
        return;
    uint64_t after = random->state;
    random->state = before;
    fill_bartlett(d, nu, &random->generator, bartlett);
    random->state = after;
}

void apply_covariance(size_t d, const double *bartlett, const double *root, double *values) {
    for (size_t i = d; i-- > 0;) {
        double value = values[i];
        for (size_t k = i + 1; k < d; k++)
            value -= bartlett[k * d + i] * values[k];
        values[i] = value / bartlett[i * d + i];
    }
    for (size_t i = d; i-- > 0;)
        values[i] = dot(root + i * d, values, i + 1);
}

HiddenFactors hidden_factors_start(double share, size_t cells, uint64_t seed, Arena *arena) {
    HiddenFactors noise = {share, arena_alloc(arena, cells, HIDDEN_FACTORS * sizeof(double)), seed};
    Random random;
    if (noise.factors && share > 0)
        hidden_factors_redraw(&noise, 0, cells, random_start(&random, seed, FACTOR_STREAM));
    return noise;
}

void hidden_factors_redraw(HiddenFactors *noise, size_t first, size_t cells, gsl_rng *rng) {
    for (size_t i = first * HIDDEN_FACTORS; i < (first + cells) * HIDDEN_FACTORS; i++)
        noise->factors[i] = gsl_ran_ugaussian(rng);
}

GeneNoise gene_noise_draw(const HiddenFactors *noise, gsl_rng *rng) {
    GeneNoise gene = {.factors = noise->share > 0 ? noise->factors : NULL,
                      .weight = sqrt(noise->share),
                      .own_weight = sqrt(1 - noise->share)};
    gsl_ran_dir_nd(rng, HIDDEN_FACTORS, gene.loadings);
    return gene;
}

GeneNoise gene_noise(const HiddenFactors *noise, size_t gene) {
    Random random;
    return noise->share > 0 ? gene_noise_draw(noise, random_start(&random, noise->seed,
                                                                  FACTOR_STREAM + 1 + gene))
                            : (GeneNoise){0};
}

double gene_noise_mix(const GeneNoise *noise, size_t cell, double own) {
    if (!noise->factors)
        return own;
    double shared = dot(noise->loadings, noise->factors + cell * HIDDEN_FACTORS, HIDDEN_FACTORS);
    return noise->weight * shared + noise->own_weight * own;
}

void gene_noise_fill(const GeneNoise *noise, size_t first, size_t count, gsl_rng *rng,
                     double *values) {
    for (size_t i = 0; i < count; i++)
        values[i] = gene_noise_mix(noise, first + i, gsl_ran_gaussian_ziggurat(rng, 1));
}
