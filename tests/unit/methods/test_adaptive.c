/* The adaptive test against its recipe written out with whole matrices, and its tail against closed
 * forms. */
#include "src/methods/adaptive/adaptive_test.h"
#include "src/methods/adaptive/cleaned_profile.h"
#include "src/methods/adaptive/weighted_f.h"
#include "src/methods/linear/model/posing.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_sort.h>

enum { GENES = 1000, BINS = GENES / 200, TIMES = 4, REPLICATES = 3, FACTORS = 2, MOST = 24 };

typedef struct {
    size_t conditions;
    TestId test;
    SubjectKind subjects;
    double changed; /* a share of the genes: the first ones */
    double drift;   /* of all genes, from the first time to the last */
    bool recentres;
} Case;

typedef struct {
    Noise noise;
    PosedQuestion posed;
    LinearFit fit;
    FTest usual;
    AdaptiveTest test;
} Tested;

static double true_change(Case asked, size_t gene, size_t sample) {
    static const double SHAPE[TIMES] = {0, 1, 0.6, 0.1};
    bool is_last = sample / TIMES / REPLICATES + 1 == asked.conditions;
    return is_last * ((double)gene < asked.changed * GENES) * (gene % 2 ? 1 : -1) *
           SHAPE[sample % TIMES];
}

/* Each gene follows two factors that all share, three times as far as its own noise goes. */
static void tested_start(Tested *t, Case asked) {
    *t = (Tested){0};
    noise_start(&t->noise, GENES, asked.conditions, REPLICATES, TIMES);
    Random random;
    gsl_rng *generator = random_start(&random, 5, 0);
    size_t n = asked.conditions * REPLICATES * TIMES;
    double factors[FACTORS][MOST];
    for (size_t i = 0; i < (size_t)FACTORS * MOST; i++)
        factors[i % FACTORS][i / FACTORS] = gsl_ran_ugaussian(generator);
    for (size_t gene = 0; gene < GENES; gene++) {
        double level = gsl_ran_flat(generator, 4, 10), *row = noise_row(&t->noise, gene);
        double sd = sqrt(8 / gsl_ran_chisq(generator, 8)) / level, subject = 0;
        double follows[] = {gsl_ran_gaussian(generator, 0.3), gsl_ran_gaussian(generator, 0.3)};
        for (size_t s = 0; s < n; s++) {
            if (s % TIMES == 0 && asked.subjects != SUBJECTS_NONE)
                subject = gsl_ran_gaussian(generator, sd);
            row[s] = level + subject + sd * row[s] + follows[0] * factors[0][s] +
                     follows[1] * factors[1][s] + true_change(asked, gene, s) +
                     asked.drift * (double)(s % TIMES) / (TIMES - 1);
        }
    }
}

static void tested_finish(Tested *t, Case asked) {
    Context *context = &t->noise.context;
    const Subset *subset = noise_subset(&t->noise);
    Observations observations;
    assert_ok(observations_build(subset, (Linking){0}, &observations, context), context);
    Question question = question_about(subset->data, subset->conditions, subset->condition_count,
                                       asked.test, &context->memory);
    Effects effects;
    ModeratedFit moderated;
    assert_ok(pose_question(&observations, &question,
                            (ModelChoices){WEIGHTS_NONE, .subjects = asked.subjects},
                            (Adjustment){0}, &t->posed, context) &&
                  linear_fit(&t->posed.model, dataset_matrix(subset->data), &t->fit, context) &&
                  measure_effects(&t->fit, &t->posed.hypothesis, &effects, context) &&
                  moderate(&t->fit, MODERATION_BY_VARYING, &moderated, context) &&
                  f_test(&effects, moderated, &t->usual, context) &&
                  adaptive_test(&t->usual, asked.recentres, &t->test, context),
              context);
}

static void run_case(Tested *t, Case asked) {
    tested_start(t, asked);
    tested_finish(t, asked);
}

/* The restatement. Its matrices last as long as this arena. */
static Arena *matrices;

static gsl_matrix *zeros(size_t rows, size_t columns) {
    gsl_matrix *m = ARENA_NEW(matrices, gsl_matrix, 1);
    double *cells = ARENA_NEW(matrices, double, (rows * columns));
    if (!m || !cells)
        check_failed("out of memory", __FILE__, __LINE__);
    *m = gsl_matrix_view_array(cells, rows, columns).matrix;
    return m;
}

#define AT(m, i, j) ((m)->data[(i) * (m)->tda + (j)])

