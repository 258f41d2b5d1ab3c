/* T2 and MB against a restatement with explicit matrices, and the moderated t against its own. */
#include "src/methods/bayes/direct_t2.h"
#include "src/numerics/vector.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sort_double.h>

enum { GENES = 60, MOST = 8, MOST_SERIES = 12 };

typedef struct {
    const char *test;
    size_t conditions, times, replicates;
} MbCase;

typedef struct {
    double m[MOST], s[MOST][MOST], n, f; /* n is 0 where the gene has no mean */
} Naive;

static size_t dimension_of(MbCase shape) {
    return shape.times - (strcmp(shape.test, "constant") == 0);
}

static bool naive_vector(MbCase shape, const double *series, double *y) {
    bool complete = true;
    for (size_t j = 0; j < dimension_of(shape); j++) {
        y[j] = series[j];
        if (strcmp(shape.test, "paired") == 0)
            y[j] -= series[shape.replicates * shape.times + j];
        if (strcmp(shape.test, "constant") == 0) {
            y[j] = -(double)(j + 1) * series[j + 1];
            for (size_t i = 0; i <= j; i++)
                y[j] += series[i];
            y[j] /= sqrt((double)((j + 1) * (j + 2)));
        }
        complete &= !isnan(y[j]);
    }
    return complete;
}

/* Adds `sign` times the group's mean to m and its scatter to s; returns its size. */
static double add_group(MbCase shape, const double *values, double sign, Naive *gene) {
    size_t d = dimension_of(shape), count = 0;
    double y[MOST_SERIES][MOST] = {{0}}, mean[MOST] = {0};
    for (size_t r = 0; r < shape.replicates; r++)
        count += naive_vector(shape, values + r * shape.times, y[count]);
    for (size_t i = 0; i < count; i++)
        add_scaled(mean, y[i], 1 / (double)count, d);
    for (size_t j = 0; j < d; j++) {
        gene->m[j] += sign * mean[j];
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < d; k++)
                gene->s[j][k] += (y[i][j] - mean[j]) * (y[i][k] - mean[k]);
    }
    return (double)count;
}

static Naive naive_gene(MbCase shape, const double *values) {
    Naive gene = {0};
    gene.n = add_group(shape, values, 1, &gene);
    gene.f = gene.n - 1;
    if (strcmp(shape.test, "two-sample") == 0) {
        double second = add_group(shape, values + shape.replicates * shape.times, -1, &gene);
        gene.f += second - 1;
        gene.n = second > 0 ? gene.n * second / (gene.n + second) : 0;
    }
    for (size_t i = 0; i < (size_t)MOST * MOST && gene.f > 0; i++)
        gene.s[i / MOST][i % MOST] /= gene.f;
    return gene;
}

/* t = sqrt(n) S~^(-1/2) m by the singular value decomposition; returns t't. */
static double naive_t(const Naive *gene, double mean_s[MOST][MOST], size_t d, double nu,
                      double *t) {
    double star = fmax(nu, (double)d + 6), a[MOST * MOST], v[MOST * MOST], values[MOST];
    for (size_t i = 0; i < d * d; i++) {
        double lambda = mean_s[i / d][i % d] * (isinf(nu) ? 1 : (star - (double)d - 1) / star);
        a[i] =
            isinf(nu) ? lambda : (gene->f * gene->s[i / d][i % d] + nu * lambda) / (gene->f + nu);
    }
    gsl_matrix_view a_view = gsl_matrix_view_array(a, d, d),
                    v_view = gsl_matrix_view_array(v, d, d);
    gsl_vector_view values_view = gsl_vector_view_array(values, d);
    double scratch[MOST];
    gsl_vector_view scratch_view = gsl_vector_view_array(scratch, d);
    gsl_linalg_SV_decomp(&a_view.matrix, &v_view.matrix, &values_view.vector, &scratch_view.vector);
    memset(t, 0, d * sizeof *t);
    for (size_t k = 0; k < d && values[k] > 1e-11 * values[0]; k++)
        for (size_t i = 0; i < d * d; i++)
            t[i / d] +=
                sqrt(gene->n / values[k]) * v[i / d * d + k] * v[i % d * d + k] * gene->m[i % d];
    return dot(t, t, d);
}

static double naive_mb(const Naive *gene, double d, double nu, double t2) {
    double r = 0.3 / (gene->n + 0.3), df = gene->f + nu;
    return log10(0.02 / 0.98) + d / 2 * log10(r) +
           (isinf(nu) ? (1 - r) * t2 / (2 * log(10))
                      : (df + 1) / 2 * log10((df + t2) / (df + r * t2)));
}

