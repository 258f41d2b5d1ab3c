#include "src/numerics/log_gamma.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>

/* Newton's method on 1/trigamma, which is convex and nearly straight. */
double inverse_trigamma(double x) {
    if (x < 1e-9)
        return 1 / x;
    double y = 0.5 + 1 / x;
    for (int step = 0; step < 200; step++) {
        double trigamma = gsl_sf_psi_1(y);
        double change = trigamma * (1 - trigamma / x) / gsl_sf_psi_n(2, y);
        y += change;
        if (fabs(change) < 1e-12 * y)
            break;
    }
    return y;
}
