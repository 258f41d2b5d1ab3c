/* Products of row-major matrices, for the loops whose cost grows with the square of the times.
 * Each entry is summed in the order of a plain loop, so vectorising changes no bit of it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* result = rows × matrix, for `count` rows of n and an n × `columns` matrix. */
void multiply_rectangular(const double *rows, size_t count, size_t n, const double *matrix,
                          size_t columns, double *result);

/* The same for an n × n matrix. */
void multiply_rows(const double *rows, size_t count, const double *matrix, size_t n,
                   double *result);

/* The same in half the time, for a matrix with zeros below its diagonal. */
void multiply_rows_by_upper(const double *rows, size_t count, const double *upper, size_t n,
                            double *result);

/* Adds rows′ rows to the lower triangle of an n × n sum, and spoils the rest of it. It is
 * quickest with many rows at once. */
void add_cross_product(const double *rows, size_t count, size_t n, double *sum);

/* Fills the `count` × `count` matrix rows × rows′. */
void inner_products(const double *rows, size_t count, size_t n, double *result);

/* Fills the smaller of rows × rows′ and rows′ rows, which share their positive eigenvalues, and
 * returns its side. With as many rows as columns it is the first. */
size_t smaller_product(const double *rows, size_t count, size_t n, double *result);

void mirror_lower_triangle(double *matrix, size_t n);
