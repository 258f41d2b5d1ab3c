#include "src/numerics/bspline.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"

static const double POINTS[] = {0, 0.1, 0.3, 0.55, 0.9, 1};

TEST(without_knots_the_basis_is_bernsteins) {
    const double binomials[] = {1, 3, 3, 1};
    double rows[COUNT_OF(POINTS)][4];
    AUTO_CONTEXT Context context = {0};
    assert_ok(
        bspline_rows(&(Spline){.degree = 3}, POINTS, COUNT_OF(POINTS), (double *)rows, &context),
        &context);
    for (size_t i = 0; i < COUNT_OF(POINTS); i++)
        for (int j = 0; j < 4; j++)
            assert_near(rows[i][j], binomials[j] * pow(POINTS[i], j) * pow(1 - POINTS[i], 3 - j),
                        1e-15);
}

TEST(hat_functions_have_the_gram_matrix_of_their_widths) {
    const double left = 0.3, right = 0.7;
    const double expected[] = {left / 3,  left / 6, 0,         left / 6, (left + right) / 3,
                               right / 6, 0,        right / 6, right / 3};
    double gram[9] = {NAN};
    AUTO_CONTEXT Context context = {0};
    assert_ok(bspline_gram(&(Spline){1, 1, {left}}, gram, &context), &context);
    for (size_t cell = 0; cell < 9; cell++)
        assert_near(gram[cell], expected[cell], 1e-15);
}

TEST(truncated_powers_draw_the_same_curve) {
    enum { DEGREE = 3, Q = DEGREE + 3 };
    const Spline spline = {DEGREE, 2, {0.25, 0.6}};
    const double coefficients[Q] = {2, -1, 0.5, 3, -2, 1};
    double rows[COUNT_OF(POINTS) * Q], matrix[Q * Q];
    AUTO_CONTEXT Context context = {0};
    assert_int_equal(bspline_size(&spline), Q);
    assert_ok(bspline_rows(&spline, POINTS, COUNT_OF(POINTS), rows, &context) &&
                  bspline_to_truncated(&spline, matrix, &context),
              &context);
    for (size_t i = 0; i < COUNT_OF(POINTS); i++) {
        double value = 0, u = POINTS[i];
        for (size_t j = 0; j < Q; j++)
            value += dot(matrix + j * Q, coefficients, Q) *
                     (j <= DEGREE ? pow(u, (double)j)
                                  : pow(fmax(0, u - spline.knots[j - DEGREE - 1]), DEGREE));
        assert_near(value, dot(rows + i * Q, coefficients, Q), 1e-12);
    }
}

TEST(knots_are_sorted_and_bad_ones_refused) {
    AUTO_CONTEXT Context context = {0};
    Spline spline = {2, 2, {0.7, 0.2}};
    assert_ok(spline_check(&spline, &context), &context);
    const double edges[] = {0, 0.2, 0.7, 1};
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        assert_near(spline_edge(&spline, i), edges[i], 0);
    assert_near(spline_even(2, 2).knots[1], 0.667, 0);
    assert_refused(spline_check(&(Spline){2, 1, {1}}, &context), &context, "outside");
    assert_refused(spline_check(&(Spline){2, 1, {NAN}}, &context), &context, "outside");
    assert_refused(spline_check(&(Spline){2, 2, {0.5, 0.5}}, &context), &context, "coincide");
    assert_refused(spline_check(&(Spline){.degree = SPLINE_MAX_DEGREE + 1}, &context), &context,
                   "degree up to");
}

TEST(a_point_outside_the_range_is_refused) {
    AUTO_CONTEXT Context context = {0};
    double row[3];
    assert_refused(bspline_rows(&(Spline){.degree = 2}, (double[]){1.5}, 1, row, &context),
                   &context, "cannot be evaluated");
}

RUN_TESTS(cmocka_unit_test(without_knots_the_basis_is_bernsteins),
          cmocka_unit_test(hat_functions_have_the_gram_matrix_of_their_widths),
          cmocka_unit_test(truncated_powers_draw_the_same_curve),
          cmocka_unit_test(knots_are_sorted_and_bad_ones_refused),
          cmocka_unit_test(a_point_outside_the_range_is_refused))
