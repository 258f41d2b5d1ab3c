#include "src/numerics/helmert.h"

#include <math.h>

void helmert_contrasts(double *series, size_t count) {
    double first = series[0], sum = 0;
    for (size_t j = 0; j < count; j++) {
        double before = (double)(j + 1), next = series[j + 1] - first;
        series[j] = (sum - before * next) / sqrt(before * (before + 1));
        sum += next;
    }
}

void helmert_add_series(const double *contrasts, size_t stride, size_t count, double mean,
                        double *series) {
    double shared = mean; /* by all values up to j */
    for (size_t j = count; j-- > 0;) {
        double before = (double)(j + 1), step = contrasts[j * stride] / sqrt(before * (before + 1));
        series[j + 1] += shared - before * step;
        shared += step;
    }
    series[0] += shared;
}
