#include "src/methods/bayes/multi_sample.h"

#include "src/base/parallel.h"
#include "src/methods/bayes/multi_sample_prior.h"
#include "src/methods/bayes/odds.h"
#include "src/methods/bayes/spectrum.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

enum { GENES_PER_CHUNK = 128 };
static const double ZERO_PIVOT = 1e-11;

typedef struct {
    MultiSample *result;
    const ProfilePrior *priors;
    double p;
} BandsTask;

/* The rows are those of B0 alone, then the residuals, which both have, then those of A0 alone. */
typedef struct {
    double *rows, *whitened;
    double *mean, *matrix, *scratch;
} Buffers;

/* A row whose cross-product is weight (x - centre)(x - centre)'. */
static void scatter_row(const double *x, const double *centre, double weight, size_t d,
                        double *row) {
    double factor = sqrt(weight);
    for (size_t j = 0; j < d; j++)
        row[j] = factor * (x[j] - centre[j]);
}

/* Of the rows' cross-product. With fewer rows than columns the bands end in zeros. */
static bool tridiagonalise(const double *rows, size_t count, size_t d, Buffers buffers,
                           double *bands) {
    size_t side = smaller_product(rows, count, d, buffers.matrix);
    if (side > 2) {
        gsl_matrix_view view = gsl_matrix_view_array(buffers.matrix, side, side);
        gsl_vector_view tau = gsl_vector_view_array(buffers.scratch, side - 1);
        if (gsl_linalg_symmtd_decomp(&view.matrix, &tau.vector) != GSL_SUCCESS)
            return false;
    }
    for (size_t j = 0; j < side; j++) {
        bands[j] = buffers.matrix[j * side + j];
        bands[d + j] = j > 0 ? square(buffers.matrix[j * side + j - 1]) : 0;
    }
    return true;
}

static bool build_gene(const BandsTask *task, size_t gene, const GeneVectors *vectors,
                       Buffers buffers) {
    const Reduction *reduction = task->result->reduction;
    size_t d = reduction->dimension, groups = reduction->group_count, series = vectors->f + groups;
    double *changed = buffers.rows, *null = changed + series * d;
    memcpy(changed + groups * d, vectors->rows + d, vectors->f * d * sizeof(double));

    grand_mean(reduction, vectors, buffers.mean);
    ProfilePrior prior = task->priors[groups];
    double size = (double)series;
    double occam = log10((size + prior.weight) / prior.weight);
    scatter_row(buffers.mean, prior.centre, 1 / (1 / size + 1 / prior.weight), d,
                null + groups * d);
    for (size_t c = 0; c < groups; c++) {
        const double *mean = vectors->group_means + c * d;
        prior = task->priors[c];
        size = (double)vectors->group_sizes[c];
        occam += log10(prior.weight / (size + prior.weight));
        scatter_row(mean, buffers.mean, size, d, null + c * d);
        scatter_row(mean, prior.centre, 1 / (1 / size + 1 / prior.weight), d, changed + c * d);
    }
    task->result->constant[gene] = log10_odds(task->p) + (double)d / 2 * occam;
    multiply_rows(buffers.rows, series + groups + 1, task->result->pooled->whitening, d,
                  buffers.whitened);
    double *bands = task->result->bands + gene * 4 * d;
    return tridiagonalise(buffers.whitened + groups * d, series + 1, d, buffers, bands) &&
           tridiagonalise(buffers.whitened, series, d, buffers, bands + 2 * d);
}

static bool build_chunk(void *user_data, Chunk chunk) {
    const BandsTask *task = user_data;
    const Reduction *reduction = task->result->reduction;
    size_t d = reduction->dimension;
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    size_t rows = reduction->subject_count + reduction->group_count + 1, side = min_size(rows, d);
    Buffers buffers = {ARENA_NEW(&scratch, double, (rows * d)),
                       ARENA_NEW(&scratch, double, (rows * d)), ARENA_NEW(&scratch, double, d),
                       ARENA_NEW(&scratch, double, (side * side)), ARENA_NEW(&scratch, double, d)};
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        task->result->constant[gene] = NAN;
        if (gene_vectors_fill(reduction, gene, &vectors) &&
            !build_gene(task, gene, &vectors, buffers))
            return false;
    }
    return !scratch.failed;
}

bool multi_sample_build(const Reduction *reduction, const Pooled *pooled, double p,
                        MultiSample *result, Context *context) {
    *result =
        (MultiSample){reduction, pooled,
                      ALLOCATE(context, double, reduction->gene_count * 4 * reduction->dimension),
                      ALLOCATE(context, double, reduction->gene_count)};
    ProfilePrior *priors = NULL;
    if (!allocated(context, NULL) || !pooled_is_regular(pooled, context) ||
        !multi_sample_priors(reduction, pooled, p, &priors, context))
        return false;
    BandsTask task = {result, priors, p};
    return parallel_for(reduction->gene_count, reduction_chunk_size(reduction, GENES_PER_CHUNK),
                        build_chunk, &task, context);
}

static double trace_of(const double *bands, size_t d) {
    double trace = 0;
    for (size_t j = 0; j < d; j++)
        trace += bands[j];
    return trace;
}

/* ln |A0 + kappa I| / |B0 + kappa I|, or NaN where one is singular. The pivots are kept less
 * kappa, so that a large kappa costs no digits. */
static double log_ratio(const double *a, const double *b, size_t d, double kappa) {
    double lowest_a = ZERO_PIVOT * trace_of(a, d), lowest_b = ZERO_PIVOT * trace_of(b, d);
    double pivot_a = 1, pivot_b = 1, excess = 0;
    for (size_t j = 0; j < d; j++) {
        pivot_a = a[j] - a[d + j] / (pivot_a + kappa);
        pivot_b = b[j] - b[d + j] / (pivot_b + kappa);
        if (pivot_a + kappa <= lowest_a || pivot_b + kappa <= lowest_b)
            return NAN;
        excess += log1p((pivot_a - pivot_b) / (pivot_b + kappa));
    }
    return excess;
}

bool multi_sample_mb(const MultiSample *cached, CovariancePrior moderation, double *mb,
                     Context *context) {
    const Pooled *pooled = cached->pooled;
    size_t d = pooled->dimension, singular = 0;
    for (size_t gene = 0; gene < pooled->gene_count; gene++) {
        const double *a = cached->bands + gene * 4 * d, *b = a + 2 * d;
        double series = pooled->f[gene] + (double)cached->reduction->group_count;
        double gain =
            isinf(moderation.nu)
                ? trace_of(a, d) - trace_of(b, d)
                : (series + moderation.nu) * log_ratio(a, b, d, moderation.nu * moderation.scale);
        mb[gene] = cached->constant[gene] + gain / (2 * M_LN10);
        singular += isnan(mb[gene]) && !isnan(series);
    }
    if (singular == pooled->scored)
        return fail(context, FAILURE_DATA,
                    "at ν = %g the multi-sample test needs at least as many series as times; "
                    "raise ν",
                    moderation.nu);
    if (singular > 0)
        add_notice(context, "%zu gene%s with a singular matrix at this ν: NA", singular,
                   plural(singular));
    return true;
}
