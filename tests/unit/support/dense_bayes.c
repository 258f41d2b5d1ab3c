#include "tests/unit/support/dense_bayes.h"

#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { K = DENSE_TIMES, G = DENSE_GENES };

/* Vectors and matrices are zero past the problem's dimension. */

static DenseVector plus(DenseVector a, double factor, DenseVector b) {
    for (size_t i = 0; i < K; i++)
        a.at[i] += factor * b.at[i];
    return a;
}

static DenseMatrix mix(double of_a, DenseMatrix a, double of_b, DenseMatrix b) {
    for (size_t i = 0; i < K; i++)
        for (size_t j = 0; j < K; j++)
            a.at[i][j] = of_a * a.at[i][j] + of_b * b.at[i][j];
    return a;
}

static DenseMatrix plus_outer(DenseMatrix a, double factor, DenseVector x) {
    for (size_t i = 0; i < K; i++)
        for (size_t j = 0; j < K; j++)
            a.at[i][j] += factor * x.at[i] * x.at[j];
    return a;
}

static double form(DenseVector x, DenseMatrix a, DenseVector y) {
    double sum = 0;
    for (size_t i = 0; i < K; i++)
        for (size_t j = 0; j < K; j++)
            sum += x.at[i] * a.at[i][j] * y.at[j];
    return sum;
}

static double trace(DenseMatrix a) {
    double sum = 0;
    for (size_t i = 0; i < K; i++)
        sum += a.at[i][i];
    return sum;
}

/* Returns the determinant. */
static double invert(DenseMatrix a, size_t d, DenseMatrix *inverse) {
    size_t indices[K];
    gsl_permutation order = {d, indices};
    int sign;
    *inverse = (DenseMatrix){0};
    gsl_matrix_view lu = gsl_matrix_view_array_with_tda(a.at[0], d, d, K);
    gsl_matrix_view result = gsl_matrix_view_array_with_tda(inverse->at[0], d, d, K);
    gsl_linalg_LU_decomp(&lu.matrix, &order, &sign);
    gsl_linalg_LU_invert(&lu.matrix, &order, &result.matrix);
    return gsl_linalg_LU_det(&lu.matrix, sign);
}

static size_t dimension(const DenseProblem *problem) {
    return problem->contrasts == DENSE_AS_GIVEN ? K : K - 1;
}

static DenseVector contrasted(const DenseProblem *problem, DenseVector x) {
    if (problem->contrasts == DENSE_AS_GIVEN)
        return x;
    DenseVector y = {0};
    for (size_t i = 0; i < K - 1; i++) {
        double ones = (double)i + 1;
        for (size_t j = 0; j <= i + 1; j++) {
            double helmert = (j <= i ? 1 : -ones) / sqrt(ones * (ones + 1));
            double difference = (j == i + 1) - (j == i);
            y.at[i] += (problem->contrasts == DENSE_HELMERT ? helmert : difference) * x.at[j];
        }
    }
    return y;
}

typedef struct {
    size_t count;
    DenseVector series[DENSE_REPLICATES];
} Group;

static bool read_series(const DenseProblem *problem, size_t gene, size_t condition,
                        size_t replicate, DenseVector *x) {
    size_t series = (gene * problem->conditions + condition) * problem->replicates + replicate;
    bool complete = true;
    for (size_t t = 0; t < K; t++) {
        x->at[t] = problem->values[series * K + t];
        complete &= !isnan(x->at[t]);
    }
    return complete;
}

static Group group_of(const DenseProblem *problem, size_t gene, size_t condition) {
    Group group = {0};
    DenseVector partner;
    for (size_t r = 0; r < problem->replicates; r++)
        if (read_series(problem, gene, condition, r, &group.series[group.count]) &&
            (!problem->paired || read_series(problem, gene, 1 - condition, r, &partner)))
            group.count++;
    return group;
}

