#include "src/methods/variance/bands.h"
#include "src/methods/variance/contributions.h"
#include "src/methods/variance/smoothing.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/matrix.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/variance_fixture.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_randist.h>

enum { GENES = 30, TIMES = 9, Q = 4, SIZE = Q + VARIANCE_EXTRAS };

/* One condition with uneven times and a fifth of its cells missing. */
static void make_ragged(Fixture *f, Context *context) {
    static const double HOURS[TIMES] = {0, 0.5, 2, 3, 4, 5, 8, 11, 12};
    fixture_simulate(f, GENES, 1, TIMES, 1, context);
    for (size_t t = 0; t < TIMES; t++) {
        f->simulation.design.samples[t].time = HOURS[t];
        for (size_t gene = 0; gene < GENES; gene++) {
            double offset = exp(HOURS[t] / 4) * sin((double)gene);
            *fixture_cell(f, gene, t) += (gene * gene + 3 * t + gene * t) % 5 ? offset : NAN;
        }
    }
    assert_ok(fixture_fit(f, spline_even(2, 1), context), context);
}

typedef struct {
    size_t n;
    double mean[TIMES], error[TIMES], covariance[TIMES * TIMES];
} Dense;

/* A gene's mean and covariance as the paper writes them. The closest times are half a step apart.
 */
static Dense dense_model(const Fixture *f, size_t gene, const double *theta) {
    Dense dense = {0};
    double time[TIMES];
    for (size_t t = 0; t < TIMES; t++) {
        double w = f->spreads->w[gene * TIMES + t];
        if (isnan(w))
            continue;
        time[dense.n] = f->curves.conditions->time[t];
        dense.mean[dense.n] = dot(f->basis.sampled->at_times + t * Q, theta, Q);
        dense.error[dense.n] = w - dense.mean[dense.n];
        dense.n++;
    }
    double alpha = theta[Q + VARIANCE_ALPHA], rho = square(theta[Q + VARIANCE_NEAREST]);
    double sigma2 = exp(theta[Q + VARIANCE_LEVEL] - alpha * f->spreads->center);
    for (size_t a = 0; a < dense.n; a++)
        for (size_t b = 0; b < dense.n; b++)
            dense.covariance[a * dense.n + b] = sigma2 * pow(rho, fabs(time[a] - time[b])) *
                                                exp(alpha * (dense.mean[a] + dense.mean[b]) / 2);
    return dense;
}

/* The log-likelihood at `theta`: of the data, or with `truth` its expectation under that. */
static double dense_likelihood(const Fixture *f, const double *theta, const double *truth) {
    double sum = 0;
    for (size_t gene = 0; gene < GENES; gene++) {
        Dense at = dense_model(f, gene, theta), factor = at;
        size_t n = at.n;
        assert_true(cholesky_factor(factor.covariance, n) && cholesky_invert(at.covariance, n));
        Dense actual = dense_model(f, gene, truth ? truth : theta);
        for (size_t a = 0; a < n; a++) {
            sum -= log(2 * M_PI) / 2 + log(factor.covariance[a * n + a]);
            at.error[a] = truth ? actual.mean[a] - at.mean[a] : at.error[a];
        }
        sum -= quadratic_form(at.covariance, n, at.error, n) / 2;
        sum -= truth ? dot(at.covariance, actual.covariance, n * n) / 2 : 0;
    }
    return sum;
}

static double nudged(const Fixture *f, const double *theta, size_t i, double by_i, size_t j,
                     double by_j, bool expected) {
    double moved[SIZE];
    memcpy(moved, theta, sizeof moved);
    moved[i] += by_i;
    moved[j] += by_j;
    return dense_likelihood(f, moved, expected ? theta : NULL);
}

