#include "src/numerics/multiple_testing.h"

#include "src/numerics/order.h"

#include <math.h>

bool benjamini_hochberg(const double *p, size_t count, double *q, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, count);
    if (!allocated(context, &scratch) || !order_descending(p, count, order, context))
        return false;
    size_t tests = count_present(p, count);
    double smallest = 1;
    for (size_t i = 0; i < count; i++) {
        if (i < tests)
            smallest = fmin(smallest, p[order[i]] * (double)tests / (double)(tests - i));
        q[order[i]] = i < tests ? smallest : NAN;
    }
    return true;
}

bool find_called(const double *p, size_t count, Called *called, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t tests = count_present(p, count), passed = 0;
    size_t *needing = ARENA_NEW(&scratch, size_t, tests + 1); /* by the list size that each needs */
    if (!allocated(context, &scratch))
        return false;
    double per_p = (double)tests / USUAL_Q;
    for (size_t i = 0; i < count; i++)
        if (p[i] <= USUAL_Q)
            needing[min_size((size_t)ceil(p[i] * per_p), tests)]++;
    *called = (Called){.cutoff = -1};
    for (size_t size = 0; size <= tests; size++)
        if ((passed += needing[size]) >= size)
            called->count = passed;
    for (size_t i = 0; called->count > 0 && i < count; i++)
        if (p[i] <= USUAL_Q && p[i] * per_p <= (double)called->count)
            called->cutoff = fmax(called->cutoff, p[i]);
    return true;
}

bool holm(const double *p, size_t count, double *adjusted, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *order = ARENA_NEW(&scratch, size_t, count);
    if (!allocated(context, &scratch) || !order_descending(p, count, order, context))
        return false;
    size_t tests = count_present(p, count);
    double highest = 0;
    for (size_t left = count; left > 0; left--) {
        if (left <= tests)
            highest = fmax(highest, fmin(1, (double)left * p[order[left - 1]]));
        adjusted[order[left - 1]] = left <= tests ? highest : NAN;
    }
    return true;
}
