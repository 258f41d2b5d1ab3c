#include "src/numerics/product.h"

#include "src/base/attributes.h"
#include "src/numerics/vector.h"

#include <string.h>

enum { LANES = 4, BLOCK_ROWS = 4 };

typedef struct {
    const double *factors; /* that of term k in row i is at i × by_row + k × by_term */
    size_t by_row, by_term;
    const double *terms; /* rows of n */
    size_t term_count, n;
    bool upper_terms, lower_result;
} Product;

static inline double factor_at(const Product *product, size_t i, size_t k) {
    return product->factors[i * product->by_row + k * product->by_term];
}

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

/* Adds to `rows` rows of the result, in the columns from `first` to the end of the block that
 * starts at `block`. The sums stay in registers meanwhile. */
static ALWAYS_INLINE void add_block(const Product *product, size_t top, size_t rows, size_t block,
                                    size_t first, double *result) {
    size_t n = product->n, end = product->upper_terms ? block + LANES : product->term_count;
    Lanes sums[BLOCK_ROWS], terms;
#pragma GCC unroll 4
    for (size_t i = 0; i < rows; i++)
        memcpy(&sums[i], result + (top + i) * n + block, sizeof terms);
    for (size_t k = 0; k < end; k++) {
        memcpy(&terms, product->terms + k * n + block, sizeof terms);
#pragma GCC unroll 4
        for (size_t i = 0; i < rows; i++)
            sums[i] += factor_at(product, top + i, k) * terms;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < rows; i++) {
        double *row = result + (top + i) * n, lanes[LANES];
        memcpy(first == block ? row + block : lanes, &sums[i], sizeof terms);
        for (size_t j = first; first > block && j < block + LANES; j++)
            row[j] = lanes[j - block];
    }
}

/* The last block of columns overlaps the one before it, in place of being narrower. */
static ALWAYS_INLINE void add_rows(const Product *product, size_t top, size_t rows,
                                   double *result) {
    size_t n = product->n, columns = product->lower_result ? top + rows : n;
    for (size_t first = 0; first < columns; first += LANES)
        add_block(product, top, rows, min_size(first, n - LANES), first, result);
}

WIDEST_VECTORS static void add_product(const Product *product, size_t rows, double *result) {
    size_t n = product->n, top = 0;
    for (; n >= LANES && top + BLOCK_ROWS <= rows; top += BLOCK_ROWS)
        add_rows(product, top, BLOCK_ROWS, result);
    for (; n >= LANES && top < rows; top++)
        add_rows(product, top, 1, result);
    for (; top < rows; top++)
        for (size_t k = 0; k < product->term_count; k++)
            add_scaled(result + top * n, product->terms + k * n, factor_at(product, top, k), n);
}

void multiply_rectangular(const double *rows, size_t count, size_t n, const double *matrix,
                          size_t columns, double *result) {
    memset(result, 0, count * columns * sizeof *result);
    add_product(&(Product){rows, n, 1, matrix, n, columns, false, false}, count, result);
}

void multiply_rows(const double *rows, size_t count, const double *matrix, size_t n,
                   double *result) {
    multiply_rectangular(rows, count, n, matrix, n, result);
}

void multiply_rows_by_upper(const double *rows, size_t count, const double *upper, size_t n,
                            double *result) {
    memset(result, 0, count * n * sizeof *result);
    add_product(&(Product){rows, n, 1, upper, n, n, true, false}, count, result);
}

void add_cross_product(const double *rows, size_t count, size_t n, double *sum) {
    add_product(&(Product){rows, 1, n, rows, count, n, false, true}, n, sum);
}

/* Four sums at once, as each addition to one must wait for the last. */
void inner_products(const double *rows, size_t count, size_t n, double *result) {
    for (size_t i = 0; i < count; i++) {
        const double *row = rows + i * n;
        size_t j = 0;
        for (; j + LANES <= i + 1; j += LANES) {
            const double *others = rows + j * n;
            double sums[LANES] = {0};
            for (size_t k = 0; k < n; k++)
                for (size_t t = 0; t < LANES; t++)
                    sums[t] += row[k] * others[t * n + k];
            memcpy(result + i * count + j, sums, sizeof sums);
        }
        for (; j <= i; j++)
            result[i * count + j] = dot(row, rows + j * n, n);
    }
    mirror_lower_triangle(result, count);
}

size_t smaller_product(const double *rows, size_t count, size_t n, double *result) {
    if (count <= n) {
        inner_products(rows, count, n, result);
        return count;
    }
    memset(result, 0, n * n * sizeof *result);
    add_cross_product(rows, count, n, result);
    mirror_lower_triangle(result, n);
    return n;
}

void mirror_lower_triangle(double *matrix, size_t n) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            matrix[j * n + i] = matrix[i * n + j];
}
