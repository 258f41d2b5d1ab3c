#include "src/methods/gene_sets/overlap.h"

#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"

#include <float.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

const double *log_factorials(size_t most, Arena *memory) {
    double *table = ARENA_NEW(memory, double, most + 1);
    for (size_t n = 0; table && n <= most; n++)
        table[n] = gsl_sf_lnfact((unsigned)n);
    return table;
}

static double log_choose(const double *factorials, size_t n, size_t k) {
    return factorials[n] - factorials[k] - factorials[n - k];
}

/* The same for an overlap above the mean, from where the terms fall. They are summed as ratios to
 * the first, so a tail too small for a double keeps its logarithm. */
static double log_far_tail(const double *factorials, size_t total, size_t size, size_t drawn,
                           size_t overlap) {
    double sum = 1, term = 1;
    for (size_t k = overlap; k < min_size(size, drawn) && term > DBL_EPSILON * sum; k++) {
        term *= (double)(size - k) * (double)(drawn - k) /
                ((double)(k + 1) * (double)(total + k + 1 - size - drawn));
        sum += term;
    }
    return log_choose(factorials, size, overlap) +
           log_choose(factorials, total - size, drawn - overlap) -
           log_choose(factorials, total, drawn) + log(sum);
}

double log_hypergeometric_tail(const double *factorials, size_t total, size_t size, size_t drawn,
                               size_t overlap) {
    if (overlap == 0 || overlap + total <= size + drawn)
        return 0;
    if ((double)overlap * (double)total > (double)size * (double)drawn)
        return fmin(0, log_far_tail(factorials, total, size, drawn, overlap));
    /* Fewer members in the list are more of them outside it. */
    return log1p(-exp(log_far_tail(factorials, total, size, total - drawn, size - overlap + 1)));
}

bool test_sets(const SetMatch *match, const double *factorials, Background background,
               const size_t *genes, size_t gene_count, SetTests *tests, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t total = background_size(match, background), sets = match->of_sets.count;
    bool *is_listed = ARENA_NEW(&scratch, bool, match->of_units.count);
    uint32_t *overlaps = ARENA_NEW(&scratch, uint32_t, sets);
    double *surprise = ARENA_NEW(&scratch, double, sets), *p = ARENA_NEW(&scratch, double, sets);
    double *q = ARENA_NEW(&scratch, double, sets);
    size_t *order = ARENA_NEW(&scratch, size_t, sets);
    if (!allocated(context, &scratch))
        return false;
    *tests = (SetTests){0};
    for (size_t i = 0; i < gene_count; i++) {
        size_t unit = match->unit_of[genes[i]];
        Members holders = members_of(&match->of_units, unit);
        if (is_listed[unit] || (background == BACKGROUND_SETS && holders.count == 0))
            continue;
        is_listed[unit] = true;
        tests->units++;
        for (size_t j = 0; j < holders.count; j++)
            overlaps[holders.items[j]]++;
    }
    if (tests->units == 0)
        return true;
    for (size_t s = 0; s < sets; s++) {
        size_t size = members_of(&match->of_sets, s).count;
        bool is_tested = set_size_is_tested(size);
        surprise[s] = is_tested ? 0 - log_hypergeometric_tail(factorials, total, size, tests->units,
                                                              overlaps[s])
                                : NAN;
        p[s] = is_tested ? fmax(exp(-surprise[s]), DBL_MIN) : NAN;
        tests->count += is_tested;
    }
    tests->tests = ALLOCATE(context, SetTest, tests->count);
    if (!allocated(context, NULL) || !benjamini_hochberg(p, sets, q, context) ||
        !order_descending(surprise, sets, order, context))
        return false;
    for (size_t i = 0; i < tests->count; i++) {
        size_t s = order[i], size = members_of(&match->of_sets, s).count;
        double expected = (double)size * (double)tests->units / (double)total;
        tests->tests[i] = (SetTest){s, size, overlaps[s], overlaps[s] / expected, p[s], q[s]};
    }
    return true;
}

size_t enriched_count(const SetTests *tests) {
    size_t count = 0;
    while (count < tests->count && tests->tests[count].q <= ENRICHED_Q)
        count++;
    return count;
}