TEST(score_and_information_match_numerical_derivatives) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    make_ragged(&f, &context);
    VarianceModel model =
        variance_model(f.curves.conditions, f.spreads, f.basis.sampled, Q, &context.memory);
    const double theta[SIZE] = {-5, -4.2, -3.9, -2.5, 1.4, 0.4, 0.6}, h = 1e-4;
    assert_relative(variance_log_likelihood(&model, theta), dense_likelihood(&f, theta, NULL),
                    1e-12);
    double score[SIZE], information[SIZE * SIZE];
    variance_derivatives(&model, theta, score, information);
    for (size_t i = 0; i < SIZE; i++) {
        double rise = nudged(&f, theta, i, h, i, 0, false) - nudged(&f, theta, i, -h, i, 0, false);
        assert_relative(score[i], rise / (2 * h), 1e-6);
        for (size_t j = 0; j < SIZE; j++) {
            double bend =
                nudged(&f, theta, i, h, j, h, true) + nudged(&f, theta, i, -h, j, -h, true) -
                nudged(&f, theta, i, h, j, -h, true) - nudged(&f, theta, i, -h, j, h, true);
            assert_near(information[i * SIZE + j], -bend / (4 * h * h), 1e-3);
        }
    }
}

TEST(the_fit_is_a_maximum_and_beta_is_in_truncated_powers) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    make_ragged(&f, &context);
    assert_int_equal(f.fits->status, FIT_CONVERGED);
    for (size_t i = 0; i < SIZE; i++)
        for (int sign = -1; sign <= 1; sign += 2)
            assert_true(nudged(&f, f.fits->best.theta, i, sign * 1e-4, i, 0, false) <
                        f.fits->best.log_likelihood);
    VarianceBands *bands = NULL;
    assert_ok(variance_bands(&f.curves, &f.basis, f.fits, &bands, &context), &context);
    const double *beta = f.fits->beta;
    for (size_t i = 0; i < VARIANCE_GRID; i++) {
        double u = bands->on_grid.u[i];
        double mu = beta[0] + beta[1] * u + beta[2] * u * u + beta[3] * square(fmax(0, u - 0.5));
        assert_near(bands->on_grid.mu_w.value[i], mu, 1e-11);
        assert_relative(square(bands->on_grid.sd_lognormal.value[i]),
                        exp(mu + f.fits->sigma2 / 2 * exp(f.fits->alpha * mu)), 1e-10);
    }
}

TEST(the_smoother_is_a_weighted_line_through_the_pooled_genes) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    make_ragged(&f, &context);
    const ConditionCurves *condition = f.curves.conditions;
    double x[GENES * TIMES], y[GENES * TIMES], weight[GENES * TIMES], line[6];
    size_t n = 0;
    for (size_t cell = 0; cell < COUNT_OF(x); cell++)
        if (!isnan(condition->values[cell])) {
            x[n] = condition->u[cell % TIMES] - 0.3;
            weight[n] = exp(-square(x[n] / 0.1) / 2);
            y[n++] = condition->values[cell];
        }
    gsl_fit_wlinear(x, 1, weight, 1, y, 1, n, line, line + 1, line + 2, line + 3, line + 4,
                    line + 5);
    assert_relative(variance_smooth(condition, 0.1, 0.3), line[0], 1e-12);
    assert_relative(variance_smooth(condition, 1e-9, condition->u[3]), condition->mean[3], 1e-14);
}

TEST(cross_validation_widens_the_kernel_for_a_straight_mean) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 200, 1, 40, 2, &context);
    double curved = NAN, straight = NAN;
    assert_ok(fixture_curves(&f, TIME_SCALE_COMMON, &context), &context);
    assert_ok(variance_choose_bandwidth(&f.curves, &curved, &context), &context);
    for (size_t t = 0; t < 40; t++)
        f.curves.conditions->mean[t] = (double)t;
    for (size_t gene = 0; gene < 200; gene++)
        for (size_t t = 0; t < 40; t++)
            f.curves.conditions->values[gene * 40 + t] =
                (double)t + ((double)(gene % 5) - 2) * (t % 2 ? 1 : -1);
    assert_ok(variance_choose_bandwidth(&f.curves, &straight, &context), &context);
    assert_true(curved < 0.05 && straight > 0.1);
}

TEST(sd_normal_recovers_a_known_sd_and_equation_8_overstates_it) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 2000, 4, 43, 3, &context);
    VarianceBands *bands = NULL;
    assert_ok(fixture_fit(&f, spline_even(4, 3), &context), &context);
    assert_ok(variance_bands(&f.curves, &f.basis, f.fits, &bands, &context), &context);
    for (size_t c = 0; c < 4; c++) {
        assert_int_equal(f.spreads[c].link_count, 43);
        for (size_t t = 0; t < 43; t++) {
            double sd = variance_study_sd(variance_study_class(c), bands[c].at_times.u[t]);
            assert_relative(bands[c].at_times.sd_normal.value[t], sd, 0.06);
            assert_relative(f.spreads[c].sd_sample[t], sd, 0.08);
            assert_relative(bands[c].at_times.sd_lognormal.value[t], sqrt(3.31) * sd, 0.15);
        }
    }
}

