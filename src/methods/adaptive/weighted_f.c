#include "src/methods/adaptive/weighted_f.h"

#include "src/numerics/vector.h"

#include <gsl/gsl_sf_erf.h>

/* The event is that X = Σ w χ²₁ − (f/df) χ²(df) exceeds 0. K is X's cumulant generating function,
 * here of twice its usual argument. */

static const double LARGEST_DF = 1e7, NEAR_MEAN = 1e-4, SETTLED = 1e-9;
enum { MOST_STEPS = 100 };

typedef struct {
    double sum, slope; /* Σ w/(1 − w s), and its derivative */
} Tilted;

static Tilted tilt(const WeightedF *distribution, double s) {
    Tilted tilted = {0};
    for (size_t j = 0; j < distribution->count; j++) {
        double term = distribution->weights[j] / (1 - distribution->weights[j] * s);
        tilted.sum += term;
        tilted.slope += square(term);
    }
    return tilted;
}

/* Solves K′ = 0, as 1/sum = 1/f + s/df. The left side is concave and falls to 0 at the pole, so
 * Newton's method approaches from the right without overshooting. The largest weight alone gives
 * a start on that side. */
static double saddlepoint(const WeightedF *distribution, double f, double df) {
    double largest = 0;
    for (size_t j = 0; j < distribution->count; j++)
        largest = fmax(largest, distribution->weights[j]);
    double s = (1 / largest - 1 / f) / (1 + 1 / df);
    for (int i = 0; i < MOST_STEPS; i++) {
        Tilted at = tilt(distribution, s);
        double step = (1 / at.sum - 1 / f - s / df) / (at.slope / square(at.sum) + 1 / df);
        s += step;
        if (fabs(step) <= SETTLED * (1 / largest - s))
            break;
    }
    return s;
}

/* The formula is 0/0 at the mean, where it tends to a sixth of the skewness. */
static double deviate_near_mean(const WeightedF *distribution, double f, double df) {
    double second = 1 / df, third = -1 / square(df);
    for (size_t j = 0; j < distribution->count; j++) {
        second += square(distribution->weights[j]);
        third += square(distribution->weights[j]) * distribution->weights[j];
    }
    double sd = sqrt(2 * second);
    return (f - 1) / sd + 8 * third / (6 * sd * square(sd));
}

static double normal_deviate(const WeightedF *distribution, double f, double df) {
    double s = saddlepoint(distribution, f, df), ratio = f / df;
    double deviance = df * log1p(ratio * s), product = 1;
    for (size_t j = 0; j < distribution->count; j++) {
        product *= 1 - distribution->weights[j] * s;
        if (j % 8 == 7 || j + 1 == distribution->count) { /* before it can overflow */
            deviance += log(product);
            product = 1;
        }
    }
    double curvature = tilt(distribution, s).slope + df * square(ratio / (1 + ratio * s));
    double r = copysign(sqrt(deviance), s), u = s * sqrt(curvature / 2);
    return r + log(u / r) / r;
}

double weighted_f_log_tail(const WeightedF *distribution, double f) {
    static const double SMALLEST_F = 1e-9, LARGEST_F = 1e12;
    double df = fmin(distribution->df, LARGEST_DF);
    if (f < SMALLEST_F)
        return 0;
    double z = fabs(f - 1) < NEAR_MEAN ? deviate_near_mean(distribution, f, df)
                                       : normal_deviate(distribution, fmin(f, LARGEST_F), df);
    return z < 30 ? log(erfc(z * M_SQRT1_2) / 2) : gsl_sf_log_erfc(z * M_SQRT1_2) - M_LN2;
}
