#include "src/methods/variance/flip_test.h"

#include "src/base/parallel.h"
#include "src/methods/variance/pairs.h"
#include "src/methods/variance/randomization.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/matrix.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { LEAST_DRAWS = 9999, MOST_DRAWS = 9999999 };
/* Stopping leaves p with a relative error of 10%, which a few pairs need not put up with. */
enum { ENOUGH_REACHED = 100, FEW_CONDITIONS = 10 };

/* Each gene's least-squares coefficients in one condition. */
typedef struct {
    const ConditionCurves *condition;
    const VarianceSpread *spread;
    size_t q;
    double *solver;       /* B (B′B)⁻¹, a row a time */
    double *coefficients; /* a row a gene; NaN first for a gene with no value */
} Projection;

typedef struct {
    const GeneCurves *curves;
    const VarianceBasis *basis;
    const Projection *projections;
    uint64_t seed;
    const Job *job;
    VarianceFlips *tests;
} Flipping;

DrawLimits variance_flip_draws(size_t condition_count, double level) {
    double needed = ceil(2 * (double)pair_count(condition_count) / level);
    return (DrawLimits){(size_t)fmin(MOST_DRAWS, fmax(LEAST_DRAWS, needed)),
                        condition_count > FEW_CONDITIONS ? ENOUGH_REACHED : 0};
}

/* A missing cell takes its time's mean, and the other cells there stretch away from the mean in
 * proportion. That keeps both the sum over genes and its variance right. */
static bool project_genes(void *user_data, Chunk chunk) {
    const Projection *task = user_data;
    size_t times = task->condition->time_count, q = task->q;
    double genes = (double)task->condition->gene_count;
    for (size_t row = chunk.begin; row < chunk.end; row++) {
        const double *w = task->spread->w + row * times;
        double *coefficients = task->coefficients + row * q;
        bool present = false;
        for (size_t t = 0; t < times; t++) {
            double value = task->spread->mean_w[t];
            if (!isnan(w[t])) {
                value += (w[t] - value) * (genes / task->condition->count[t]);
                present = true;
            }
            add_scaled(coefficients, task->solver + t * q, value, q);
        }
        if (!present)
            coefficients[0] = NAN;
    }
    return true;
}

static bool project(Projection *task, const SampledBasis *sampled, size_t genes, Arena *scratch,
                    Context *context) {
    size_t q = task->q, times = task->condition->time_count;
    task->solver = arena_alloc(scratch, times, q * sizeof(double));
    task->coefficients = arena_alloc(scratch, genes, q * sizeof(double));
    if (!allocated(context, scratch))
        return false;
    for (size_t t = 0; t < times; t++)
        for (size_t j = 0; j < q; j++)
            task->solver[t * q + j] = dot(sampled->inverse + j * q, sampled->at_times + t * q, q);
    return parallel_for(genes, VARIANCE_GENE_CHUNK, project_genes, task, context);
}

/* vector = L′ vector, for the Cholesky factor of a Gram matrix: orthonormal coordinates. */
static void make_orthonormal(const double *factor, size_t q, double *vectors, size_t count) {
    for (double *vector = vectors; vector < vectors + count * q; vector += q)
        for (size_t i = 0; i < q; i++) {
            double sum = 0;
            for (size_t j = i; j < q; j++)
                sum += factor[j * q + i] * vector[j];
            vector[i] = sum;
        }
}

/* The statistic is the first condition's sum of coefficients about the mean of both. A gene that
 * both have gives it half their sum, which is fixed, and half their difference, with a sign. */
static void arrange(const Projection *a, const Projection *b, size_t genes, Randomization *test) {
    size_t q = test->size, paired = 0, next_a = 0, next_b = test->chosen;
    double total[SPLINE_MAX_BASIS] = {0};
    for (size_t row = 0; row < genes; row++) {
        const double *in_a = a->coefficients + row * q, *in_b = b->coefficients + row * q;
        bool has_a = !isnan(in_a[0]), has_b = !isnan(in_b[0]);
        if (has_a && has_b) {
            double *block = test->flipped + paired++ % RANDOMIZATION_MAX_FLIPPED * q;
            for (size_t j = 0; j < q; j++) {
                block[j] += (in_a[j] - in_b[j]) / 2;
                test->fixed[j] += (in_a[j] + in_b[j]) / 2;
            }
        } else if (has_a || has_b) {
            size_t place = has_a ? next_a++ : next_b++;
            memcpy(test->shuffled + place * q, has_a ? in_a : in_b, q * sizeof(double));
            add_scaled(total, test->shuffled + place * q, 1, q);
        }
    }
    add_scaled(total, test->fixed, 2, q);
    double count_a = (double)a->condition->gene_count, count_b = (double)b->condition->gene_count;
    add_scaled(test->fixed, total, -count_a / (count_a + count_b), q);
}

