/* MB with a scale for each gene, against restatements with whole matrices, quadrature, and data
 * simulated from its model. */
#include "src/methods/scaled_bayes/scale_posterior.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/matrix.h"
#include "src/numerics/random.h"
#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

#include <gsl/gsl_randist.h>

enum { TIMES = 4, SERIES = 4 };
static const double TRUE_NU = 12, TRUE_D0 = 5;

typedef struct {
    const char *test;
    size_t conditions;
} Setting;

static const Setting questions[] = {{"constant", 1},   {"zero", 1},     {"paired", 2},
                                    {"two-sample", 2}, {"response", 2}, {"multi-sample", 3},
                                    {"response", 3}};

/* Series with Σ⁻¹ ~ Wishart(ν, (ν s I)⁻¹) by Bartlett's factor, then correlated over time. */
static void draw_gene(double *row, size_t series_count, double shift, gsl_rng *rng) {
    double factor[TIMES][TIMES], size = sqrt(TRUE_NU * TRUE_D0 / gsl_ran_chisq(rng, TRUE_D0));
    for (size_t i = 0; i < TIMES; i++)
        for (size_t j = 0; j <= i; j++)
            factor[i][j] =
                j < i ? gsl_ran_ugaussian(rng) : sqrt(gsl_ran_chisq(rng, TRUE_NU - (double)i));
    double change[TIMES], unit[TIMES];
    for (size_t t = 0; t < TIMES; t++)
        change[t] = shift * gsl_ran_ugaussian(rng);
    for (double *y = row; y < row + series_count * TIMES; y += TIMES) {
        for (size_t i = TIMES; i-- > 0;) {
            unit[i] = gsl_ran_ugaussian(rng) + (y < row + (size_t)SERIES * TIMES ? change[i] : 0);
            for (size_t j = i + 1; j < TIMES; j++)
                unit[i] -= factor[j][i] * unit[j];
            unit[i] /= factor[i][i];
        }
        for (size_t t = 0; t < TIMES; t++)
            y[t] = size * unit[t] + (t > 0 ? 0.6 * y[t - 1] : 0);
    }
}

/* In the first condition, the first `changed` genes have a mean with the prior of η = 1/9. */
static void start(Simulated *data, Setting question, size_t genes, size_t changed) {
    simulated_start(data, (SimulationRequest){genes, question.conditions, TIMES, SERIES,
                                              .changed = 0, .seed = 1});
    Random random;
    gsl_rng *rng = random_start(&random, 5, question.conditions);
    Table *table = &data->experiment.table;
    for (size_t gene = 0; gene < genes; gene++)
        draw_gene(table->values + gene * table->sample_count, question.conditions * SERIES,
                  gene < changed ? 3 : 0, rng);
    simulated_set(data, "statistic", "mb-scaled");
    simulated_set(data, "test", question.test);
}

/* The scatter within the conditions, and that between them (or of the mean about 0). */
typedef struct {
    size_t d;
    double f, within[TIMES * TIMES], between[TIMES * TIMES];
} Scatter;

static bool naive_vector(Setting question, const double *row, size_t series, double *y) {
    double x[TIMES];
    bool complete = true, paired = strcmp(question.test, "paired") == 0;
    for (size_t t = 0; t < TIMES; t++) {
        y[t] = x[t] = row[series * TIMES + t] - (paired ? row[(SERIES + series) * TIMES + t] : 0);
        complete &= !isnan(x[t]);
    }
    bool centred = strcmp(question.test, "constant") == 0 || strcmp(question.test, "response") == 0;
    for (size_t j = 1; centred && j < TIMES; j++) {
        y[j - 1] = -(double)j * x[j];
        for (size_t t = 0; t < j; t++)
            y[j - 1] += x[t];
        y[j - 1] /= sqrt((double)(j * (j + 1)));
    }
    return complete;
}

static Scatter naive_scatter(Setting question, const double *row, size_t d) {
    Scatter scatter = {.d = d};
    size_t groups = strcmp(question.test, "paired") == 0 ? 1 : question.conditions;
    double total[TIMES] = {0}, all = 0;
    for (size_t group = 0; group < groups; group++) {
        double sum[TIMES] = {0}, y[TIMES], count = 0;
        for (size_t series = group * SERIES; series < (group + 1) * SERIES; series++) {
            if (!naive_vector(question, row, series, y))
                continue;
            add_outer(scatter.within, y, 1, d);
            add_scaled(sum, y, 1, d);
            count++;
        }
        add_outer(scatter.within, sum, -1 / count, d);
        add_outer(scatter.between, sum, 1 / count, d);
        add_scaled(total, sum, 1, d);
        all += count;
    }
    if (groups > 1)
        add_outer(scatter.between, total, -1 / all, d);
    scatter.f = all - (double)groups;
    return scatter;
}