static gsl_matrix *product(const gsl_matrix *a, bool turn_a, const gsl_matrix *b) {
    gsl_matrix *c = zeros(turn_a ? a->size2 : a->size1, b->size2);
    gsl_blas_dgemm(turn_a ? CblasTrans : CblasNoTrans, CblasNoTrans, 1, a, b, 0, c);
    return c;
}

static gsl_matrix *with_rows_times(const gsl_matrix *m, const double *factors) {
    gsl_matrix *scaled = zeros(m->size1, m->size2);
    for (size_t i = 0; i < m->size1 * m->size2; i++)
        scaled->data[i] = m->data[i] * factors[i / m->size2];
    return scaled;
}

static gsl_matrix *eigenvectors(const gsl_matrix *m, double *values) {
    gsl_matrix *copy = zeros(m->size1, m->size1), *vectors = zeros(m->size1, m->size1);
    gsl_vector_view view = gsl_vector_view_array(values, m->size1);
    gsl_eigen_symmv_workspace *work = gsl_eigen_symmv_alloc(m->size1);
    gsl_matrix_memcpy(copy, m);
    gsl_eigen_symmv(copy, &view.vector, vectors, work);
    gsl_eigen_symmv_sort(&view.vector, vectors, GSL_EIGEN_SORT_VAL_DESC);
    gsl_eigen_symmv_free(work);
    return vectors;
}

static gsl_matrix *power(const gsl_matrix *m, double exponent) {
    double values[MOST];
    gsl_matrix *vectors = eigenvectors(m, values);
    for (size_t k = 0; k < m->size1; k++)
        values[k] = pow(values[k], exponent);
    gsl_matrix_transpose(vectors);
    return product(vectors, true, with_rows_times(vectors, values));
}

static gsl_matrix *basis_of(const gsl_matrix *projection) {
    double values[MOST];
    gsl_matrix *vectors = eigenvectors(projection, values);
    size_t rank = 0;
    while (values[rank] > 0.5)
        rank++;
    gsl_matrix *basis = zeros(projection->size1, rank);
    gsl_matrix_view first = gsl_matrix_submatrix(vectors, 0, 0, projection->size1, rank);
    gsl_matrix_memcpy(basis, &first.matrix);
    return basis;
}

static double row_product(const gsl_matrix *a, const gsl_matrix *b, size_t row) {
    double sum = 0;
    for (size_t j = 0; j < a->size2; j++)
        sum += AT(a, row, j) * AT(b, row, j);
    return sum;
}

/* Replaces the variances by their posterior ones, and returns the prior's df. */
static double moderate_naively(double *s, const double *levels, double f) {
    size_t order[GENES];
    double x[BINS] = {0}, y[BINS] = {0}, trend[GENES], mean = 0, spread = 0;
    gsl_sort_index(order, levels, 1, GENES);
    for (size_t i = 0; i < GENES; i++) {
        x[i / 200] += levels[order[i]] / 200;
        y[i / 200] += log(s[order[i]]) / 200;
    }
    for (size_t g = 0; g < GENES; g++) {
        double at = fmin(fmax(levels[g], x[0]), x[BINS - 1]);
        size_t b = 0;
        while (at > x[b + 1])
            b++;
        trend[g] = y[b] + (y[b + 1] - y[b]) * (at - x[b]) / (x[b + 1] - x[b]);
        mean += (log(s[g]) - trend[g]) / GENES;
    }
    for (size_t g = 0; g < GENES; g++)
        spread += pow(log(s[g]) - trend[g] - mean, 2) / (GENES - 1);
    double low = 1e-3, high = 1e6;
    for (int i = 0; i < 200; i++) {
        double half = (low + high) / 2;
        *(gsl_sf_psi_1(half) > spread - gsl_sf_psi_1(f / 2) ? &low : &high) = half;
    }
    double bias = gsl_sf_psi(low) - log(low) - gsl_sf_psi(f / 2) + log(f / 2);
    for (size_t g = 0; g < GENES; g++)
        s[g] = (f * s[g] + 2 * low * exp(trend[g] + mean + bias)) / (f + 2 * low);
    return 2 * low;
}

typedef struct {
    gsl_matrix *tested, *residual; /* Q_z and Q_r */
    double s[GENES], f_values[GENES], own[MOST], df;
    gsl_matrix *z, *r, *t;
} Naive;