static DenseVector mean_of(const Group *group) {
    DenseVector mean = {0};
    for (size_t i = 0; i < group->count; i++)
        mean = plus(mean, 1 / (double)group->count, group->series[i]);
    return mean;
}

static DenseVector huber_mean_of(const Group *group) {
    DenseVector mean = mean_of(group), weighted = {0};
    double sizes[DENSE_REPLICATES * K];
    for (size_t i = 0; i < group->count * K; i++)
        sizes[i] = fabs(group->series[i / K].at[i % K] - mean.at[i % K]);
    double s = gsl_stats_median(sizes, 1, group->count * K) / 0.6745;
    for (size_t t = 0; t < K; t++) {
        double total = 0;
        for (size_t i = 0; i < group->count; i++) {
            double weight = fmin(1, 1.345 * s / fabs(group->series[i].at[t] - mean.at[t]));
            weighted.at[t] += weight * group->series[i].at[t];
            total += weight;
        }
        weighted.at[t] /= total;
    }
    return weighted;
}

static DenseMatrix plus_scatter(const DenseProblem *problem, DenseMatrix sum, const Group *group,
                                DenseVector centre) {
    for (size_t i = 0; i < group->count; i++)
        sum = plus_outer(sum, 1, contrasted(problem, plus(group->series[i], -1, centre)));
    return sum;
}

typedef struct {
    bool scored;
    double n, f, series;
    DenseVector m;
    DenseMatrix within; /* f S */
} DenseGene;

static DenseGene reduce(const DenseProblem *problem, size_t index) {
    DenseGene gene = {0};
    Group groups[DENSE_CONDITIONS] = {0};
    for (size_t c = 0; c < problem->conditions; c++) {
        groups[c] = group_of(problem, index, c);
        if (groups[c].count == 0)
            return gene;
        gene.m = plus(gene.m, c ? -1 : 1, (problem->robust ? huber_mean_of : mean_of)(&groups[c]));
    }
    gene.m = contrasted(problem, gene.m);
    for (size_t i = 0; problem->paired && i < groups[0].count; i++)
        groups[0].series[i] = plus(groups[0].series[i], -1, groups[1].series[i]);
    for (size_t c = 0; c < (problem->paired ? 1 : problem->conditions); c++) {
        double count = (double)groups[c].count;
        gene.within = plus_scatter(problem, gene.within, &groups[c], mean_of(&groups[c]));
        gene.n = c == 0 ? count : gene.n * count / (gene.n + count);
        gene.f += count - 1;
        gene.series += count;
    }
    gene.scored = true;
    return gene;
}

static DenseMatrix lambda_of(const DenseProblem *problem) {
    DenseMatrix sum = {0};
    double count = 0, d = (double)dimension(problem), nu = fmax(problem->nu, d + 6);
    for (size_t g = 0; g < G; g++) {
        DenseGene gene = reduce(problem, g);
        if (gene.f >= 1) {
            sum = mix(1, sum, 1 / gene.f, gene.within);
            count++;
        }
    }
    return mix((isinf(nu) ? 1 : (nu - d - 1) / nu) / count, sum, 0, sum);
}

static DenseMatrix moderated(DenseGene gene, double nu, DenseMatrix lambda) {
    return isinf(nu) ? lambda : mix(1 / (gene.f + nu), gene.within, nu / (gene.f + nu), lambda);
}

static double t2_of(const DenseProblem *problem, DenseGene gene, DenseMatrix lambda,
                    bool fits_constant) {
    if (!gene.scored)
        return NAN;
    DenseMatrix inverse;
    invert(moderated(gene, problem->nu, lambda), dimension(problem), &inverse);
    DenseVector ones, d = gene.m;
    for (size_t t = 0; t < K; t++)
        ones.at[t] = 1;
    if (fits_constant)
        d = plus(d, -form(ones, inverse, d) / form(ones, inverse, ones), ones);
    return gene.n * form(d, inverse, d);
}

