#include "src/methods/bayes/pooled.h"

#include "src/base/parallel.h"
#include "src/numerics/eigen.h"
#include "src/numerics/product.h"
#include "src/numerics/variance_prior.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { GENES_PER_CHUNK = 2048, ROWS_PER_BATCH = 16 };
static const double SINGULAR_RATIO = 1e-12, LARGEST_SUM_OF_SQUARES = 1e100;

typedef struct {
    const Reduction *reduction;
    Pooled *pooled;
    double *sums; /* of S, a lower triangle a chunk */
    atomic_bool overflowed;
} Pooling;

/* Puts rows whose cross-product is S in `batch`, and returns their number. */
static size_t pool_gene(Pooling *pooling, size_t gene, GeneVectors *vectors, double *batch) {
    Pooled *pooled = pooling->pooled;
    size_t d = pooled->dimension;
    bool scored = gene_vectors_fill(pooling->reduction, gene, vectors);
    double f = scored ? (double)vectors->f : NAN;
    pooled->n[gene] = scored ? vectors->n : NAN;
    pooled->f[gene] = f;
    for (size_t j = 0; j < d; j++)
        pooled->variances[j * pooled->gene_count + gene] =
            f >= 1 ? gene_sum_of_squares(pooling->reduction, vectors, j) / f : NAN;
    if (!scored)
        return 0;
    if (!(dot(vectors->rows, vectors->rows, (vectors->f + 1) * d) < LARGEST_SUM_OF_SQUARES))
        pooling->overflowed = true;
    double factor = 1 / sqrt(fmax(f, 1));
    for (size_t i = 0; i < vectors->f * d; i++)
        batch[i] = factor * vectors->rows[d + i];
    return vectors->f;
}

static bool pool_chunk(void *user_data, Chunk chunk) {
    Pooling *pooling = user_data;
    size_t d = pooling->reduction->dimension;
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(pooling->reduction, &scratch);
    size_t rows = 0, most = ROWS_PER_BATCH + reduction_full_df(pooling->reduction);
    double *batch = ARENA_NEW(&scratch, double, (most * d));
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        rows += pool_gene(pooling, gene, &vectors, batch + rows * d);
        if (rows < ROWS_PER_BATCH && gene + 1 < chunk.end)
            continue;
        add_cross_product(batch, rows, d, pooling->sums + chunk.index * d * d);
        rows = 0;
    }
    return !scratch.failed;
}

static void count_genes(const Reduction *reduction, Pooled *pooled, Context *context) {
    size_t first = NO_INDEX;
    pooled->balanced = true;
    for (size_t gene = 0; gene < pooled->gene_count; gene++) {
        double f = pooled->f[gene];
        if (isnan(f))
            continue;
        first = min_size(first, gene);
        pooled->scored++;
        pooled->replicated += f >= 1;
        pooled->total_f += f;
        pooled->largest_f = f > pooled->largest_f ? f : pooled->largest_f;
        pooled->balanced &= f == pooled->f[first] && pooled->n[gene] == pooled->n[first];
    }
    report_lost_series(reduction, pooled->f, context);
}

static bool decompose(Pooled *pooled, Context *context) {
    size_t d = pooled->dimension;
    AUTO_ARENA Arena scratch = {0};
    double *matrix = ARENA_NEW(&scratch, double, d *d);
    double *columns = pooled->to_axes = ALLOCATE(context, double, d *d);
    pooled->axes = ALLOCATE(context, double, d *d);
    pooled->lengths = ALLOCATE(context, double, d);
    double *whitening = ALLOCATE(context, double, d *d);
    if (!allocated(context, &scratch))
        return false;
    double smallest = INFINITY, largest = 0;
    memcpy(matrix, pooled->mean_covariance, d * d * sizeof *matrix);
    AUTO_EIGEN EigenWorkspace workspace = {0};
    if (!symmetric_eigen(d, matrix, pooled->lengths, columns, &workspace))
        return fail_memory(context);
    for (size_t i = 0; i < d; i++) {
        smallest = fmin(smallest, pooled->lengths[i]);
        largest = fmax(largest, pooled->lengths[i]);
        for (size_t j = 0; j < d; j++) {
            pooled->axes[i * d + j] = columns[j * d + i];
            whitening[j * d + i] = columns[j * d + i] / sqrt(pooled->lengths[i]);
        }
    }
    bool regular = smallest > SINGULAR_RATIO * largest && smallest > 1 / LARGEST_SUM_OF_SQUARES;
    pooled->whitening = regular ? whitening : NULL;
    return true;
}

