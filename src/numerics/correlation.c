#include "src/numerics/correlation.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

/* Replaces values by their ranks less the mean rank. */
static bool centre_ranks(double *values, size_t count, size_t *order, Context *context) {
    if (!order_descending(values, count, order, context))
        return false;
    for (size_t begin = 0, end; begin < count; begin = end) {
        for (end = begin + 1; end < count && values[order[end]] == values[order[begin]];)
            end++;
        for (size_t i = begin; i < end; i++)
            values[order[i]] = ((double)(begin + end) - (double)count) / 2;
    }
    return true;
}

bool spearman(const double *a, const double *b, size_t count, double *correlation,
              Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *x = ARENA_NEW(&scratch, double, count), *y = ARENA_NEW(&scratch, double, count);
    size_t *order = ARENA_NEW(&scratch, size_t, count), pairs = 0;
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (isnan(a[i]) || isnan(b[i]))
            continue;
        x[pairs] = a[i];
        y[pairs++] = b[i];
    }
    if (!centre_ranks(x, pairs, order, context) || !centre_ranks(y, pairs, order, context))
        return false;
    double scale = sqrt(dot(x, x, pairs) * dot(y, y, pairs));
    *correlation = scale > 0 ? dot(x, y, pairs) / scale : NAN;
    return true;
}
