/* The law of the correlations does not change when a gene changes sign, so only the events
 * |z| ≥ |δ| and |z| ≥ c matter. Their joint cumulants are 0 for independent genes, and Plackett's
 * identity gives their derivative along the path t R from there. Integrating that derivative never
 * subtracts nearly equal probabilities, which G³ would magnify. */
#include "src/methods/false_discoveries/moments.h"

#include "src/numerics/eigen.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_erf.h>
#include <math.h>

enum { PAIR_NODES = 24, PARTIAL_NODES = 16, PATH_NODES = 8 };
enum { F, C, REGIONS };

typedef struct {
    size_t pair, partial, path;
} NodeCounts;

/* The coarse rules take a tenth of the time, and serve where the model is itself approximate. */
static const NodeCounts FINE = {PAIR_NODES, PARTIAL_NODES, PATH_NODES}, COARSE = {12, 8, 5};

typedef struct {
    size_t count;
    double nodes[PAIR_NODES], weights[PAIR_NODES];
} Rule;

/* Gauss's rule for the density ∝ (1 - x²)^exponent, by Golub and Welsch. GSL's own overflows for
 * exponents above 85. */
static bool symmetric_beta_rule(size_t count, double exponent, Rule *rule) {
    double jacobi[PAIR_NODES * PAIR_NODES] = {0}, vectors[PAIR_NODES * PAIR_NODES];
    AUTO_EIGEN EigenWorkspace workspace = {0};
    for (size_t i = 1; i < count; i++) {
        double k = (double)i;
        jacobi[i * count + i - 1] = jacobi[(i - 1) * count + i] =
            sqrt(k * (k + 2 * exponent) / (square(2 * (k + exponent)) - 1));
    }
    *rule = (Rule){.count = count};
    if (!symmetric_eigen(count, jacobi, rule->nodes, vectors, &workspace))
        return false;
    for (size_t i = 0; i < count; i++)
        rule->weights[i] = square(vectors[i]);
    return true;
}

/* The same rule for an even integrand, at half the cost. */
static Rule folded(Rule rule) {
    Rule half = {0};
    for (size_t i = 0; i < rule.count; i++)
        if (rule.nodes[i] > 0) {
            half.nodes[half.count] = rule.nodes[i];
            half.weights[half.count++] = 2 * rule.weights[i];
        }
    return half;
}

/* Of the indicators of |z| ≥ limit[region] on different genes, for a ≤ b. */
typedef struct {
    double limit[REGIONS];
    double pair[REGIONS][REGIONS];
    double through[REGIONS][REGIONS][REGIONS]; /* the part of a third cumulant due to ρ(a, b) */
} Cumulants;

static double bivariate_density(double x, double y, double rho) {
    double rest = 1 - rho * rho;
    return exp(-(x * x - 2 * rho * x * y + y * y) / (2 * rest)) / (2 * M_PI * sqrt(rest));
}

static double chance_outside(double limit, double mean, double sd) {
    return (erfc((limit - mean) / (M_SQRT2 * sd)) + erfc((limit + mean) / (M_SQRT2 * sd))) / 2;
}

/* The correlations of a third gene with a pair whose own is given. */
typedef struct {
    size_t count;
    struct {
        double first, second, weight;
        double weight_if_alike; /* where the pair's genes can change places: 0, or for two nodes */
    } nodes[PARTIAL_NODES * PARTIAL_NODES / 2];
} ThirdGenes;

/* Under eq. 33, ρ₁₂ and the partial correlations ρ₁₃.₂ and ρ₂₃.₁ are independent, with exponents α,
 * α + ½ and α + ½: they are the vine of the Wishart precision matrix. */
static ThirdGenes third_genes(double rho, const Rule *partial) {
    ThirdGenes third = {0};
    Rule half = folded(*partial);
    for (size_t i = 0; i < half.count; i++)
        for (size_t j = 0; j < partial->count; j++) {
            double p = half.nodes[i], q = partial->nodes[j];
            double direct = rho * sqrt((1 - p * p) * (1 - q * q)) - p * q; /* ρ₁₂.₃ */
            double rest = 1 - direct * direct;
            third.nodes[third.count].first = (p + direct * q) / sqrt(rest * (1 - q * q));
            third.nodes[third.count].second = (q + direct * p) / sqrt(rest * (1 - p * p));
            double weight = half.weights[i] * partial->weights[j], excess = p - fabs(q);
            third.nodes[third.count].weight_if_alike =
                weight * ((excess > -1e-9 * p) + (excess > 1e-9 * p));
            third.nodes[third.count++].weight = weight;
        }
    return third;
}

/* How much likelier the third gene is to pass each limit, given z₁ = x and z₂ = y, under t R. */
static void third_gene_excess(const ThirdGenes *third, double rho, double t, double x, double y,
                              const double limit[REGIONS], double excess[REGIONS]) {
    double r = t * rho;
    for (int region = 0; region < REGIONS; region++)
        excess[region] = -chance_outside(limit[region], 0, 1);
    for (size_t i = 0; i < third->count; i++) {
        double weight = x == fabs(y) ? third->nodes[i].weight_if_alike : third->nodes[i].weight;
        if (weight == 0)
            continue;
        double first = t * third->nodes[i].first, second = t * third->nodes[i].second;
        double on_x = (first - r * second) / (1 - r * r), on_y = (second - r * first) / (1 - r * r);
        double sd = sqrt(1 - on_x * first - on_y * second);
        for (int region = 0; region < REGIONS; region++)
            excess[region] += weight * chance_outside(limit[region], on_x * x + on_y * y, sd);
    }
}