static void check_nu(Simulated *data, const Naive *genes, double mean_s[MOST][MOST], double nu) {
    analysis_set(&data->analysis, PARAMETER_NU, number_value(nu));
    const Scores *scores = simulated_result(data, &scores_stage);
    const TRecipe *recipe = simulated_result(data, &recipe_stage);
    size_t d = recipe->reduction->dimension;
    AUTO_EIGEN EigenWorkspace workspace = {0};
    GeneVectors vectors = gene_vectors_new(recipe->reduction, &data->context.memory);
    double *scratch = ALLOCATE(&data->context, double, moderated_t_scratch_size(recipe->reduction));
    double direct[GENES] = {0};
    if (nu > 0)
        assert_ok(direct_t2(recipe->reduction, recipe->pooled, recipe->moderation, direct,
                            &data->context),
                  &data->context);
    for (size_t g = 0; g < GENES; g++) {
        if (genes[g].n == 0 || genes[g].f + nu == 0) {
            assert_true(nu == 0 || isnan(direct[g]));
            assert_true(isnan(scores->score.values[g]));
            continue;
        }
        double expected[MOST], t[MOST], t2 = naive_t(&genes[g], mean_s, d, nu, expected);
        assert_relative(scores->measures[0].values[g], t2, 1e-7);
        if (nu > 0)
            assert_relative(direct[g], t2, 1e-7);
        assert_near(scores->score.values[g], naive_mb(&genes[g], (double)d, nu, t2), 1e-7);
        assert_true(gene_vectors_fill(recipe->reduction, g, &vectors));
        assert_true(moderated_t(recipe, &vectors, scratch, &workspace, t));
        for (size_t j = 0; j < d; j++)
            assert_near(t[j], expected[j], 1e-7 * sqrt(t2));
    }
}

static void check_case(MbCase shape, double missing) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){GENES, shape.conditions, shape.times,
                                               shape.replicates, .changed = 0.2, .seed = 5});
    simulated_drop_cells(&data, missing);
    simulated_set(&data, "test", shape.test);
    simulated_set(&data, "eta", "0.3");
    Naive genes[GENES];
    double mean_s[MOST][MOST] = {{0}}, replicated = 0;
    for (size_t g = 0; g < GENES; g++) {
        genes[g] = naive_gene(shape, data.experiment.table.values +
                                         g * data.experiment.table.sample_count);
        replicated += genes[g].n > 0 && genes[g].f > 0;
    }
    for (size_t g = 0; g < GENES; g++)
        for (size_t j = 0; j < MOST && genes[g].n > 0 && genes[g].f > 0; j++)
            add_scaled(mean_s[j], genes[g].s[j], 1 / replicated, MOST);
    const double nus[] = {0, 0.01, 3, 40, 1e5, INFINITY};
    for (size_t i = 0; i < COUNT_OF(nus); i++)
        check_nu(&data, genes, mean_s, nus[i]);
}

static const MbCase cases[] = {
    {"constant", 1, 8, 3}, {"constant", 1, 2, 4},   {"constant", 1, 4, 12},  {"zero", 1, 5, 2},
    {"paired", 2, 4, 3},   {"two-sample", 2, 6, 3}, {"two-sample", 2, 3, 5}, {"zero", 1, 3, 4},
};

TEST(complete_data_match_the_restatement) {
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_case(cases[i], 0);
}

TEST(unequal_replicates_match_the_restatement) {
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_case(cases[i], 0.07);
}

TEST(genes_are_ranked_by_mb_when_replicates_are_unequal) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 500, .changed = 0.1, .seed = 2});
    simulated_drop_cells(&data, 0.05);
    simulated_set(&data, "statistic", "mb");
    const Ranking *ranking = simulated_result(&data, &ranking_stage);
    const double *mb = ((const Scores *)simulated_result(&data, &scores_stage))->score.values;
    assert_in_range(ranking->ranked, 400, 499);
    for (size_t i = 1; i < ranking->ranked; i++)
        assert_true(mb[ranking->order[i - 1]] >= mb[ranking->order[i]]);
}

/* Section 6.2 of the paper gives 7.0, with a standard deviation of 0.2. */
TEST(nu_on_the_papers_model_is_the_papers) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.changed = NAN, .seed = 1});
    assert_near(((const CovariancePrior *)simulated_result(&data, &moderation_stage))->nu, 7.0,
                3 * 0.2);
}

enum { ETA_GENES = 3000, ETA_TOP = 30 };