/* Curves are compared at the times if those are the same, and otherwise over the part of the range
 * that both conditions cover: beyond it, extrapolation would drown any difference. */
static bool factor_gram(const Flipping *task, size_t first, size_t second, double *factor) {
    const ConditionCurves *a = &task->curves->conditions[first],
                          *b = &task->curves->conditions[second];
    size_t q = task->basis->size;
    if (variance_same_times(a, b)) {
        memcpy(factor, task->basis->sampled[first].gram, q * q * sizeof *factor);
        return cholesky_factor(factor, q);
    }
    double from = fmax(a->u[0], b->u[0]),
           to = fmin(a->u[a->time_count - 1], b->u[b->time_count - 1]);
    if (from > 0 || to < 1) {
        for (size_t i = 0; i < (size_t)2 * VARIANCE_GRID; i++) {
            size_t c = i % 2 ? first : second, point = i / 2;
            double u = variance_grid_u(&task->curves->conditions[c], point);
            if (from <= u && u <= to)
                add_outer(factor, task->basis->sampled[c].at_grid + point * q, 1, q);
        }
        if (from < to && cholesky_factor(factor, q))
            return true;
    }
    memcpy(factor, task->basis->gram, q * q * sizeof *factor);
    return cholesky_factor(factor, q);
}

static bool test_pair(void *user_data, Chunk chunk) {
    const Flipping *task = user_data;
    AUTO_ARENA Arena scratch = {0};
    size_t first = 0, second = 0, q = task->basis->size, genes = task->curves->gene_count;
    pair_members(chunk.index, task->curves->condition_count, &first, &second);
    const Projection *a = &task->projections[first], *b = &task->projections[second];
    size_t paired = 0;
    for (size_t row = 0; row < genes; row++)
        paired += !isnan(a->coefficients[row * q]) && !isnan(b->coefficients[row * q]);
    Randomization test = {
        .size = q,
        .flipped_count = min_size(paired, RANDOMIZATION_MAX_FLIPPED),
        .shuffled_count = a->condition->gene_count + b->condition->gene_count - 2 * paired,
        .chosen = a->condition->gene_count - paired,
    };
    test.flipped = arena_alloc(&scratch, test.flipped_count, q * sizeof(double));
    test.shuffled = arena_alloc(&scratch, test.shuffled_count, q * sizeof(double));
    double *factor = arena_alloc(&scratch, q, q * sizeof(double));
    if (scratch.failed)
        return false;
    arrange(a, b, genes, &test);

    /* The test is valid in any coordinates, so a factor that fails costs only power. */
    if (factor_gram(task, first, second, factor)) {
        make_orthonormal(factor, q, test.fixed, 1);
        make_orthonormal(factor, q, test.flipped, test.flipped_count);
        make_orthonormal(factor, q, test.shuffled, test.shuffled_count);
    }
    task->tests->least_p[chunk.index] = randomization_least_p(&test, task->tests->draws.most);
    /* Each pair has its own stream: if they shared one, two draws that flip every gene would raise
     * the smallest p of all pairs at once. */
    Random random;
    random_start(&random, task->seed, chunk.index);
    return randomization_p(&test, task->tests->draws, &random, task->job,
                           &task->tests->p[chunk.index]);
}

bool variance_flip_tests(const GeneCurves *curves, const VarianceSpread *spreads,
                         const VarianceBasis *basis, DrawLimits draws, uint64_t seed,
                         VarianceFlips *tests, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t pairs = pair_count(curves->condition_count);
    *tests =
        (VarianceFlips){ALLOCATE(context, double, pairs), ALLOCATE(context, double, pairs), draws};
    Projection *projections = ARENA_NEW(&scratch, Projection, curves->condition_count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t c = 0; pairs > 0 && c < curves->condition_count; c++) {
        projections[c] = (Projection){&curves->conditions[c], &spreads[c], basis->size, NULL, NULL};
        if (!project(&projections[c], &basis->sampled[c], curves->gene_count, &scratch, context))
            return false;
    }
    Flipping task = {curves, basis, projections, seed, context->job, tests};
    return parallel_for(pairs, 1, test_pair, &task, context);
}