/* Fits values that are taken for W itself. */
static void fit_as_w(Fixture *f, Spline spline, Context *context) {
    assert_ok(fixture_curves(f, TIME_SCALE_COMMON, context), context);
    assert_ok(variance_spreads_of_w(&f->curves, &f->spreads, context), context);
    assert_ok(variance_basis(&f->curves, spline, &f->basis, context), context);
    assert_ok(variance_fits(&f->curves, f->spreads, &f->basis, &f->fits, context), context);
}

TEST(the_papers_parameters_are_recovered) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    SimulationRequest request = {3000, 1, 0, 0, .changed = NAN, .seed = 4};
    assert_ok(variance_simulate_model_3(request, &f.simulation, &context), &context);
    for (size_t cell = 0; cell < request.genes * VARIANCE_MODEL_TIMES; cell++)
        f.simulation.table.values[cell] = log(square(f.simulation.table.values[cell]));
    fit_as_w(&f, spline_even(5, 3), &context);
    assert_near(f.fits->sigma2, 0.2, 0.015);
    assert_near(f.fits->alpha, 2, 0.04);
    assert_near(f.fits->rho, 0.965, 0.002);
}

TEST(rho_is_negative_only_for_even_times_and_a_flat_mean_holds_alpha) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 300, 1, 12, 5, &context);
    Random random;
    gsl_rng *generator = random_start(&random, 5, 0);
    double *values = f.simulation.table.values;
    for (size_t cell = 1; cell < (size_t)300 * 12; cell++)
        values[cell] = -0.4 * values[cell - 1] + gsl_ran_ugaussian(generator);
    fit_as_w(&f, spline_even(3, 1), &context);
    assert_near(f.fits->rho, -0.4, 0.05);
    assert_int_equal(f.fits->status, FIT_FLAT);
    assert_true(f.fits->alpha == 0);
    assert_non_null(
        strstr(context.messages.items[context.messages.count - 1].text, "α_W is not identified"));
    f.simulation.design.samples[11].time += 1;
    fit_as_w(&f, spline_even(3, 1), &context);
    assert_true(f.fits->rho == 0);
}

TEST(weak_correlations_at_uneven_times_converge) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        fixture_simulate(&f, 8, 1, 12, seed, &context);
        for (size_t t = 0; t < 12; t++)
            f.simulation.design.samples[t].time += sin((double)(seed + t * t)) / 3;
        assert_ok(fixture_fit(&f, spline_even(3, 1), &context), &context);
        assert_true(f.fits->rho >= 0);
    }
}

TEST(bad_splines_are_explained) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 10, 2, 11, 6, &context);
    assert_refused(fixture_fit(&f, (Spline){3, 2, {0.5, 0.5}}, &context), &context,
                   "coincide at 0.5");
    assert_refused(fixture_fit(&f, (Spline){3, 1, {1}}, &context), &context, "outside the range");
    assert_refused(fixture_fit(&f, (Spline){3, 1, {NAN}}, &context), &context, "outside the range");
    assert_refused(fixture_fit(&f, spline_even(4, 7), &context), &context,
                   "more than the 11 times");
    assert_refused(fixture_fit(&f, (Spline){1, 3, {0.52, 0.54, 0.56}}, &context), &context,
                   "too few times between the knots");
    for (size_t t = 0; t < 11; t++)
        f.simulation.design.samples[t].time /= 2;
    assert_refused(fixture_fit(&f, spline_even(2, 3), &context), &context, "--time-scale own");
    assert_ok(fixture_fit(&f, (Spline){2, 2, {0.3, 0.1}}, &context), &context);
    assert_true(f.basis.spline.knots[0] == 0.1);
}

