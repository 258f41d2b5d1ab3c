#include "src/methods/scaled_bayes/scales.h"

#include "src/base/parallel.h"
#include "src/methods/scaled_bayes/scale_posterior.h"
#include "src/methods/scaled_bayes/spectra.h"
#include "src/numerics/log_gamma.h"
#include "src/numerics/maximize.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>

enum { TREND_BINS = 20, SAMPLE_GENES = 3000, GENES_PER_CHUNK = 512 };

static const double FLOOR_OF_MEDIAN = 1e-5;
/* Bounds on ν − d − 1, on d₀, and on the shift of ln s₀ from the trend of the genes' own ln u. */
static const double LEAST_EXCESS = 0.5, LEAST_D0 = 0.2, MOST_DF = 1000, LARGEST_SHIFT = 12;
static const double LIKELIHOOD_TOLERANCE = 0.01;
/* The shift's standard error is about this much smaller than the other two parameters', and the
 * search is quickest where all three are scaled alike. */
static const double SHIFT_UNITS = 5;

/* Scales differ clearly if noisy and quiet genes are this far apart, with a p-value this small. */
static const double CLEAR_FOLD = 2, CLEAR_P = 1e-3;
static const double CENTILE_95 = 1.645;

/* The genes that the prior is fitted to. */
typedef struct {
    const ScaledSpectra *spectra;
    size_t count, *genes;
    double *centres;  /* each one's s₀, before the shift */
    double *f_counts; /* how many have each f */

    ScaleProblem shared; /* at the point in hand, with the shift as s₀ */
    double *sums;        /* of the value and its derivatives, a row a chunk */
} ScaleSample;

enum { SUMS = SCALE_DERIVATIVES + 1 };

static ScaleProblem problem_of(const ScaledSpectra *spectra, size_t gene, double nu, double d0,
                               double s0) {
    return (ScaleProblem){spectra->eigenvalues + gene * spectra->rank,
                          spectra->rank,
                          spectra->f[gene],
                          (double)spectra->recipe.dimension,
                          nu,
                          d0,
                          s0};
}

static bool sum_likelihoods(void *user_data, Chunk chunk) {
    const ScaleSample *sample = user_data;
    ScaleProblem shared = sample->shared;
    double sums[SUMS] = {0};
    for (size_t i = chunk.begin; i < chunk.end; i++) {
        ScaleProblem problem = problem_of(sample->spectra, sample->genes[i], shared.nu, shared.d0,
                                          shared.s0 * sample->centres[i]);
        sums[SCALE_DERIVATIVES] += own_log_likelihood(&problem, sums);
    }
    for (size_t k = 0; k < SUMS; k++)
        sample->sums[chunk.index * SUMS + k] = sums[k];
    return true;
}

/* The variables are ln(ν − d − 1), ln d₀ and the log of the shift in E(Σ) = s ν Λ/(ν − d − 1).
 * The data fix that last whatever ν is, so the three are nearly independent. */
static ScaleProblem problem_at(const ScaledSpectra *spectra, const double *x) {
    double d = (double)spectra->recipe.dimension, excess = exp(x[BY_NU]), nu = d + 1 + excess;
    return (ScaleProblem){.dimension = d,
                          .nu = nu,
                          .d0 = exp(x[BY_LOG_D0]),
                          .s0 = exp(x[BY_LOG_S0] / SHIFT_UNITS) * (excess + 2) / nu};
}

static bool evaluate(void *user_data, const double *x, double *value, double *gradient,
                     Context *context) {
    ScaleSample *sample = user_data;
    ScaleProblem at = sample->shared = problem_at(sample->spectra, x);
    if (!parallel_for(sample->count, GENES_PER_CHUNK, sum_likelihoods, sample, context))
        return false;
    double sums[SUMS] = {0};
    for (size_t chunk = 0; chunk < chunk_count(sample->count, GENES_PER_CHUNK); chunk++)
        add_scaled(sums, sample->sums + chunk * SUMS, 1, SUMS);
    for (size_t f = 1; f <= reduction_full_df(sample->spectra->recipe.reduction); f++) {
        double shared[SUMS] = {0};
        at.f = (double)f;
        shared[SCALE_DERIVATIVES] =
            sample->f_counts[f] > 0 ? shared_log_likelihood(&at, shared) : 0;
        add_scaled(sums, shared, sample->f_counts[f], SUMS);
    }
    double excess = exp(x[BY_NU]);
    gradient[BY_NU] = excess * (sums[BY_NU] + sums[BY_LOG_S0] * (1 / (excess + 2) - 1 / at.nu));
    gradient[BY_LOG_D0] = sums[BY_LOG_D0];
    gradient[BY_LOG_S0] = sums[BY_LOG_S0] / SHIFT_UNITS;
    *value = sums[SCALE_DERIVATIVES];
    return true;
}