/* The design is balanced, so a projection is a sum of means. */
static void find_bases(Naive *naive, Case asked) {
    size_t per_condition = (size_t)TIMES * REPLICATES, n = asked.conditions * per_condition;
    gsl_matrix *tested = zeros(n, n), *residual = zeros(n, n);
    for (size_t i = 0; i < n * n; i++) {
        size_t a = i / n, b = i % n;
        bool same_time = a % TIMES == b % TIMES, same_arm = a / per_condition == b / per_condition;
        double cell = (double)(same_time && same_arm) / REPLICATES, all = 1 / (double)n;
        double time = same_time * all * TIMES, arm = same_arm / (double)per_condition;
        residual->data[i] = (a == b) - cell;
        tested->data[i] = cell - (asked.test == TEST_CONSTANT   ? all
                                  : asked.test == TEST_RESPONSE ? time + arm - all
                                                                : time);
    }
    naive->tested = basis_of(tested);
    naive->residual = basis_of(residual);
}

static void learn_variances(Naive *naive, const gsl_matrix *y) {
    double levels[GENES] = {0}, weights[GENES];
    double f = (double)naive->r->size2, d = (double)naive->z->size2;
    for (size_t g = 0; g < GENES; g++) {
        for (size_t j = 0; j < y->size2; j++)
            levels[g] += AT(y, g, j) / (double)y->size2;
        naive->s[g] = row_product(naive->r, naive->r, g) / f;
    }
    moderate_naively(naive->s, levels, f);
    for (size_t g = 0; g < GENES; g++)
        naive->f_values[g] = row_product(naive->z, naive->z, g) / d / naive->s[g];
    gsl_matrix *precision = NULL;
    for (int round = 0; round < 4; round++) {
        for (size_t g = 0; g < GENES; g++)
            weights[g] = 1 / naive->s[g] / GENES;
        precision = power(product(naive->r, true, with_rows_times(naive->r, weights)), -1);
        gsl_matrix *precise = product(naive->r, false, precision);
        for (size_t g = 0; g < GENES; g++)
            naive->s[g] = row_product(precise, naive->r, g) / f;
        naive->df = f + moderate_naively(naive->s, levels, f);
    }
    gsl_matrix *precise = product(naive->residual, false, precision);
    for (size_t j = 0; j < y->size2; j++)
        naive->own[j] = row_product(naive->residual, naive->residual, j) /
                        row_product(precise, naive->residual, j);
}

static void restate(Naive *naive, Tested *t, Case asked) {
    find_bases(naive, asked);
    gsl_matrix_view y = gsl_matrix_view_array(noise_row(&t->noise, 0), GENES, naive->tested->size1);
    naive->z = product(&y.matrix, false, naive->tested);
    naive->r = product(&y.matrix, false, naive->residual);
    learn_variances(naive, &y.matrix);
    for (int round = 0; round < 8; round++) {
        double weights[GENES];
        for (size_t g = 0; g < GENES; g++)
            weights[g] = 1 / (naive->s[g] * (1 + pow(naive->f_values[g] / 3, 2)));
        gsl_matrix *weighted = with_rows_times(naive->r, weights);
        gsl_matrix *a = product(power(product(weighted, true, naive->r), -1), false,
                                product(weighted, true, naive->z));
        gsl_matrix *m = product(naive->residual, false, a);
        gsl_matrix_scale(m, -1);
        gsl_matrix_add(m, naive->tested);
        gsl_matrix *root = power(product(m, true, with_rows_times(m, naive->own)), -0.5);
        naive->t = product(product(&y.matrix, false, m), false, root);
        for (size_t g = 0; g < GENES; g++)
            naive->f_values[g] =
                row_product(naive->t, naive->t, g) / (double)naive->t->size2 / naive->s[g];
    }
}

static void check_shapes(const Naive *naive, Tested *t) {
    size_t d = naive->t->size2, called = 0;
    double p[GENES], q[GENES], weights[GENES], u[MOST], total = 0;
    for (size_t g = 0; g < GENES; g++)
        p[g] = gsl_cdf_fdist_Q(naive->f_values[g], (double)d, naive->df);
    assert_ok(benjamini_hochberg(p, GENES, q, &t->noise.context), &t->noise.context);
    for (size_t g = 0; g < GENES; g++) {
        weights[g] = (q[g] <= 0.05) / row_product(naive->t, naive->t, g);
        called += q[g] <= 0.05;
    }
    assert_int_equal(t->test.cleaned.shaping_genes, called < 30 ? 0 : called);
    for (size_t g = 0; called < 30 && g < GENES; g++)
        assert_relative(exp(t->test.cleaned.log_p[g]), p[g], 1e-6);
    if (called < 30)
        return;
    gsl_matrix *along =
        product(naive->t, false,
                eigenvectors(product(naive->t, true, with_rows_times(naive->t, weights)), u));
    for (size_t k = 0; k < d; k++)
        total += u[k] - u[d - 1] / 2;
    for (size_t g = 0; g < GENES; g++) {
        double f = 0;
        for (size_t k = 0; k < d; k++)
            f += (u[k] - u[d - 1] / 2) / total * pow(AT(along, g, k), 2) / naive->s[g];
        assert_relative(t->test.cleaned.f[g], f, 1e-6);
    }
}

