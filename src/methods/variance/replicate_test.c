#include "src/methods/variance/replicate_test.h"

#include "src/methods/variance/pairs.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

/* Replicates whose means of W vary less than this are copies, and measure no noise. */
static const double LEAST_VARIANCE = 1e-20;

typedef struct {
    double count, mean;
} Cell;

/* A column for each time that is used. The first row has the differences of the means, over their
 * standard errors at unit variance. Each series then has its residuals, 0 where it is missing,
 * scaled so that their cross-product is the pooled covariance S. */
typedef struct {
    size_t times, series, stride;
    double freedom; /* summed over the times */
    double *rows;
} Comparison;

static Cell cell_of(const VarianceReplicates *replicates, size_t t) {
    Cell cell = {0};
    for (size_t i = 0; i < replicates->count; i++)
        if (!isnan(replicates->series[i].mean_w[t])) {
            cell.count++;
            cell.mean += replicates->series[i].mean_w[t];
        }
    cell.mean /= cell.count;
    return cell;
}

/* Each time has its own counts, so that a series with a missing sample is used at its other times.
 */
static void add_time(Comparison *sums, const VarianceReplicates *const sides[2],
                     const size_t at[2]) {
    const Cell cells[] = {cell_of(sides[0], at[0]), cell_of(sides[1], at[1])};
    if (cells[0].count < 2 || cells[1].count < 2)
        return;
    double freedom = cells[0].count + cells[1].count - 2;
    sums->rows[sums->times] =
        (cells[0].mean - cells[1].mean) / sqrt(1 / cells[0].count + 1 / cells[1].count);
    sums->freedom += freedom;
    for (size_t side = 0, row = 1; side < 2; side++)
        for (size_t i = 0; i < sides[side]->count; i++, row++) {
            double residual = sides[side]->series[i].mean_w[at[side]] - cells[side].mean;
            sums->rows[row * sums->stride + sums->times] =
                isnan(residual) ? 0 : residual / sqrt(freedom);
        }
    sums->times++;
}

/* On `length` entries of each row, which span k dimensions. These are correlated, so they count as
 * only e: Huynh and Feldt's correction. */
static double f_test(const Comparison *sums, const double *rows, size_t length, double k) {
    double trace = 0, trace_of_square = 0, f = sums->freedom / (double)sums->times;
    for (size_t i = 1; i <= sums->series; i++)
        for (size_t j = 1; j <= i; j++) {
            double product = dot(rows + i * sums->stride, rows + j * sums->stride, length);
            trace += i == j ? product : 0;
            trace_of_square += (i == j ? 1 : 2) * square(product);
        }
    if (trace < LEAST_VARIANCE)
        return NAN;
    double g = square(trace) / trace_of_square;
    double e = g < f ? fmin(fmax(((f + 1) * g - 2) / (f - g), 1), k) : k;
    return gsl_cdf_fdist_Q(dot(rows, rows, length) / trace, e, e * f);
}

/* Where whole series lie high or low, a few that happen to agree make e far too large, and the F
 * test alone has a false-positive rate of up to 15%. So a difference must also show in the rows'
 * means alone or in the centred rows alone. Each row has room for its mean after its times. */
static double p_value(const Comparison *sums) {
    size_t times = sums->times;
    double whole = f_test(sums, sums->rows, times, (double)times);
    for (size_t i = 0; i <= sums->series; i++) {
        double *row = sums->rows + i * sums->stride;
        row[times] = gsl_stats_mean(row, 1, times);
        for (size_t t = 0; t < times; t++)
            row[t] -= row[times];
    }
    double level = f_test(sums, sums->rows + times, 1, 1);
    double shape = f_test(sums, sums->rows, times, (double)times - 1);
    return isnan(whole) ? NAN : fmax(whole, fmin(level, shape));
}

static bool test_pair(const GeneCurves *curves, const VarianceReplicates *replicates, size_t pair,
                      ReplicateTests *tests, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t first = 0, second = 0;
    pair_members(pair, curves->condition_count, &first, &second);
    const ConditionCurves *a = &curves->conditions[first], *b = &curves->conditions[second];
    const VarianceReplicates *const sides[] = {&replicates[first], &replicates[second]};
    tests->p[pair] = NAN;
    if (sides[0]->count == 0 || sides[1]->count == 0)
        return true;
    size_t fewer = min_size(a->time_count, b->time_count);
    Comparison sums = {.series = sides[0]->count + sides[1]->count, .stride = fewer + 1};
    sums.rows = arena_alloc(&scratch, 1 + sums.series, sums.stride * sizeof(double));
    if (!allocated(context, &scratch))
        return false;
    for (size_t at[2] = {0, 0}; at[0] < a->time_count && at[1] < b->time_count;) {
        bool same = variance_same_u(a->u[at[0]], b->u[at[1]]), earlier = a->u[at[0]] < b->u[at[1]];
        if (same)
            add_time(&sums, sides, at);
        at[0] += same || earlier;
        at[1] += same || !earlier;
    }
    if (2 * sums.times >= fewer)
        tests->p[pair] = p_value(&sums);
    if (!isnan(tests->p[pair])) {
        tests->tested++;
        tests->partial += sums.times < max_size(a->time_count, b->time_count);
    }
    return true;
}

bool variance_replicate_tests(const GeneCurves *curves, const VarianceReplicates *replicates,
                              ReplicateTests *tests, Context *context) {
    size_t pairs = pair_count(curves->condition_count);
    *tests = (ReplicateTests){.p = ALLOCATE(context, double, pairs)};
    if (!allocated(context, NULL))
        return false;
    for (size_t pair = 0; pair < pairs; pair++)
        if (!report_progress(context, pair, pairs) ||
            !test_pair(curves, replicates, pair, tests, context))
            return false;
    return true;
}
