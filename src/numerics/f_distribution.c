#include "src/numerics/f_distribution.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* Beyond this GSL's F distribution loses its far tail, and chi-squared is as good. */
static const double LARGEST_DF = 2e5;

double f_tail(double f, double df1, double df2) {
    return df2 > LARGEST_DF ? gsl_cdf_chisq_Q(f * df1, df1) : gsl_cdf_fdist_Q(f, df1, df2);
}

FDistribution f_distribution(double df1, double df2) {
    return (FDistribution){df1, df2, df2 > LARGEST_DF ? 0 : gsl_sf_lnbeta(df1 / 2, df2 / 2)};
}

/* The continued fraction of the incomplete beta function (Abramowitz and Stegun 26.5.8). GSL's
 * has no logarithm, and spends most of its time on the constant. */
static double beta_fraction(double a, double b, double x) {
    enum { MOST_TERMS = 5000 };
    double top_before = 1, bottom_before = 1, top = 1, bottom = 1 - (a + b) * x / (a + 1);
    for (int term = 1; term < MOST_TERMS; term++) {
        double m = term, middle = a + 2 * m;
        double share = x / ((middle - 1) * middle * (middle + 1));
        double even = m * (b - m) * (middle + 1) * share;
        double odd = -(a + m) * (a + b + m) * (middle - 1) * share;
        top_before = top + even * top_before;
        bottom_before = bottom + even * bottom_before;
        top = top_before + odd * top;
        bottom = bottom_before + odd * bottom;
        if (fabs(top * bottom_before - top_before * bottom) <= 1e-14 * fabs(top * bottom_before))
            break;
        double scale = fabs(bottom) < 1e-50 ? 1e50 : 1;
        top *= scale, bottom *= scale, top_before *= scale, bottom_before *= scale;
    }
    return top / bottom;
}

static double chi_square_log_tail(double value, double df) {
    double tail = gsl_cdf_chisq_Q(value, df), a = df / 2, x = value / 2;
    if (tail > 1e-280)
        return log(tail);
    /* The asymptotic series of the incomplete gamma function; x is far above a here. */
    double sum = 1, term = 1;
    for (int k = 1; k < x && fabs(term) > 1e-16; k++)
        sum += term *= (a - k) / x;
    return (a - 1) * log(x) - x - gsl_sf_lngamma(a) + log(sum);
}

double f_log_tail(const FDistribution *distribution, double f) {
    if (distribution->df2 > LARGEST_DF)
        return chi_square_log_tail(f * distribution->df1, distribution->df1);
    if (f == 0)
        return 0;
    double a = distribution->df2 / 2, b = distribution->df1 / 2, odds = f * b / a;
    double x = 1 / (1 + odds);
    double log_front = b * log(odds) - (a + b) * log1p(odds) - distribution->log_beta;
    if (x < (a + 1) / (a + b + 2))
        return log_front + log(beta_fraction(a, b, x) / a);
    return log1p(-exp(log_front) * beta_fraction(b, a, odds * x) / b);
}