TEST(follows_the_recipe_for_each_question) {
    const Case cases[] = {{1, TEST_CONSTANT, SUBJECTS_NONE, .changed = 0.15},
                          {1, TEST_CONSTANT, SUBJECTS_NONE, .changed = 0},
                          {2, TEST_TWO_SAMPLE, SUBJECTS_NONE, .changed = 0.15},
                          {2, TEST_RESPONSE, SUBJECTS_NONE, .changed = 0.15}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Tested t;
        Naive naive;
        run_case(&t, cases[i]);
        matrices = &t.noise.context.memory;
        restate(&naive, &t, cases[i]);
        assert_relative(posterior_df(&t.test.cleaned.noise.prior), naive.df, 1e-6);
        for (size_t g = 0; g < GENES; g++) {
            double a = t.usual.p_values[g], b = t.test.p_cleaned[g];
            double raw = exp(t.test.cleaned.log_p[g]);
            assert_relative(b, fmax(raw, sqrt(raw * fmin(a, pow(10, -3.5)))), 1e-12);
            assert_relative(t.test.cleaned.plain_f[g], naive.f_values[g], 1e-6);
            assert_relative(t.test.p_values[g], fmin(2 * fmin(a, b), fmax(a, b)), 1e-12);
            assert_near(t.test.evidence[g], -log10(t.test.p_values[g]), 1e-9);
        }
        check_shapes(&naive, &t);
        context_free(&t.noise.context);
    }
    matrices = NULL;
}

static double share_below(const double *p, size_t from, size_t to, double level) {
    double count = 0;
    for (size_t g = from; g < to; g++)
        count += p[g] <= level;
    return count / (double)(to - from);
}

TEST(holds_its_level_and_gains_power_however_subjects_are_modelled) {
    for (SubjectKind kind = SUBJECTS_NONE; kind <= SUBJECTS_RANDOM; kind++) {
        Tested t;
        run_case(&t, (Case){2, TEST_RESPONSE, kind, .changed = 0.1});
        assert_near(share_below(t.test.p_cleaned, 100, GENES, 0.05), 0.045, 0.025);
        assert_true(share_below(t.test.p_values, 0, 100, 0.005) >
                    0.2 + share_below(t.usual.p_values, 0, 100, 0.005));
        context_free(&t.noise.context);
    }
}

TEST(recentring_passes_over_a_shift_of_all_genes) {
    for (int recentres = 0; recentres < 2; recentres++) {
        Tested t;
        run_case(&t, (Case){1, TEST_CONSTANT, SUBJECTS_NONE, .drift = 0.6, .recentres = recentres});
        double share = share_below(t.test.p_cleaned, 0, GENES, 0.05);
        assert_true(recentres ? share < 0.07 : share > 0.3);
        context_free(&t.noise.context);
    }
}

TEST(cleaned_profiles_lie_nearer_the_truth) {
    for (SubjectKind kind = SUBJECTS_NONE; kind <= SUBJECTS_RANDOM; kind++) {
        Case asked = {1, TEST_CONSTANT, kind, .changed = 0.1};
        Tested t;
        run_case(&t, asked);
        double before = 0, after = 0, means[TIMES];
        for (size_t g = 0; g < GENES; g++) {
            CleanedProfile profile;
            assert_ok(cleaned_profile(&t.test.cleaned, g, noise_row(&t.noise, g), &profile,
                                      &t.noise.context),
                      &t.noise.context);
            subset_means(&t.noise.subset, g, 0, means);
            for (size_t time = 1; time < TIMES; time++) {
                double truth = true_change(asked, g, time);
                before += pow(means[time] - means[0] - truth, 2);
                after += pow(profile.means[time] - profile.means[0] - truth, 2);
            }
        }
        assert_true(after < 0.5 * before);
        context_free(&t.noise.context);
    }
}