/* tr(A⁻¹ B) for A = `weight` × within + `prior` × Λ. */
static double trace_over(const Scatter *scatter, double weight, double prior, const double *shape,
                         const double *other) {
    size_t cells = scatter->d * scatter->d;
    double matrix[TIMES * TIMES] = {0};
    add_scaled(matrix, scatter->within, weight, cells);
    add_scaled(matrix, shape, prior, cells);
    assert_true(cholesky_invert(matrix, scatter->d));
    return dot(matrix, other, cells);
}

static void check_against_matrices(Setting question, const char *nu_text) {
    enum { GENES = 300 };
    AUTO_SIMULATED Simulated data;
    start(&data, question, GENES, 30);
    const Table *table = &data.experiment.table;
    for (size_t gene = 0; gene < GENES; gene += 7)
        table->values[gene * table->sample_count + gene % table->sample_count] = NAN;
    simulated_set(&data, "nu", nu_text);
    simulated_result(&data, &scores_stage);
    const double *t2 = ((const Measure *)simulated_result(&data, &scaled_t2_stage))->values;
    const ScaledSpectra *spectra = simulated_result(&data, &scaled_spectra_stage);
    const GeneScales *scales = simulated_result(&data, &gene_scales_stage);
    size_t d = spectra->recipe.dimension;
    double nu = analysis_value(&data.analysis, PARAMETER_NU).number, next[TIMES * TIMES] = {0};
    double deflation = 1 - ((double)d + 1) / spectra->residual_rows;
    const double *shape = spectra->shape.matrix;
    for (size_t gene = 0; gene < GENES; gene++) {
        Scatter scatter = naive_scatter(question, table->values + gene * table->sample_count, d);
        double own = isinf(nu) ? 0 : 1 / (scatter.f + nu), prior = 1 - scatter.f * own;
        assert_relative(t2[gene],
                        deflation * trace_over(&scatter, own, prior * scales->scales[gene], shape,
                                               scatter.between),
                        1e-8);
        add_scaled(next, scatter.within,
                   (double)d / GENES / trace_over(&scatter, 0, 1, shape, scatter.within), d * d);
    }
    for (size_t i = 0; i < d * d; i++)
        assert_near(next[i], shape[i], 1e-3);
}

TEST(t2_and_the_shape_match_whole_matrices_in_every_test) {
    static const char *const nus[] = {"auto", "0.5", "inf"};
    for (size_t i = 0; i < COUNT_OF(questions); i++)
        for (size_t j = 0; j < COUNT_OF(nus); j++)
            check_against_matrices(questions[i], nus[j]);
}

static const double EIGENVALUES[] = {9, 0.7};
static const ScaleProblem PROBLEM = {EIGENVALUES, 2, 2, 5, 11, 3, 0.4};

static double log_likelihood(ScaleProblem problem, double *gradient) {
    return shared_log_likelihood(&problem, gradient) + own_log_likelihood(&problem, gradient);
}

static double naive_log_posterior(ScaleProblem p, double z) {
    double h = -p.f * p.dimension / 2 * (log(p.nu) + z) + p.d0 / 2 * (log(p.d0 * p.s0 / 2) - z) -
               lgamma(p.d0 / 2) - p.d0 * p.s0 / 2 * exp(-z);
    for (int j = 0; j < (int)p.dimension; j++)
        h += lgamma((p.nu + p.f - j) / 2) - lgamma((p.nu - j) / 2);
    for (size_t i = 0; i < p.rank; i++)
        h -= (p.nu + p.f) / 2 * log1p(p.eigenvalues[i] * exp(-z) / p.nu);
    return h;
}

