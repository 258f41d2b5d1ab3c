#include "src/numerics/inverse_root.h"
#include "src/numerics/product.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"

enum { MOST = 11, CELLS = MOST * MOST };

static void fill(double *cells, uint64_t stream) {
    Random random;
    gsl_rng *rng = random_start(&random, 1, stream);
    for (size_t i = 0; i < CELLS; i++)
        cells[i] = gsl_rng_uniform(rng) - 0.5;
}

static double strided_dot(const double *a, size_t a_step, const double *b, size_t b_step,
                          size_t length) {
    double sum = 0;
    for (size_t k = 0; k < length; k++)
        sum += a[k * a_step] * b[k * b_step];
    return sum;
}

static void check_shape(size_t count, size_t n) {
    double rows[CELLS], matrix[CELLS], result[CELLS];
    fill(rows, 1);
    fill(matrix, 2);
    multiply_rows(rows, count, matrix, n, result);
    for (size_t i = 0; i < count * n; i++)
        assert_near(result[i], strided_dot(rows + i / n * n, 1, matrix + i % n, n, n), 0);

    for (size_t i = 0; i < n * n; i++)
        matrix[i] = i / n > i % n ? 0 : matrix[i];
    multiply_rows_by_upper(rows, count, matrix, n, result);
    for (size_t i = 0; i < count * n; i++)
        assert_near(result[i], strided_dot(rows + i / n * n, 1, matrix + i % n, n, n), 0);

    size_t side = smaller_product(rows, count, n, result);
    assert_int_equal(side, min_size(count, n));
    for (size_t i = 0; i < side; i++)
        for (size_t j = 0; j < side; j++)
            assert_near(result[i * side + j],
                        count <= n ? dot(rows + i * n, rows + j * n, n)
                                   : strided_dot(rows + i, n, rows + j, n, count),
                        0);
}

TEST(products_of_every_small_shape_equal_plain_loops_to_the_bit) {
    for (size_t count = 0; count <= MOST; count++)
        for (size_t n = 1; n <= MOST; n++)
            check_shape(count, n);
}

/* Each row of U lies along an axis, so that A stays diagonal. */
static bool root_is_exact(double condition, size_t rows) {
    AUTO_CONTEXT Context context = {0};
    double diagonal[MOST], u[CELLS] = {0}, x[CELLS], result[MOST];
    fill(x, 3);
    for (size_t i = 0; i < MOST; i++) {
        diagonal[i] = 0.01 * pow(condition, (double)i / (MOST - 1));
        u[i * MOST + i] = i < rows ? sqrt(diagonal[i]) : 0;
    }
    InverseRoot root;
    double *scratch = ALLOCATE(&context, double, inverse_root_scratch_size(rows));
    assert_ok(inverse_root_prepare(diagonal, MOST, &root, &context), &context);
    if (!inverse_root_apply(&root, x, u, rows, scratch, result))
        return false;
    for (size_t i = 0; i < MOST; i++)
        assert_relative(result[i], x[i] / sqrt(diagonal[i] * (i < rows ? 2 : 1)), 1e-9);
    return true;
}

TEST(the_inverse_root_holds_at_any_condition_that_leaves_digits) {
    for (int power = 0; power <= 12; power++)
        for (size_t rows = 0; rows < MOST; rows += 5)
            assert_true(root_is_exact(pow(10, power), rows));
    assert_false(root_is_exact(1e14, 2));
}

RUN_TESTS(cmocka_unit_test(products_of_every_small_shape_equal_plain_loops_to_the_bit),
          cmocka_unit_test(the_inverse_root_holds_at_any_condition_that_leaves_digits))