/* One coordinate's estimate, from the t of every gene. */
static double naive_eta(const TRecipe *recipe, size_t j, Context *context) {
    static double sizes[ETA_GENES];
    static size_t order[ETA_GENES];
    const Pooled *pooled = recipe->pooled;
    AUTO_EIGEN EigenWorkspace workspace = {0};
    GeneVectors vectors = gene_vectors_new(recipe->reduction, &context->memory);
    double *scratch = ALLOCATE(context, double, moderated_t_scratch_size(recipe->reduction)),
           t[MOST];
    double nu = recipe->moderation.nu, df = pooled->largest_f + nu, genes = (double)pooled->scored;
    for (size_t g = 0; g < ETA_GENES; g++) {
        sizes[g] = 0;
        if (!gene_vectors_fill(recipe->reduction, g, &vectors))
            continue;
        assert_true(moderated_t(recipe, &vectors, scratch, &workspace, t));
        sizes[g] = gsl_cdf_tdist_Qinv(gsl_cdf_tdist_Q(fabs(t[j]), pooled->f[g] + nu), df);
    }
    gsl_sort_largest_index(order, ETA_TOP, sizes, 1, ETA_GENES);
    double sum = 0, lambda = prior_variance(recipe, j);
    for (size_t i = 0; i < ETA_TOP; i++) {
        double size = sizes[order[i]], p0 = 2 * gsl_cdf_tdist_Q(size, df);
        double p = (((double)i + 0.5) / genes - 0.98 * p0) / 0.02;
        double v =
            p > p0 ? (square(size / gsl_cdf_tdist_Qinv(p / 2, df)) - 1) / pooled->n[order[i]] : 0;
        sum += fmin(fmax(v, 0.01 / lambda), 16 / lambda);
    }
    return ETA_TOP / sum;
}

TEST(eta_from_the_largest_t2_equals_eta_from_all_genes) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){ETA_GENES, 1, 4, 3, .changed = 0.03, .seed = 7});
    simulated_drop_cells(&data, 0.03);
    const TRecipe *recipe = simulated_result(&data, &recipe_stage);
    double expected = 0;
    for (size_t j = 0; j < 3; j++)
        expected += naive_eta(recipe, j, &data.context) / 3;
    assert_relative(((const OddsPrior *)simulated_result(&data, &odds_prior_stage))->eta, expected,
                    1e-7);
}

/* Gives every gene's replicates the mean profile `slope` × time, which puts each coordinate's
 * effect at one end of its range, `bound` / Λ_jj. Then η is the mean of Λ_jj / `bound`. */
static void check_eta_at_bound(double slope, double bound) {
    enum { TIMES = 4, REPLICATES = 3 };
    AUTO_SIMULATED Simulated data;
    simulated_start(&data,
                    (SimulationRequest){ETA_GENES, 1, TIMES, REPLICATES, .changed = 0, .seed = 7});
    for (size_t i = 0; i < (size_t)ETA_GENES * TIMES; i++) {
        double *cells = data.experiment.table.values + i / TIMES * TIMES * REPLICATES + i % TIMES;
        double mean = 0;
        for (size_t r = 0; r < REPLICATES; r++)
            mean += cells[r * TIMES] / REPLICATES;
        for (size_t r = 0; r < REPLICATES; r++)
            cells[r * TIMES] += slope * (double)(i % TIMES) - mean;
    }
    simulated_set(&data, "transform", "none");
    const TRecipe *recipe = simulated_result(&data, &recipe_stage);
    double expected = 0;
    for (size_t j = 0; j < TIMES - 1; j++)
        expected += prior_variance(recipe, j) / bound / (TIMES - 1);
    assert_relative(((const OddsPrior *)simulated_result(&data, &odds_prior_stage))->eta, expected,
                    1e-12);
}

TEST(eta_is_clamped_where_nothing_changes_and_where_changes_are_huge) {
    check_eta_at_bound(0, 0.01);
    check_eta_at_bound(1000, 16);
}

RUN_TESTS(cmocka_unit_test(complete_data_match_the_restatement),
          cmocka_unit_test(unequal_replicates_match_the_restatement),
          cmocka_unit_test(genes_are_ranked_by_mb_when_replicates_are_unequal),
          cmocka_unit_test(nu_on_the_papers_model_is_the_papers),
          cmocka_unit_test(eta_from_the_largest_t2_equals_eta_from_all_genes),
          cmocka_unit_test(eta_is_clamped_where_nothing_changes_and_where_changes_are_huge))