TEST(a_genes_likelihood_is_the_integral_over_its_scale) {
    double integral = 0, mean_log = 0, gradient[SCALE_DERIVATIVES] = {0};
    for (int step = -1500; step < 1500; step++) {
        double z = step / 100.0, mass = exp(naive_log_posterior(PROBLEM, z)) / 100;
        integral += mass;
        mean_log += z * mass;
    }

    ScalePosterior posterior = scale_posterior(&PROBLEM);
    double z = log(posterior.mode), step = 1e-3, at = naive_log_posterior(PROBLEM, z);
    double above = naive_log_posterior(PROBLEM, z + step),
           below = naive_log_posterior(PROBLEM, z - step);
    assert_near((above - below) / (2 * step), 0, 1e-5);
    assert_relative(posterior.curvature, (2 * at - above - below) / square(step), 1e-5);
    double a = posterior.curvature, found = log_likelihood(PROBLEM, gradient);
    assert_near(found, at + lgamma(a) + a * (1 - log(a)), 1e-9);
    /* These two hold as nearly as the posterior is an inverse gamma. */
    assert_near(found, log(integral), 0.05);
    assert_near(z + 1 / (2 * a), mean_log / integral, 0.1);
}

TEST(the_gradient_is_the_likelihoods) {
    const double step = 1e-4;
    double gradient[SCALE_DERIVATIVES] = {0}, unused[SCALE_DERIVATIVES] = {0};
    log_likelihood(PROBLEM, gradient);
    for (int by = 0; by < SCALE_DERIVATIVES; by++) {
        double values[2];
        for (int side = 0; side < 2; side++) {
            ScaleProblem moved = PROBLEM;
            double change = side ? step : -step;
            moved.nu += by == BY_NU ? change : 0;
            moved.d0 *= exp(by == BY_LOG_D0 ? change : 0);
            moved.s0 *= exp(by == BY_LOG_S0 ? change : 0);
            values[side] = log_likelihood(moved, unused);
        }
        assert_near(gradient[by], (values[1] - values[0]) / (2 * step), 1e-4);
    }
}

TEST(the_models_own_parameters_are_recovered) {
    AUTO_SIMULATED Simulated data;
    start(&data, (Setting){"zero", 1}, 6000, 1200);
    const ScalePrior *scales = simulated_result(&data, &scale_prior_stage);
    const ChangePrior *change = simulated_result(&data, &change_prior_stage);
    assert_relative(scales->nu, TRUE_NU, 0.05);
    assert_relative(change->p, 0.2, 0.05);
    assert_relative(change->eta, 1.0 / 9, 0.1);
    simulated_free(&data);
    start(&data, (Setting){"constant", 1}, 6000, 0);
    assert_relative(((const ScalePrior *)simulated_result(&data, &scale_prior_stage))->d0, TRUE_D0,
                    0.25);
}

/* With one condition f is small, and the F approximation errs on the cautious side. The ranges
 * are those of docs/validation.md, before rounding. */
TEST(null_genes_hold_the_level_in_every_test) {
    enum { GENES = 20000 };
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        AUTO_SIMULATED Simulated data;
        start(&data, questions[i], GENES, 0);
        simulated_drop_cells(&data, 0.01);
        const Significance *tests = simulated_result(&data, &significance_stage);
        double common = 0, rare = 0;
        for (size_t gene = 0; gene < GENES; gene++) {
            common += tests->p[gene] < 0.05;
            rare += tests->p[gene] < 0.001;
        }
        bool is_one = questions[i].conditions == 1;
        assert_in_range(common, (is_one ? 0.0345 : 0.0465) * GENES,
                        (is_one ? 0.0425 : 0.0505) * GENES);
        assert_in_range(rare, 5, 25);
    }
}

TEST(at_most_a_twentieth_of_the_calls_are_false_in_every_test) {
    enum { GENES = 20000, CHANGED = 2000 };
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        AUTO_SIMULATED Simulated data;
        start(&data, questions[i], GENES, CHANGED);
        const Significance *tests = simulated_result(&data, &significance_stage);
        size_t true_calls = 0, false_calls = 0;
        for (size_t gene = 0; gene < GENES; gene++)
            *(gene < CHANGED ? &true_calls : &false_calls) += tests->q[gene] <= 0.05;
        assert_in_range(true_calls, CHANGED / 2, CHANGED); /* so that the share means something */
        assert_in_range(false_calls, 0, (true_calls + false_calls) / 20);
    }
}

