/* Small symmetric matrices, row-major and full. */
#pragma once

#include "src/numerics/vector.h"

/* matrix += weight × vector vector′ */
static inline void add_outer(double *matrix, const double *vector, double weight, size_t n) {
    for (size_t i = 0; i < n; i++)
        if (vector[i] != 0)
            add_scaled(matrix + i * n, vector, weight * vector[i], n);
}

/* vector′ M vector, for the leading n × n of a matrix with rows of `stride`. */
static inline double quadratic_form(const double *matrix, size_t stride, const double *vector,
                                    size_t n) {
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += vector[i] * dot(matrix + i * stride, vector, n);
    return sum;
}