/* Completes a prior whose trend has its shape. d₀ is at least `least_d0`. */
static bool fit_about_trend(const ScaledSpectra *spectra, double least_d0, ScalePrior *prior,
                            Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = min_size(spectra->varying_count, SAMPLE_GENES);
    ScaleSample sample = {
        spectra,
        count,
        ARENA_NEW(&scratch, size_t, count),
        ARENA_NEW(&scratch, double, count),
        ARENA_NEW(&scratch, double, reduction_full_df(spectra->recipe.reduction) + 1),
        .sums = ARENA_NEW(&scratch, double, chunk_count(count, GENES_PER_CHUNK) * SUMS)};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t gene = sample.genes[i] = spectra->varying[i * spectra->varying_count / count];
        sample.centres[i] = prior_scale(prior, spectra->level[gene]);
        sample.f_counts[(size_t)spectra->f[gene]]++;
    }
    Objective objective = {SCALE_DERIVATIVES,
                           {log(LEAST_EXCESS), log(least_d0), -LARGEST_SHIFT * SHIFT_UNITS},
                           {log(MOST_DF), log(MOST_DF), LARGEST_SHIFT * SHIFT_UNITS},
                           evaluate,
                           &sample,
                           LIKELIHOOD_TOLERANCE};
    double x[] = {log(20), log(10), 0};
    if (!maximize(&objective, x, &prior->log_likelihood, context))
        return false;
    ScaleProblem best = problem_at(spectra, x);
    prior->nu = best.nu;
    prior->d0 = best.d0;
    for (size_t bin = 0; bin < prior->trend.count; bin++)
        prior->trend.y[bin] += log(best.s0);
    return true;
}

/* Of ln u, with u a gene's own mean square. */
static bool fit_trend(const ScaledSpectra *spectra, BrokenLine *trend, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = spectra->varying_count;
    double *u = ARENA_NEW(&scratch, double, count), *levels = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t gene = spectra->varying[i];
        u[i] = residual_squares(spectra, gene) /
               (spectra->f[gene] * (double)spectra->recipe.dimension);
    }
    double lowest = FLOOR_OF_MEDIAN * value_at_rank(u, count, count / 2, levels);
    for (size_t i = 0; i < count; i++) {
        u[i] = log(fmax(u[i], lowest));
        levels[i] = spectra->level[spectra->varying[i]];
    }
    return broken_line_fit(levels, u, count, TREND_BINS, trend, context);
}

bool scale_prior_fit(const ScaledSpectra *spectra, ScalePrior *prior, Context *context) {
    return fit_trend(spectra, &prior->trend, context) &&
           fit_about_trend(spectra, LEAST_D0, prior, context);
}

bool scale_spread(const ScaledSpectra *spectra, const ScalePrior *prior, ScaleSpread *spread,
                  Context *context) {
    const BrokenLine *trend = &prior->trend;
    double bins = (double)trend->count, mean = 0, variance = log_gamma_at(prior->d0 / 2).trigamma;
    for (size_t bin = 0; bin < trend->count; bin++)
        mean += trend->y[bin] / bins;
    for (size_t bin = 0; bin < trend->count; bin++)
        variance += square(trend->y[bin] - mean) / bins;
    *spread = (ScaleSpread){.fold = exp(2 * CENTILE_95 * sqrt(variance))};
    /* A second fit would only confirm that so wide a spread among so many genes is no chance. */
    spread->is_clear = spread->fold > 4 * CLEAR_FOLD && spectra->rank > 1 &&
                       spectra->varying_count >= SAMPLE_GENES;
    if (spread->is_clear || spread->fold < CLEAR_FOLD)
        return true;
    ScalePrior one_scale = {.trend = {.count = 1, .y = {mean}}};
    if (!fit_about_trend(spectra, MOST_DF, &one_scale, context))
        return false;
    double ratio = 2 * (prior->log_likelihood - one_scale.log_likelihood);
    spread->is_clear = ratio > 0 && gsl_cdf_chisq_Q(ratio, bins) < CLEAR_P;
    return true;
}

typedef struct {
    const ScaledSpectra *spectra;
    const ScalePrior *prior;
    GeneScales *scales;
} Scaling;

