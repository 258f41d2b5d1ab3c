#include "src/numerics/product.h"

#include "src/numerics/vector.h"

#include <string.h>

/* Two rows of the result take four terms at a time: that fills the sixteen vector registers, and
 * leaves the arithmetic, not the loads, as the limit. */
enum { TERMS = 4 };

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

static inline void add_to_two(double *restrict first, double *restrict second,
                              const double *restrict terms, size_t n, const double a[TERMS],
                              const double b[TERMS], size_t length) {
    for (size_t j = 0; j < length; j++) {
        double w = terms[j], x = terms[n + j], y = terms[2 * n + j], z = terms[3 * n + j];
        first[j] = first[j] + a[0] * w + a[1] * x + a[2] * y + a[3] * z;
        second[j] = second[j] + b[0] * w + b[1] * x + b[2] * y + b[3] * z;
    }
}

static inline void add_to_one(double *restrict row, const double *restrict terms, size_t n,
                              const double a[TERMS], size_t length) {
    for (size_t j = 0; j < length; j++)
        row[j] = row[j] + a[0] * terms[j] + a[1] * terms[n + j] + a[2] * terms[2 * n + j] +
                 a[3] * terms[3 * n + j];
}

static inline void add_product(const Product *product, size_t rows, double *result) {
    size_t n = product->n, k = 0;
    for (; k + TERMS <= product->term_count; k += TERMS) {
        size_t from = product->upper_terms ? k : 0;
        const double *terms = product->terms + k * n + from;
        for (size_t i = 0; i < rows; i += 2) {
            bool two = i + 1 < rows;
            double a[TERMS], b[TERMS], *row = result + i * n + from;
            for (size_t t = 0; t < TERMS; t++) {
                a[t] = factor_at(product, i, k + t);
                b[t] = factor_at(product, i + two, k + t);
            }
            size_t length = product->lower_result ? i + 1 + two : n - from;
            if (two)
                add_to_two(row, row + n, terms, n, a, b, length);
            else
                add_to_one(row, terms, n, a, length);
        }
    }
    for (; k < product->term_count; k++)
        for (size_t i = 0; i < rows; i++)
            add_scaled(result + i * n, product->terms + k * n, factor_at(product, i, k),
                       product->lower_result ? i + 1 : n);
}

void multiply_rows(const double *rows, size_t count, const double *matrix, size_t n,
                   double *result) {
    memset(result, 0, count * n * sizeof *result);
    add_product(&(Product){rows, n, 1, matrix, n, n, false, false}, count, result);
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
        for (; j + TERMS <= i + 1; j += TERMS) {
            const double *others = rows + j * n;
            double sums[TERMS] = {0};
            for (size_t k = 0; k < n; k++)
                for (size_t t = 0; t < TERMS; t++)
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
