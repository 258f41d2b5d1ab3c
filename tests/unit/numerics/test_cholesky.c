#include "src/numerics/cholesky.h"
#include "src/numerics/envelope.h"
#include "src/numerics/matrix.h"
#include "tests/unit/support/check.h"

enum { N = 5, CELLS = N * N };

/* min(i, j), counting from 1. Its factor is all ones, and its inverse takes second differences. */
static void fill_minima(double *matrix) {
    for (size_t cell = 0; cell < CELLS; cell++)
        matrix[cell] = (double)(1 + min_size(cell / N, cell % N));
}

static double inverse_of_minima(size_t i, size_t j) {
    if (i == j)
        return i + 1 < N ? 2 : 1;
    return i == j + 1 || j == i + 1 ? -1 : 0;
}

static const double GIVEN[N] = {1, 4, 9, 16, 25}, SOLUTION[N] = {-2, -2, -2, -2, 9};
static const double FORM = 1 + 9 + 25 + 49 + 81; /* the squared steps of GIVEN */

TEST(factor_solution_and_inverse_have_their_closed_forms) {
    double factor[CELLS], solved[CELLS], inverse[CELLS], x[N];
    fill_minima(factor);
    fill_minima(solved);
    fill_minima(inverse);
    memcpy(x, GIVEN, sizeof x);
    assert_true(cholesky_factor(factor, N) && cholesky_solve(solved, x, N) &&
                cholesky_invert(inverse, N));
    for (size_t i = 0; i < N; i++) {
        assert_near(x[i], SOLUTION[i], 1e-13);
        for (size_t j = 0; j <= i; j++)
            assert_near(factor[i * N + j], 1, 1e-14);
        for (size_t j = 0; j < N; j++)
            assert_near(inverse[i * N + j], inverse_of_minima(i, j), 1e-13);
    }
    assert_near(quadratic_form(inverse, N, GIVEN, N), FORM, 1e-11);
}

TEST(an_indefinite_matrix_is_refused) {
    assert_false(cholesky_factor((double[]){1, 2, 2, 1}, 2));
    assert_false(cholesky_solve((double[]){1, 2, 2, 1}, (double[]){1, 1}, 2));
    assert_false(cholesky_invert((double[]){1, 2, 2, 1}, 2));
}

TEST(the_envelope_solves_a_regular_system_in_full) {
    AUTO_ARENA Arena memory = {0};
    Envelope matrix = envelope_new(N, (const size_t[N]){0}, &memory);
    double minima[CELLS], x[N];
    fill_minima(minima);
    for (size_t i = 0; i < N; i++)
        memcpy(envelope_row(&matrix, i), minima + i * N, (i + 1) * sizeof(double));
    memcpy(x, GIVEN, sizeof x);
    assert_int_equal(envelope_factor(&matrix, (const double[N]){0}), N);
    assert_relative(envelope_form(&matrix, x), FORM, 1e-13);
    assert_near(envelope_log_determinant(&matrix), 0, 1e-13);
    memcpy(x, GIVEN, sizeof x);
    envelope_solve(&matrix, x);
    for (size_t i = 0; i < N; i++)
        assert_near(x[i], SOLUTION[i], 1e-13);
}

TEST(an_unknown_that_earlier_ones_determine_is_zero) {
    /* Two separate links, each [1 -1; -1 1], which fix only x0 - x1 = 3 and x2 - x3 = 5. */
    AUTO_ARENA Arena memory = {0};
    Envelope links = envelope_new(4, (const size_t[]){0, 0, 2, 2}, &memory);
    for (size_t i = 0; i < 4; i++)
        for (size_t j = links.first[i]; j <= i; j++)
            envelope_row(&links, i)[j] = i == j ? 1 : -1;
    double x[] = {3, -3, 5, -5};
    const double expected[] = {3, 0, 5, 0};
    assert_int_equal(envelope_factor(&links, (const double[]){1e-8, 1e-8, 1e-8, 1e-8}), 2);
    envelope_solve(&links, x);
    for (size_t i = 0; i < 4; i++)
        assert_near(x[i], expected[i], 1e-15);
    assert_near(envelope_form(&links, (double[]){1, -1, 2, -2}), 5, 1e-15);
    assert_true(isnan(envelope_form(&links, (double[]){1, 0, -1, 0})));
}

TEST(the_ridged_form_of_one_outer_product_is_sherman_and_morrisons) {
    const double u[N] = {1, -2, 0, 3, 0.5}, ridge = 0.25;
    double matrix[CELLS] = {0}, singular[CELLS], whitened[N];
    add_outer(matrix, u, 2, N);
    memcpy(singular, matrix, sizeof matrix);
    assert_false(cholesky_factor_ridged(singular, N, 0, 1e-12));
    assert_true(cholesky_factor_ridged(matrix, N, ridge, 0));
    double along = 2 * square(dot(u, GIVEN, N)) / (ridge + 2 * dot(u, u, N));
    assert_relative(cholesky_ridged_form(matrix, N, GIVEN, whitened),
                    (dot(GIVEN, GIVEN, N) - along) / ridge, 1e-12);
}

RUN_TESTS(cmocka_unit_test(factor_solution_and_inverse_have_their_closed_forms),
          cmocka_unit_test(an_indefinite_matrix_is_refused),
          cmocka_unit_test(the_envelope_solves_a_regular_system_in_full),
          cmocka_unit_test(an_unknown_that_earlier_ones_determine_is_zero),
          cmocka_unit_test(the_ridged_form_of_one_outer_product_is_sherman_and_morrisons))
