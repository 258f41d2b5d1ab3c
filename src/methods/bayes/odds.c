#include "src/methods/bayes/odds.h"

OddsCurve odds_curve(OddsPrior prior, size_t dimension, double n, double f) {
    double ratio = prior.eta / (n + prior.eta);
    return (OddsCurve){log10_odds(prior.p) + (double)dimension / 2 * log10(ratio), ratio,
                       f + prior.nu};
}

void odds_of_genes(const Pooled *pooled, OddsPrior prior, const double *t2, double *mb) {
    OddsCurve curve = {0};
    for (size_t gene = 0; gene < pooled->gene_count; gene++) {
        double n = pooled->n[gene], f = pooled->f[gene];
        if (gene == 0 || n != pooled->n[gene - 1] || f != pooled->f[gene - 1])
            curve = odds_curve(prior, pooled->dimension, n, f);
        mb[gene] = curve.at_zero + odds_gain(curve, t2[gene]);
    }
}