/* Equation 4.6 without the prior odds. */
static double log_factor(const DenseProblem *problem, DenseGene gene, double d, double t2) {
    double r = problem->eta / (gene.n + problem->eta), df = gene.f + problem->nu;
    return d / 2 * log10(r) + (isinf(df) ? (1 - r) * t2 / 2 / M_LN10
                                         : (df + 1) / 2 * log10((df + t2) / (df + r * t2)));
}

static double prior_odds(const DenseProblem *problem) {
    return log10(problem->p / (1 - problem->p));
}

void dense_t2(const DenseProblem *problem, double *t2) {
    DenseMatrix lambda = lambda_of(problem);
    for (size_t g = 0; g < G; g++)
        t2[g] = t2_of(problem, reduce(problem, g), lambda, false);
}

void dense_mb(const DenseProblem *problem, double *mb) {
    dense_t2(problem, mb);
    for (size_t g = 0; g < G; g++)
        mb[g] = prior_odds(problem) +
                log_factor(problem, reduce(problem, g), (double)dimension(problem), mb[g]);
}

void dense_mb_diagonal(const DenseProblem *problem, double *mb) {
    size_t d = dimension(problem);
    double variance = trace(lambda_of(problem)) / (double)d;
    DenseMatrix lambda = {0};
    for (size_t j = 0; j < d; j++)
        lambda.at[j][j] = variance;
    for (size_t g = 0; g < G; g++) {
        DenseGene gene = reduce(problem, g);
        DenseMatrix s = moderated(gene, problem->nu, lambda);
        mb[g] = gene.scored ? prior_odds(problem) : NAN;
        for (size_t j = 0; j < d; j++)
            mb[g] += log_factor(problem, gene, 1, gene.n * pow(gene.m.at[j], 2) / s.at[j][j]);
    }
}

void dense_hotelling(const DenseProblem *problem, bool fits_constant, double *t2, double *ratio) {
    DenseMatrix lambda = lambda_of(problem);
    for (size_t g = 0; g < G; g++) {
        DenseGene gene = reduce(problem, g);
        t2[g] = t2_of(problem, gene, lambda, fits_constant);
        ratio[g] = gene.f >= 1 ? gene.series * log(1 + t2[g] / gene.f) : NAN;
    }
}

double dense_nu(const DenseProblem *problem) {
    double nu = 0;
    for (size_t j = 0; j < dimension(problem); j++) {
        double variances[G], e[G], f[G], trigammas[G], low = 1e-3, high = 1e6;
        size_t count = 0;
        for (size_t g = 0; g < G; g++) {
            DenseGene gene = reduce(problem, g);
            if (gene.f < 1)
                continue;
            variances[count] = e[count] = gene.within.at[j][j] / gene.f;
            f[count++] = gene.f;
        }
        double least = 1e-5 * gsl_stats_median(e, 1, count);
        for (size_t i = 0; i < count; i++) {
            e[i] = log(fmax(variances[i], least)) - gsl_sf_psi(f[i] / 2) + log(f[i] / 2);
            trigammas[i] = gsl_sf_psi_1(f[i] / 2);
        }
        double target = gsl_stats_variance(e, 1, count) - gsl_stats_mean(trigammas, 1, count);
        for (int step = 0; step < 100; step++) {
            double middle = (low + high) / 2;
            *(gsl_sf_psi_1(middle / 2) > target ? &low : &high) = middle;
        }
        nu += low / (double)dimension(problem);
    }
    return nu;
}

/* Each condition's mean profile and count, and last those of all series together. */
typedef struct {
    DenseGene gene;
    DenseVector means[DENSE_CONDITIONS + 1];
    double counts[DENSE_CONDITIONS + 1], spread;
    DenseMatrix total;
    bool is_top;
} Profiles;

enum { GRAND = DENSE_CONDITIONS };

