#include "src/methods/scaled_bayes/shape.h"

#include "src/base/parallel.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/product.h"

#include <string.h>

enum { GENES_PER_CHUNK = 1024, ROWS_PER_BATCH = 16 };
enum { MOST_ROUNDS = 200, SAMPLE_GENES = 2048, SAMPLE_PER_DIMENSION = 20 };
static const double SETTLED = 1e-4, SMALLEST_PIVOT = 1e-10;

typedef struct {
    Residuals residuals;
    size_t count; /* of evenly spaced genes */
    size_t most_rows;
    const double *whitening; /* NULL for none */
    double *sums;            /* a lower triangle a chunk */
} ShapeRound;

static size_t gene_at(const ShapeRound *round, size_t i) {
    return round->residuals.genes[i * round->residuals.count / round->count];
}

/* The rows of several genes are multiplied together, so that each matrix is read once for all. */
static bool add_genes(void *user_data, Chunk chunk) {
    const ShapeRound *round = user_data;
    const Residuals *residuals = &round->residuals;
    size_t d = residuals->dimension, room = (ROWS_PER_BATCH + round->most_rows) * d;
    AUTO_ARENA Arena scratch = {0};
    double *batch = ARENA_NEW(&scratch, double, 2 * room);
    for (size_t i = chunk.begin, end = i; batch && i < chunk.end;) {
        size_t rows = 0;
        for (; end < chunk.end && rows < ROWS_PER_BATCH; end++) {
            size_t gene = gene_at(round, end), f = (size_t)residuals->f[gene];
            memcpy(batch + rows * d, residuals->rows + gene * residuals->stride,
                   f * d * sizeof *batch);
            rows += f;
        }
        double *whitened = round->whitening ? batch + room : batch;
        if (round->whitening)
            multiply_rows_by_upper(batch, rows, round->whitening, d, whitened);
        for (size_t at = 0; i < end; i++) {
            size_t length = (size_t)residuals->f[gene_at(round, i)] * d;
            double factor = 1 / sqrt(dot(whitened + at, whitened + at, length));
            for (size_t stop = at + length; at < stop; at++)
                batch[at] *= factor;
        }
        add_cross_product(batch, rows, d, round->sums + chunk.index * d * d);
    }
    return batch != NULL;
}

/* `factor` is scratch of the matrix's size. */
static bool factorise(CommonShape *shape, size_t d, double *factor, Context *context) {
    memcpy(factor, shape->matrix, d * d * sizeof(double));
    if (!cholesky_factor_ridged(factor, d, 0, SMALLEST_PIVOT))
        return fail(context, FAILURE_DATA,
                    "the genes' common covariance is singular: there are too few genes, a time is "
                    "the same in all replicates, or each series was centred; leave a time out with "
                    "--times, or use --statistic linear");
    cholesky_ridged_whitening(factor, d, shape->whitening);
    return true;
}

/* Replaces the shape by the next, and says how far its entries moved. */
static bool improve(ShapeRound round, CommonShape *shape, double *moved, Context *context) {
    size_t d = round.residuals.dimension;
    /* With d genes or more in a chunk, the chunks' sums take less memory than the data. */
    size_t chunk_size = max_size(chunk_size_for(round.most_rows * d * d, GENES_PER_CHUNK), d);
    size_t chunks = chunk_count(round.count, chunk_size);
    AUTO_ARENA Arena scratch = {0};
    double *sum = round.sums = ARENA_NEW(&scratch, double, (chunks * d * d)), trace = 0;
    if (!allocated(context, &scratch) ||
        !parallel_for(round.count, chunk_size, add_genes, &round, context))
        return false;
    for (size_t chunk = 1; chunk < chunks; chunk++)
        add_scaled(sum, sum + chunk * d * d, 1, d * d);
    for (size_t j = 0; j < d; j++)
        trace += sum[j * d + j];
    *moved = 0;
    for (size_t i = 0; i < d; i++) {
        for (size_t j = 0; j <= i; j++) {
            double entry = sum[i * d + j] * (double)d / trace;
            *moved = fmax(*moved, fabs(entry - shape->matrix[i * d + j]));
            shape->matrix[i * d + j] = shape->matrix[j * d + i] = entry;
        }
    }
    return factorise(shape, d, sum, context);
}

bool common_shape_fit(Residuals residuals, CommonShape *shape, Context *context) {
    size_t d = residuals.dimension;
    *shape = (CommonShape){ALLOCATE(context, double, (d * d)), ALLOCATE(context, double, (d * d))};
    if (!allocated(context, NULL))
        return false;
    for (size_t j = 0; j < d; j++)
        shape->matrix[j * d + j] = 1;
    /* Each iteration removes most of the error, so it converges on a sample of genes and only
     * finishes on all of them. */
    size_t sample = min_size(residuals.count, max_size(SAMPLE_GENES, SAMPLE_PER_DIMENSION * d));
    ShapeRound round = {residuals, sample, residuals.stride / max_size(d, 1), NULL, NULL};
    double moved = INFINITY;
    for (int done = 0; moved > SETTLED && done < MOST_ROUNDS; done++) {
        if (!improve(round, shape, &moved, context))
            return false;
        round.whitening = shape->whitening;
    }
    round.count = residuals.count;
    return sample == residuals.count || improve(round, shape, &moved, context);
}
