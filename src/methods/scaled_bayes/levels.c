#include "src/methods/scaled_bayes/levels.h"

#include "src/numerics/log_gamma.h"
#include "src/numerics/vector.h"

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

double level_variance_ratio(const ScaledSpectra *spectra, double mean_log_scale) {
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