static Profiles profiles_of(const DenseProblem *problem, size_t g) {
    Profiles x = {.gene = reduce(problem, g)};
    Group groups[DENSE_CONDITIONS];
    for (size_t c = 0; c < GRAND && x.gene.scored; c++) {
        groups[c] = group_of(problem, g, c);
        x.means[c] = mean_of(&groups[c]);
        x.counts[c] = (double)groups[c].count;
        x.means[GRAND] = plus(x.means[GRAND], x.counts[c] / x.gene.series, x.means[c]);
        for (size_t i = 0; i < c * K; i++)
            x.spread += fabs(x.means[c].at[i % K] - x.means[i / K].at[i % K]);
    }
    x.counts[GRAND] = x.gene.series;
    for (size_t c = 0; c < GRAND && x.gene.scored; c++)
        x.total = plus_scatter(problem, x.total, &groups[c], x.means[GRAND]);
    return x;
}

/* Returns b, and sets a: from the top genes for a condition, and from the others for GRAND. */
static double profile_prior(const Profiles *genes, size_t c, DenseVector *a) {
    DenseVector sum = {0};
    double count = 0, traces = 0, replicated = 0, distances = 0;
    for (const Profiles *x = genes; x < genes + G; x++) {
        if (!x->gene.scored || x->is_top == (c == GRAND))
            continue;
        sum = plus(sum, 1, x->means[c]);
        count++;
        replicated += x->gene.f >= 1;
        traces += x->gene.f >= 1 ? trace(x->gene.within) / x->gene.f : 0;
    }
    *a = plus((DenseVector){0}, 1 / count, sum);
    for (const Profiles *x = genes; x < genes + G; x++)
        if (x->gene.scored && x->is_top != (c == GRAND))
            distances += trace(plus_outer((DenseMatrix){0}, 1, plus(x->means[c], -1, *a)));
    return traces / replicated / (distances / count);
}

/* ((N + nu) / 2) log10(|A + nu Lambda| / |B + nu Lambda|), or its limit. */
static double log_determinants(DenseMatrix a, DenseMatrix b, double series, double nu,
                               DenseMatrix lambda) {
    DenseMatrix inverse;
    if (!isinf(nu))
        return (series + nu) / 2 *
               log10(invert(mix(1, a, nu, lambda), K, &inverse) /
                     invert(mix(1, b, nu, lambda), K, &inverse));
    invert(lambda, K, &inverse);
    double sum = 0;
    for (size_t i = 0; i < K; i++)
        for (size_t j = 0; j < K; j++)
            sum += inverse.at[i][j] * (a.at[j][i] - b.at[j][i]);
    return sum / 2 / M_LN10;
}

void dense_multi_sample(const DenseProblem *problem, double *mb) {
    Profiles genes[G];
    double scored = 0, b[GRAND + 1];
    DenseVector a[GRAND + 1];
    for (size_t g = 0; g < G; g++) {
        genes[g] = profiles_of(problem, g);
        scored += genes[g].gene.scored;
    }
    for (size_t g = 0; g < G; g++) {
        double rank = 1;
        for (size_t other = 0; other < G; other++)
            rank += genes[other].spread > genes[g].spread;
        genes[g].is_top = rank <= problem->p * scored;
    }
    for (size_t c = 0; c <= GRAND; c++)
        b[c] = profile_prior(genes, c, &a[c]);
    DenseMatrix lambda = lambda_of(problem);
    for (size_t g = 0; g < G; g++) {
        const Profiles *x = &genes[g];
        DenseMatrix null = x->total, changed = x->gene.within;
        mb[g] = x->gene.scored ? prior_odds(problem) : NAN;
        for (size_t c = 0; c <= GRAND; c++) {
            DenseMatrix *sum = c == GRAND ? &null : &changed;
            *sum = plus_outer(*sum, 1 / (1 / x->counts[c] + 1 / b[c]), plus(x->means[c], -1, a[c]));
            mb[g] += (c == GRAND ? K : -K) / 2.0 * log10((x->counts[c] + b[c]) / b[c]);
        }
        if (x->gene.scored)
            mb[g] += log_determinants(null, changed, x->gene.series, problem->nu, lambda);
    }
}