bool pool_genes(const Reduction *reduction, Pooled *pooled, Context *context) {
    size_t genes = reduction->gene_count, d = reduction->dimension;
    /* With d genes or more in a chunk, the chunks' sums take less memory than the data. */
    size_t chunk_size = max_size(reduction_chunk_size(reduction, GENES_PER_CHUNK), d);
    size_t chunks = chunk_count(genes, chunk_size);
    AUTO_ARENA Arena scratch = {0};
    *pooled = (Pooled){.gene_count = genes,
                       .dimension = d,
                       .n = ALLOCATE(context, double, genes),
                       .f = ALLOCATE(context, double, genes),
                       .variances = ALLOCATE(context, double, genes *d),
                       .mean_covariance = ALLOCATE(context, double, d *d)};
    Pooling pooling = {reduction, pooled, ARENA_NEW(&scratch, double, chunks *d *d), false};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, chunk_size, pool_chunk, &pooling, context))
        return false;
    if (pooling.overflowed)
        return fail(context, FAILURE_DATA,
                    "some values are beyond 1e50, too large to square; use --transform log2");
    count_genes(reduction, pooled, context);
    if (pooled->scored == 0)
        return fail(context, FAILURE_DATA,
                    "every gene has a missing cell in every series%s; choose fewer times with "
                    "--times, or use --statistic linear",
                    reduction->group_count > 1 ? " of some condition" : "");
    double *mean = pooled->mean_covariance;
    for (size_t chunk = 0; chunk < chunks && pooled->replicated > 0; chunk++)
        add_scaled(mean, pooling.sums + chunk * d * d, 1 / (double)pooled->replicated, d * d);
    mirror_lower_triangle(mean, d);
    return decompose(pooled, context);
}

bool pooled_is_regular(const Pooled *pooled, Context *context) {
    if (pooled->whitening)
        return true;
    bool too_few = pooled->total_f < (double)pooled->dimension;
    if (too_few && (pooled->scored < pooled->gene_count || !pooled->balanced))
        return fail(context, FAILURE_DATA,
                    "missing cells leave %zu of %zu genes with whole replicate series, too few for "
                    "a common covariance in %zu dimensions; use --statistic linear",
                    pooled->replicated, pooled->gene_count, pooled->dimension);
    if (too_few)
        return fail(context, FAILURE_DATA,
                    "%zu gene%s cannot give a common covariance in %zu dimensions; add genes, "
                    "or use --nu 0 or --statistic f",
                    pooled->replicated, plural(pooled->replicated), pooled->dimension);
    return fail(context, FAILURE_DATA,
                "the genes' mean covariance is singular: replicates are copies, a time is the "
                "same in all of them, or each series was centred; leave a time out with --times");
}

bool estimate_nu(const Pooled *pooled, double *nu, Context *context) {
    if (pooled->replicated < 2)
        return fail(context, FAILURE_DATA,
                    "ν is estimated across genes, and a single gene with replicates is too few; "
                    "add genes, or use --nu 0 or --statistic f");
    if (!pooled_is_regular(pooled, context))
        return false;
    *nu = 0;
    for (size_t j = 0; j < pooled->dimension; j++) {
        VariancePrior prior;
        if (!report_progress(context, j, pooled->dimension) ||
            !variance_prior_fit(pooled->variances + j * pooled->gene_count, pooled->f,
                                pooled->gene_count, &prior, context))
            return false;
        *nu += prior.df / (double)pooled->dimension;
    }
    return true;
}

CovariancePrior moderation_for(double nu, size_t dimension) {
    double d = (double)dimension;
    return (CovariancePrior){nu, 1 - (d + 1) / fmax(nu, d + 6)};
}

double moderated_share(double nu, double f) {
    return isinf(nu) ? 1 : nu / (f + nu);
}