TEST(the_usual_p_stands_where_nothing_can_be_learned) {
    Case asked = {1, TEST_CONSTANT, SUBJECTS_NONE, .changed = 0.1};
    static const CleaningOutcome outcomes[] = {CLEANING_DONE, CLEANING_FEW_GENES,
                                               CLEANING_SINGULAR};
    for (size_t i = 0; i < COUNT_OF(outcomes); i++) {
        Tested t;
        tested_start(&t, asked);
        size_t spoiled = outcomes[i] == CLEANING_DONE ? 100 : GENES;
        for (size_t g = 0; g < spoiled; g++) {
            double *row = noise_row(&t.noise, g);
            row[0] = outcomes[i] == CLEANING_SINGULAR ? row[TIMES] : NAN;
        }
        tested_finish(&t, asked);
        assert_int_equal(t.test.cleaned.outcome, outcomes[i]);
        for (size_t g = 0; g < GENES; g++) {
            assert_int_equal(isnan(t.test.p_cleaned[g]) != 0, g < spoiled);
            assert_true(g >= spoiled || t.test.p_values[g] == t.usual.p_values[g]);
        }
        context_free(&t.noise.context);
    }
}

/* With two weights, the tail is an integral over the angle between the two normals. */
static double tail_of_two(double weight, double df, double f) {
    enum { STEPS = 2000 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
        double share = pow(cos((i + 0.5) * M_PI_2 / STEPS), 2);
        sum += pow(1 + f / (df * (weight * share + (1 - weight) * (1 - share))), -df / 2) / STEPS;
    }
    return sum;
}

TEST(the_weighted_tail_is_near_the_exact_one_and_falls_steadily) {
    static const double equal[] = {0.2, 0.2, 0.2, 0.2, 0.2};
    for (int step = 0; step < 3; step++) {
        double df = 6 * pow(4, step), weight = 0.6 + 0.19 * step, last = 0;
        for (int i = -40; i <= 80; i++) {
            double f = pow(1.1, i);
            double two =
                weighted_f_log_tail(&(WeightedF){2, (double[]){weight, 1 - weight}, df}, f);
            assert_near(two, log(tail_of_two(weight, df, f)), 0.16);
            assert_near(weighted_f_log_tail(&(WeightedF){5, equal, df}, f),
                        log(gsl_cdf_fdist_Q(f, 5, df)), 0.1);
            assert_true(two < last);
            last = two;
        }
    }
    assert_near(weighted_f_log_tail(&(WeightedF){5, equal, INFINITY}, 10),
                log(gsl_cdf_chisq_Q(50, 5)), 0.05);
    assert_true(isfinite(weighted_f_log_tail(&(WeightedF){5, equal, INFINITY}, 1e300)));
    assert_true(weighted_f_log_tail(&(WeightedF){5, equal, 10}, 0) == 0);
}

TEST(genes_are_called_as_their_q_values_say) {
    Random random;
    gsl_rng *generator = random_start(&random, 1, 0);
    AUTO_CONTEXT Context context = {0};
    for (int trial = 0; trial < 200; trial++) {
        double p[100], q[100];
        for (size_t i = 0; i < COUNT_OF(p); i++)
            p[i] = i % 17 == 0 ? NAN : pow(gsl_rng_uniform(generator), 1 + trial % 5);
        Called called;
        assert_ok(find_called(p, COUNT_OF(p), &called, &context) &&
                      benjamini_hochberg(p, COUNT_OF(p), q, &context),
                  &context);
        assert_int_equal(called.count, count_called(q, COUNT_OF(q)));
        for (size_t i = 0; i < COUNT_OF(p); i++)
            assert_int_equal(p[i] <= called.cutoff, q[i] <= USUAL_Q);
    }
}

RUN_TESTS(cmocka_unit_test(follows_the_recipe_for_each_question),
          cmocka_unit_test(holds_its_level_and_gains_power_however_subjects_are_modelled),
          cmocka_unit_test(recentring_passes_over_a_shift_of_all_genes),
          cmocka_unit_test(cleaned_profiles_lie_nearer_the_truth),
          cmocka_unit_test(the_usual_p_stands_where_nothing_can_be_learned),
          cmocka_unit_test(the_weighted_tail_is_near_the_exact_one_and_falls_steadily),
          cmocka_unit_test(genes_are_called_as_their_q_values_say))
