#include "src/methods/scaled_bayes/test.h"

#include "src/base/parallel.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/log_gamma.h"

enum { GENES_PER_CHUNK = 2048 };

static double unmoderated_t2(const double *values, const double *along, size_t rank, double f) {
    double q = 0;
    bool varies = false;
    for (size_t i = 0; i < rank; i++) {
        q += values[i] > 0 ? along[i] / values[i] : 0;
        varies |= values[i] > 0;
    }
    return varies ? f * q : NAN;
}

void scaled_t2(const ScaledSpectra *spectra, const GeneScales *scales, double nu, double *t2) {
    double per_nu = 1 / nu;
    for (size_t gene = 0; gene < spectra->gene_count; gene++) {
        const double *values = spectra->eigenvalues + gene * spectra->rank;
        const double *along = spectra->along + gene * spectra->rank;
        if (nu == 0) {
            t2[gene] = unmoderated_t2(values, along, spectra->rank, spectra->f[gene]);
            continue;
        }
        double scale = scales->scales[gene], sum = spectra->rest[gene] / scale;
        for (size_t i = 0; i < spectra->rank; i++)
            sum += along[i] / (values[i] * per_nu + scale);
        t2[gene] = (spectra->f[gene] * per_nu + 1) * sum;
    }
}

/* Were the scale known, Q would be Hotelling's T² over its degrees of freedom e or, with several
 * tested rows, Lawley and Hotelling's trace, whose F is McKeon's (1974). The error in ŝ lowers the
 * F's second degrees of freedom from m, so as to match the variance of its logarithm. */
static NullCurve curve_for(const RowRecipe *recipe, double e, double error) {
    double d = (double)recipe->dimension, q = (double)recipe->tested, m = e - d + 1, g = 1;
    if (q > 1) {
        double b = (e + q - d - 1) * (e - 1) / ((e - d - 3) * (e - d));
        m = e > d + 3 ? 4 + (d * q + 2) / (b - 1) : 4;
        g = (e - d - 1) / (m - 2);
    }
    LogGamma known = log_gamma_at(m / 2);
    double df2 = 2 * inverse_trigamma(known.trigamma + error);
    return (NullCurve){df2,
                       g * exp(known.digamma - log_gamma_at(df2 / 2).digamma) * df2 / (d * q * e)};
}

bool scaled_test(const ScaledSpectra *spectra, const GeneScales *scales, double nu,
                 ScaledTest *test, Context *context) {
    size_t kinds = reduction_full_df(spectra->recipe.reduction) + 1;
    AUTO_ARENA Arena scratch = {0};
    double *errors = ARENA_NEW(&scratch, double, kinds),
           *counts = ARENA_NEW(&scratch, double, kinds);
    *test = (ScaledTest){spectra, ALLOCATE(context, NullCurve, kinds),
                         ALLOCATE(context, double, spectra->gene_count)};
    if (!allocated(context, &scratch))
        return false;
    scaled_t2(spectra, scales, nu, test->t2);
    for (size_t i = 0; i < spectra->varying_count; i++) {
        size_t gene = spectra->varying[i], f = (size_t)spectra->f[gene];
        errors[f] += scales->errors[gene];
        counts[f]++;
    }
    /* Where no gene of some f has a variance, as at f = 0, all of them have the same error. */
    for (size_t gene = 0; gene < spectra->gene_count; gene++) {
        if (isnan(spectra->f[gene]) || counts[(size_t)spectra->f[gene]] > 0)
            continue;
        errors[(size_t)spectra->f[gene]] = scales->errors[gene];
        counts[(size_t)spectra->f[gene]] = 1;
    }
    for (size_t f = 0; f < kinds; f++)
        if (counts[f] > 0)
            test->curves[f] = curve_for(&spectra->recipe, nu + (double)f, errors[f] / counts[f]);
    return true;
}

typedef struct {
    const ScaledTest *test;
    double *p;
} Tails;

static bool find_tails(void *user_data, Chunk chunk) {
    const Tails *tails = user_data;
    const ScaledTest *test = tails->test;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        tails->p[gene] = NAN;
        if (isnan(test->t2[gene]))
            continue;
        NullCurve curve = null_curve(test, gene);
        tails->p[gene] = f_tail(curve.ratio * test->t2[gene], tested_df(test->spectra), curve.df2);
    }
    return true;
}

bool scaled_p_values(const ScaledTest *test, double *p, Context *context) {
    Tails tails = {.test = test};
    tails.p = p;
    return parallel_for(test->spectra->gene_count, GENES_PER_CHUNK, find_tails, &tails, context);
}