TEST(degenerate_data_are_explained) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 2, 1, 10, 7, &context);
    assert_refused(fixture_fit(&f, spline_even(2, 0), &context), &context, "needs at least 3");
    fixture_simulate(&f, 6, 1, 10, 7, &context);
    for (size_t cell = 0; cell < 60; cell++)
        f.simulation.table.values[cell] = 0.1;
    assert_refused(fixture_fit(&f, spline_even(2, 0), &context), &context, "no variance to model");
    for (size_t gene = 0; gene < 6; gene++)
        for (size_t t = 0; t < 10; t++)
            *fixture_cell(&f, gene, t) = (double)gene;
    assert_refused(fixture_fit(&f, spline_even(2, 0), &context), &context, "does not converge");
}

TEST(the_default_spline_shrinks_with_the_times) {
    static const size_t CASES[][3] = {{43, 4, 3}, {12, 4, 3}, {7, 4, 1},
                                      {5, 3, 0},  {3, 2, 0},  {2, 1, 0}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        Spline spline = {0};
        fixture_simulate(&f, 20, 1, CASES[i][0], 8, &context);
        assert_ok(fixture_curves(&f, TIME_SCALE_COMMON, &context), &context);
        assert_ok(variance_default_spline(&f.curves, true, true, &spline, &context), &context);
        assert_int_equal(spline.degree, CASES[i][1]);
        assert_int_equal(spline.knot_count, CASES[i][2]);
        assert_ok(fixture_fit(&f, spline, &context), &context);
    }
}

TEST(bic_finds_the_corners_of_a_zigzag) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 100, 1, 21, 9, &context);
    Random random;
    gsl_rng *generator = random_start(&random, 9, 0);
    for (size_t cell = 0; cell < 2100; cell++)
        f.simulation.table.values[cell] =
            fabs((double)(cell % 21 % 10) - 5) + gsl_ran_ugaussian(generator);
    Spline spline = spline_even(1, 0);
    fit_as_w(&f, spline, &context);
    assert_ok(variance_knots_by_bic(&f.curves, f.spreads, &spline, &context), &context);
    assert_int_equal(spline.knot_count, 3);
}

TEST(an_outlying_gene_contributes_most_among_the_chosen) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 20, 1, 10, 10, &context);
    *fixture_cell(&f, 7, 4) += 20;
    const size_t genes[] = {1, 3, 7, 8, 12};
    VarianceContributions *shares = NULL;
    assert_ok(fixture_curves(&f, TIME_SCALE_OWN, &context), &context);
    assert_ok(gene_curves(&f.subset, (GeneCurvesChoice){genes, 5, TIME_SCALE_OWN, GENE_LEVEL_KEEP},
                          &f.curves, &context),
              &context);
    assert_ok(variance_spreads(&f.curves, 0.05, &f.spreads, &context), &context);
    assert_ok(variance_contributions(&f.curves, f.spreads, &shares, &context), &context);
    assert_int_equal(variance_gene(&f.curves, shares->order[0]), 7);
    assert_int_equal(variance_farthest_time(f.curves.conditions, f.spreads, shares->order[0]), 4);
    assert_near(dot(shares->share, (double[]){1, 1, 1, 1, 1}, 5), 1, 1e-12);
}

RUN_TESTS(cmocka_unit_test(score_and_information_match_numerical_derivatives),
          cmocka_unit_test(the_fit_is_a_maximum_and_beta_is_in_truncated_powers),
          cmocka_unit_test(the_smoother_is_a_weighted_line_through_the_pooled_genes),
          cmocka_unit_test(cross_validation_widens_the_kernel_for_a_straight_mean),
          cmocka_unit_test(sd_normal_recovers_a_known_sd_and_equation_8_overstates_it),
          cmocka_unit_test(the_papers_parameters_are_recovered),
          cmocka_unit_test(rho_is_negative_only_for_even_times_and_a_flat_mean_holds_alpha),
          cmocka_unit_test(weak_correlations_at_uneven_times_converge),
          cmocka_unit_test(bad_splines_are_explained),
          cmocka_unit_test(degenerate_data_are_explained),
          cmocka_unit_test(the_default_spline_shrinks_with_the_times),
          cmocka_unit_test(bic_finds_the_corners_of_a_zigzag),
          cmocka_unit_test(an_outlying_gene_contributes_most_among_the_chosen))
