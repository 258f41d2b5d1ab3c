#pragma once

/* The y > 0 with ψ′(y) = x, for x > 0. The log of a variance on 2y degrees of freedom has variance
 * x. */
double inverse_trigamma(double x);