TEST(levels_count_only_for_independent_samples_and_keep_the_test_honest) {
    enum { GENES = 20000 };
    double df2[2];
    for (size_t subjects = 0; subjects < 2; subjects++) {
        AUTO_SIMULATED Simulated data;
        start(&data, questions[0], GENES, 0);
        Random random;
        gsl_rng *rng = random_start(&random, 6, 0);
        double *value = data.experiment.table.values, sd = 0, level = 0;
        for (size_t i = 0; i < (size_t)GENES * SERIES * TIMES; i++) {
            sd = i % ((size_t)SERIES * TIMES) ? sd : sqrt(TRUE_D0 / gsl_ran_chisq(rng, TRUE_D0));
            level = i % TIMES ? level : (double)subjects * gsl_ran_ugaussian(rng);
            value[i] = sd * (level + gsl_ran_ugaussian(rng));
        }
        const Significance *tests = simulated_result(&data, &significance_stage);
        size_t rejected = 0;
        for (size_t gene = 0; gene < GENES; gene++)
            rejected += tests->p[gene] < 0.05;
        assert_in_range(rejected, 0.0495 * GENES, 0.0515 * GENES);
        df2[subjects] = null_curve(simulated_result(&data, &scaled_test_stage), 0).df2;
    }
    /* Those of the moderated F without and with a term for each series. */
    assert_relative(df2[0], TRUE_D0 + TIMES * (SERIES - 1), 0.05);
    assert_relative(df2[1], TRUE_D0 + (TIMES - 1) * (SERIES - 1), 0.05);
}

TEST(genes_with_no_variance_are_scored_and_steer_nothing) {
    enum { GENES = 1000, FLAT = 20 };
    double estimates[2][4];
    for (size_t with = 0; with < 2; with++) {
        AUTO_SIMULATED Simulated data;
        start(&data, questions[0], GENES + with * FLAT, 100);
        const Table *table = &data.experiment.table;
        for (size_t i = GENES * table->sample_count; i < table->gene_count * table->sample_count;
             i++)
            table->values[i] = nextafter(-3, i % 5 ? 0 : -4);
        const Significance *tests = simulated_result(&data, &significance_stage);
        const ScalePrior *scales = simulated_result(&data, &scale_prior_stage);
        const ChangePrior *change = simulated_result(&data, &change_prior_stage);
        memcpy(estimates[with], (double[]){scales->nu, scales->d0, change->p, tests->p[0]},
               sizeof estimates[with]);
        for (size_t gene = GENES; gene < table->gene_count; gene++)
            assert_near(tests->p[gene], 1, 1e-9);
    }
    assert_memory_equal(estimates[0], estimates[1], sizeof estimates[0]);
}

TEST(no_knob_changes_the_q_values) {
    AUTO_SIMULATED Simulated data;
    start(&data, questions[0], 300, 30);
    const void *tests = simulated_result(&data, &significance_stage);
    const double *before = copy_values(
        ((const Ranking *)simulated_result(&data, &ranking_stage))->ranks, 300, &data.context);
    simulated_set(&data, "nu", "0.5");
    simulated_set(&data, "eta", "2");
    simulated_set(&data, "prior-p", "0.5");
    assert_ptr_equal(analysis_peek(&data.analysis, &significance_stage), tests);
    const Ranking *after = simulated_result(&data, &ranking_stage);
    assert_memory_not_equal(before, after->ranks, 300 * sizeof *before);
}

TEST(each_statistic_keeps_its_own_estimate_of_a_shared_knob) {
    AUTO_SIMULATED Simulated data;
    start(&data, questions[0], 300, 30);
    double nus[4];
    for (size_t i = 0; i < COUNT_OF(nus); i++) {
        simulated_set(&data, "statistic", i % 2 ? "mb" : "mb-scaled");
        simulated_result(&data, &scores_stage);
        nus[i] = analysis_value(&data.analysis, PARAMETER_NU).number;
    }
    assert_true(nus[0] == nus[2] && nus[1] == nus[3] && nus[0] > nus[1]);
}

RUN_TESTS(cmocka_unit_test(t2_and_the_shape_match_whole_matrices_in_every_test),
          cmocka_unit_test(a_genes_likelihood_is_the_integral_over_its_scale),
          cmocka_unit_test(the_gradient_is_the_likelihoods),
          cmocka_unit_test(the_models_own_parameters_are_recovered),
          cmocka_unit_test(null_genes_hold_the_level_in_every_test),
          cmocka_unit_test(at_most_a_twentieth_of_the_calls_are_false_in_every_test),
          cmocka_unit_test(levels_count_only_for_independent_samples_and_keep_the_test_honest),
          cmocka_unit_test(genes_with_no_variance_are_scored_and_steer_nothing),
          cmocka_unit_test(no_knob_changes_the_q_values),
          cmocka_unit_test(each_statistic_keeps_its_own_estimate_of_a_shared_knob))
