/* ln Γ and its first two derivatives. */
#pragma once

#include <math.h>

typedef struct {
    double log_gamma, digamma, trigamma;
} LogGamma;

/* All three at once by Stirling's series, for x > 0, to about 1e-10. It is for inner loops over
 * genes, where GSL's three calls would be most of the time. */
static inline LogGamma log_gamma_at(double x) {
    double product = 1, reciprocals = 0, squares = 0;
    while (x < 8) {
        product *= x;
        reciprocals += 1 / x;
        squares += 1 / (x * x);
        x++;
    }
    double log_x = log(x), r = 1 / x, s = r * r;
    return (LogGamma){
        (x - 0.5) * log_x - x + 0.5 * log(2 * M_PI) - (product == 1 ? 0 : log(product)) +
            r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))),
        log_x - r / 2 - s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240))) - reciprocals,
        r * (1 + r / 2 + s * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s / 30)))) + squares};
}

/* The y > 0 with ψ′(y) = x, for x > 0. The log of a variance on 2y degrees of freedom has variance
 * x. */
double inverse_trigamma(double x);
