#include "src/methods/scaled_bayes/odds.h"

#include "src/base/parallel.h"
#include "src/methods/bayes/odds.h"
#include "src/numerics/maximize.h"
#include "src/numerics/vector.h"

enum { GENES_PER_CHUNK = 2048 };
enum { BY_LOGIT_P, BY_LOG_ETA, LIKELIHOOD, SUMS };

/* With r near 1 a changed gene is like any other, and p could be anything. */
static const double LEAST_P = 0.001, MOST_P = 0.9, LEAST_R = 1e-8, MOST_R = 0.2;
static const double LIKELIHOOD_TOLERANCE = 0.001;

/* r for one n, kept from gene to gene. */
typedef struct {
    double n, r, log_r;
} Shrinkage;

/* Natural logarithms, and the derivative of their sum by ln η. */
typedef struct {
    double price, evidence, slope;
} BayesFactor;

static inline BayesFactor bayes_factor(const ScaledTest *test, double eta, size_t gene, double t2,
                                       Shrinkage *last) {
    double n = test->spectra->n[gene], df1 = tested_df(test->spectra);
    if (n != last->n)
        *last = (Shrinkage){n, eta / (n + eta), log(eta / (n + eta))};
    NullCurve curve = null_curve(test, gene);
    double x = df1 * curve.ratio * t2, power = (curve.df2 + df1) / 2;
    double below = 1 / (curve.df2 + last->r * x);
    return (BayesFactor){df1 / 2 * last->log_r, power * log((curve.df2 + x) * below),
                         (df1 / 2 - power * last->r * x * below) * (1 - last->r)};
}

OddsTerms scaled_odds_terms(const ScaledTest *test, ChangePrior prior, size_t gene, double t2) {
    BayesFactor factor = bayes_factor(test, prior.eta, gene, t2, &(Shrinkage){0});
    return (OddsTerms){factor.price / M_LN10, factor.evidence / M_LN10};
}

void scaled_mb(const ScaledTest *test, ChangePrior prior, const double *t2, double *mb) {
    double odds = log10_odds(prior.p);
    Shrinkage last = {0};
    for (size_t gene = 0; gene < test->spectra->gene_count; gene++) {
        mb[gene] = NAN;
        if (isnan(t2[gene]))
            continue;
        BayesFactor factor = bayes_factor(test, prior.eta, gene, t2[gene], &last);
        mb[gene] = odds + (factor.price + factor.evidence) * M_LOG10E;
    }
}

typedef struct {
    const ScaledTest *test;
    double logit_p, eta;
    double *sums; /* a row a chunk */
} TwoComponents;

static bool sum_likelihoods(void *user_data, Chunk chunk) {
    const TwoComponents *mixture = user_data;
    const ScaledTest *test = mixture->test;
    double sums[SUMS] = {0}, product = 1;
    Shrinkage last = {0};
    for (size_t i = chunk.begin; i < chunk.end; i++) {
        size_t gene = test->spectra->varying[i];
        BayesFactor factor = bayes_factor(test, mixture->eta, gene, test->t2[gene], &last);
        double log_odds = mixture->logit_p + factor.price + factor.evidence;
        double lesser = exp(-fabs(log_odds)), changed = (log_odds > 0 ? 1 : lesser) / (1 + lesser);
        sums[BY_LOGIT_P] += changed;
        sums[BY_LOG_ETA] += changed * factor.slope;
        /* ln(1 + odds), with one logarithm for many genes. */
        sums[LIKELIHOOD] += log_odds > 0 ? log_odds : 0;
        product *= 1 + lesser;
        if (product > 1e100 || i + 1 == chunk.end) {
            sums[LIKELIHOOD] += log(product);
            product = 1;
        }
    }
    for (size_t k = 0; k < SUMS; k++)
        mixture->sums[chunk.index * SUMS + k] = sums[k];
    return true;
}

static bool evaluate(void *user_data, const double *x, double *value, double *gradient,
                     Context *context) {
    TwoComponents *mixture = user_data;
    size_t count = mixture->test->spectra->varying_count;
    mixture->logit_p = x[BY_LOGIT_P];
    mixture->eta = exp(x[BY_LOG_ETA]);
    if (!parallel_for(count, GENES_PER_CHUNK, sum_likelihoods, mixture, context))
        return false;
    double sums[SUMS] = {0}, odds = exp(mixture->logit_p);
    for (size_t chunk = 0; chunk < chunk_count(count, GENES_PER_CHUNK); chunk++)
        add_scaled(sums, mixture->sums + chunk * SUMS, 1, SUMS);
    gradient[BY_LOGIT_P] = sums[BY_LOGIT_P] - (double)count * odds / (1 + odds);
    gradient[BY_LOG_ETA] = sums[BY_LOG_ETA];
    *value = sums[LIKELIHOOD] - (double)count * log1p(odds);
    return true;
}

static double logit(double p) {
    return log(p / (1 - p));
}

bool change_prior_fit(const ScaledTest *test, ChangePrior *prior, Context *context) {
    bool has_p = !isnan(prior->p), has_eta = !isnan(prior->eta);
    if (has_p && has_eta)
        return true;
    AUTO_ARENA Arena scratch = {0};
    size_t chunks = chunk_count(test->spectra->varying_count, GENES_PER_CHUNK);
    TwoComponents mixture = {test, .sums = ARENA_NEW(&scratch, double, (chunks * SUMS))};
    double log_n = log(full_size(test->spectra->recipe.reduction)); /* ln η = ln n + logit r */
    Objective objective = {
        2,
        {logit(has_p ? prior->p : LEAST_P), has_eta ? log(prior->eta) : log_n + logit(LEAST_R)},
        {logit(has_p ? prior->p : MOST_P), has_eta ? log(prior->eta) : log_n + logit(MOST_R)},
        evaluate,
        &mixture,
        LIKELIHOOD_TOLERANCE};
    double x[] = {logit(0.1), log_n + logit(0.1)}, likelihood;
    if (!allocated(context, &scratch) || !maximize(&objective, x, &likelihood, context))
        return false;
    prior->p = has_p ? prior->p : 1 / (1 + exp(-x[BY_LOGIT_P]));
    prior->eta = has_eta ? prior->eta : exp(x[BY_LOG_ETA]);
    return true;
}