static void add_derivatives(Cumulants *sums, const ThirdGenes *third, double rho, double t,
                            double weight) {
    for (int a = 0; a < REGIONS; a++)
        for (int b = a; b < REGIONS; b++)
            for (int sign = -1; sign <= 1; sign += 2) {
                double x = sums->limit[a], y = sign * sums->limit[b], excess[REGIONS];
                double corner = 2 * sign * weight * rho * bivariate_density(x, y, t * rho);
                third_gene_excess(third, rho, t, x, y, sums->limit, excess);
                sums->pair[a][b] += corner;
                add_scaled(sums->through[a][b], excess, corner, REGIONS);
            }
}

/* `sums` comes with its limits. */
static bool integrate_cumulants(double alpha, NodeCounts nodes, Cumulants *sums, Context *context) {
    if (isinf(alpha))
        return true;
    Rule pair, partial, path;
    if (!symmetric_beta_rule(nodes.pair, alpha, &pair) ||
        !symmetric_beta_rule(nodes.partial, alpha + 0.5, &partial) ||
        !symmetric_beta_rule(nodes.path, 0, &path))
        return fail_memory(context);
    pair = folded(pair);
    for (size_t i = 0; i < pair.count; i++) {
        ThirdGenes third = third_genes(pair.nodes[i], &partial);
        for (size_t j = 0; j < path.count; j++) {
            /* t = 1 - u² smooths the density's peak as t ρ nears 1. */
            double u = (path.nodes[j] + 1) / 2;
            add_derivatives(sums, &third, pair.nodes[i], 1 - u * u,
                            pair.weights[i] * path.weights[j] * 2 * u);
        }
    }
    return true;
}

typedef struct {
    double genes;
    double chance[REGIONS];
    double factor[REGIONS]; /* from the event |z| ≥ limit to the region itself */
    Cumulants cumulants;
} RegionModel;

/* In all of these, a ≤ b ≤ c. */
static double two_genes(const RegionModel *model, int a, int b) {
    return model->factor[a] * model->factor[b] * model->cumulants.pair[a][b];
}

static double second_moment(const RegionModel *model, int a, int b) {
    double one_gene = model->chance[a] * ((a == b) - model->chance[b]);
    return model->genes * (one_gene + (model->genes - 1) * two_genes(model, a, b));
}

static double third_moment(const RegionModel *model, int a, int b, int c) {
    const double *p = model->chance;
    double ab = two_genes(model, a, b), ac = two_genes(model, a, c), bc = two_genes(model, b, c);
    double one = (a == c) * p[a] - (a == b) * p[a] * p[c] - (a == c) * p[a] * p[b] -
                 (b == c) * p[b] * p[a] + 2 * p[a] * p[b] * p[c];
    double two =
        (a == b) * ac + (a == c) * ab + (b == c) * ab - 2 * (p[a] * bc + p[b] * ac + p[c] * ab);
    const Cumulants *sums = &model->cumulants;
    double three = model->factor[a] * model->factor[b] * model->factor[c] *
                   (sums->through[a][b][c] + sums->through[a][c][b] + sums->through[b][c][a]);
    return model->genes * (one + (model->genes - 1) * (two + (model->genes - 2) * three));
}

static RegionModel region_model(size_t genes, Regions regions) {
    return (RegionModel){.genes = (double)genes,
                         .chance = {tail_probability(regions), center_probability(regions)},
                         .factor = {regions.tail == TAIL_BOTH ? 1 : 0.5, -1},
                         .cumulants.limit = {fabs(regions.delta), regions.center}};
}

static bool model_moments(RegionModel model, double alpha, NodeCounts nodes, CountMoments *moments,
                          Context *context) {
    if (!integrate_cumulants(alpha, nodes, &model.cumulants, context))
        return false;
    *moments = (CountMoments){.genes = (size_t)model.genes,
                              .mean_f = model.genes * model.chance[F],
                              .mean_c = model.genes * model.chance[C],
                              .ff = second_moment(&model, F, F),
                              .fc = second_moment(&model, F, C),
                              .cc = second_moment(&model, C, C),
                              .fff = third_moment(&model, F, F, F),
                              .ffc = third_moment(&model, F, F, C),
                              .fcc = third_moment(&model, F, C, C),
                              .ccc = third_moment(&model, C, C, C)};
    return true;
}

bool count_moments(size_t genes, Regions regions, double alpha, CountMoments *moments,
                   Context *context) {
    return model_moments(region_model(genes, regions), alpha, FINE, moments, context);
}

/* The normal threshold whose tail count is as sensitive to the variance of the statistics as that
 * of `limit` is when z comes from t. The denominators of t are correlated too, which adds 1 / df to
 * the variance of that spread. */
static double equivalent_normal_limit(double limit, double df) {
    double chance = gsl_cdf_ugaussian_Q(limit), t = gsl_cdf_tdist_Qinv(chance, df);
    double response = sqrt(1 + 1 / df) * t * gsl_ran_tdist_pdf(t, df) / chance;
    double low = 0, high = 2 * limit;
    while (high - low > 1e-10) {
        double middle = (low + high) / 2;
        *(middle * gsl_sf_hazard(middle) < response ? &low : &high) = middle;
    }
    return high;
}

bool count_moments_of_t(size_t genes, Regions regions, double alpha, double df,
                        CountMoments *moments, Context *context) {
    RegionModel model = region_model(genes, regions);
    for (int region = 0; region < REGIONS; region++) {
        double *limit = &model.cumulants.limit[region], like = equivalent_normal_limit(*limit, df);
        model.factor[region] *= gsl_cdf_ugaussian_Q(*limit) / gsl_cdf_ugaussian_Q(like);
        *limit = like;
    }
    return model_moments(model, alpha, COARSE, moments, context);
}