static bool scale_genes(void *user_data, Chunk chunk) {
    const Scaling *scaling = user_data;
    const ScaledSpectra *spectra = scaling->spectra;
    const ScalePrior *prior = scaling->prior;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        scaling->scales->scales[gene] = scaling->scales->errors[gene] = NAN;
        if (isnan(spectra->f[gene]))
            continue;
        ScaleProblem problem = problem_of(spectra, gene, prior->nu, prior->d0,
                                          prior_scale(prior, spectra->level[gene]));
        /* The variance between the series' means adds degrees of freedom to the prior. */
        if (!isnan(scaling->scales->level_ratio)) {
            double squares = spectra->level_squares[gene] / scaling->scales->level_ratio;
            problem.s0 = (problem.d0 * problem.s0 + squares) / (problem.d0 + problem.f);
            problem.d0 += problem.f;
        }
        ScalePosterior posterior = scale_posterior(&problem);
        LogGamma of_a = log_gamma_at(posterior.curvature);
        double scale = posterior.mode * posterior.curvature * exp(-of_a.digamma);
        /* The share of S̃ that is the prior's, and so moves with ŝ. */
        double share = 1;
        for (size_t i = 0; i < problem.rank; i++)
            share -= problem.eigenvalues[i] / (problem.eigenvalues[i] + prior->nu * scale) /
                     problem.dimension;
        scaling->scales->scales[gene] = scale;
        scaling->scales->errors[gene] = square(share) * of_a.trigamma;
    }
    return true;
}

/* For independent samples the levels' mean square is the residuals', and the logarithm of their
 * ratio varies between genes only by chance. These are the limits on that ratio and on its further
 * variance, and the genes that it takes to check them. */
static const double LARGEST_RATIO = 1.25, LARGEST_EXCESS = 0.2;
enum { FEWEST_GENES = 500 };

/* How the logarithm of a mean square lies about that of its variance. */
typedef struct {
    double bias, variance;
} LogNoise;

static LogNoise log_noise(double df) {
    LogGamma at = log_gamma_at(df / 2);
    return (LogNoise){at.digamma - log(df / 2), at.trigamma};
}

/* Tests of change over time set aside each series' own mean. But where the samples are independent,
 * as separate cultures are, those means differ by the same noise, and tell more of a gene's scale.
 * This is their variance per unit of scale, given the mean of ln s over the genes that vary; NaN
 * unless the data show such samples. */
static double level_variance_ratio(const ScaledSpectra *spectra, double mean_log_scale) {
    if (spectra->recipe.reduction->choices.coordinates != COORDINATES_HELMERT)
        return NAN;
    double d = (double)spectra->recipe.dimension, f = 0, count = 0;
    double levels = 0, ratios = 0, squares = 0, chance = 0;
    LogNoise of_levels = {0}, of_residuals = {0};
    for (size_t i = 0; i < spectra->varying_count; i++) {
        size_t gene = spectra->varying[i];
        if (spectra->level_squares[gene] == 0)
            continue;
        if (spectra->f[gene] != f) {
            f = spectra->f[gene];
            of_levels = log_noise(f);
            of_residuals = log_noise(f * d);
        }
        double level = log(spectra->level_squares[gene] / f) - of_levels.bias;
        double ratio = level - log(residual_squares(spectra, gene) / (f * d)) + of_residuals.bias;
        levels += level;
        ratios += ratio;
        squares += square(ratio);
        chance += of_levels.variance + of_residuals.variance;
        count++;
    }
    double excess = (squares - chance) / count - square(ratios / count);
    bool independent = count >= FEWEST_GENES && excess <= LARGEST_EXCESS &&
                       (d + 1) * exp(ratios / count) <= LARGEST_RATIO;
    return independent ? exp(levels / count - mean_log_scale) : NAN;
}

bool gene_scales(const ScaledSpectra *spectra, const ScalePrior *prior, GeneScales *scales,
                 Context *context) {
    double mean_log_scale = log(prior->d0 / 2) - log_gamma_at(prior->d0 / 2).digamma;
    for (size_t i = 0; i < spectra->varying_count; i++)
        mean_log_scale += broken_line_at(&prior->trend, spectra->level[spectra->varying[i]]) /
                          (double)spectra->varying_count;
    *scales = (GeneScales){ALLOCATE(context, double, spectra->gene_count),
                           ALLOCATE(context, double, spectra->gene_count),
                           level_variance_ratio(spectra, mean_log_scale)};
    Scaling scaling = {spectra, prior, scales};
    return allocated(context, NULL) &&
           parallel_for(spectra->gene_count, 4 * (size_t)GENES_PER_CHUNK, scale_genes, &scaling,
                        context);
}
