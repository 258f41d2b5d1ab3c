#include "src/methods/bayes/spectrum.h"

#include "src/base/parallel.h"
#include "src/numerics/eigen.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { GENES_PER_CHUNK = 256 };

/* Shares of the trace, and of the total weight, that are only rounding. */
static const double ZERO_EIGENVALUE = 1e-13, ZERO_WEIGHT = 1e-12;

typedef struct {
    const Reduction *reduction;
    const double *whitening; /* NULL for none */
    Spectrum *spectrum;
} SpectrumTask;

typedef struct {
    double *matrix, *values, *vectors;
} EigenBuffers;

/* From the eigenvalues and eigenvectors of the smaller of X X' and X'X. Returns the rank. */
static size_t gene_terms(const double *x, size_t rows, size_t d, EigenBuffers eigen, Term *terms) {
    size_t size = min_size(rows, d), rank = 0;
    double lowest = ZERO_EIGENVALUE * dot(x, x, rows * d), on_zero = 0, on_positive = 0;
    for (size_t i = 0; i < size; i++) {
        double first = rows <= d ? eigen.vectors[i] : 0;
        for (size_t j = 0; rows > d && j < d; j++)
            first += x[j] * eigen.vectors[j * d + i];
        if (eigen.values[i] <= lowest) {
            on_zero += square(first);
            continue;
        }
        terms[rank] = (Term){eigen.values[i], square(first) / (rows <= d ? 1 : eigen.values[i])};
        on_positive += terms[rank++].weight;
    }
    terms[rank] = (Term){0, rows <= d ? on_zero : fmax(0, 1 - on_positive)};
    return rank;
}

static bool build_chunk(void *user_data, Chunk chunk) {
    const SpectrumTask *task = user_data;
    const Reduction *reduction = task->reduction;
    Spectrum *spectrum = task->spectrum;
    size_t d = reduction->dimension, size = spectrum->stride;
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    double *whitened = ARENA_NEW(&scratch, double, (reduction_full_df(reduction) + 1) * d);
    EigenBuffers eigen = {ARENA_NEW(&scratch, double, size *size),
                          ARENA_NEW(&scratch, double, size),
                          ARENA_NEW(&scratch, double, size *size)};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        if (!gene_vectors_fill(reduction, gene, &vectors))
            continue;
        if (task->whitening)
            multiply_rows(vectors.rows, vectors.f + 1, task->whitening, d, whitened);
        const double *x = task->whitening ? whitened : vectors.rows;
        size_t rows = vectors.f + 1, side = smaller_product(x, rows, d, eigen.matrix);
        if (!symmetric_eigen(side, eigen.matrix, eigen.values, eigen.vectors, &workspace))
            return false;
        spectrum->ranks[gene] =
            (uint32_t)gene_terms(x, rows, d, eigen, spectrum->terms + gene * spectrum->stride);
    }
    return !scratch.failed;
}

bool spectrum_build(const Reduction *reduction, const Pooled *pooled, bool moderated,
                    Spectrum *spectrum, Context *context) {
    if (moderated && !pooled_is_regular(pooled, context))
        return false;
    size_t stride = min_size(reduction_full_df(reduction) + 1, reduction->dimension) + 1;
    *spectrum = (Spectrum){pooled, stride, ALLOCATE(context, Term, reduction->gene_count * stride),
                           ALLOCATE(context, uint32_t, reduction->gene_count)};
    SpectrumTask task = {reduction, moderated ? pooled->whitening : NULL, spectrum};
    return allocated(context, NULL) &&
           parallel_for(reduction->gene_count, reduction_chunk_size(reduction, GENES_PER_CHUNK),
                        build_chunk, &task, context);
}

double unmoderated_t2(const Term *terms, size_t rank, double f) {
    double on_positive = 0, mean = 0, variance = 0;
    for (size_t i = 0; i < rank; i++) {
        on_positive += terms[i].weight;
        mean += terms[i].weight / terms[i].eigenvalue;
    }
    /* Weight on the zero eigenvalues means that m lies in the span of S. */
    if (terms[rank].weight > ZERO_WEIGHT * on_positive)
        return f * on_positive / terms[rank].weight;
    /* Otherwise T2 / f is the squared coefficient of variation of 1 / l. */
    mean /= on_positive;
    for (size_t i = 0; i < rank; i++)
        variance += terms[i].weight * square(1 / (terms[i].eigenvalue * mean) - 1);
    return f * variance / on_positive;
}

static double moderated_t2(const Term *terms, size_t rank, double per_kappa) {
    double above = 0, below = terms[rank].weight;
    for (size_t i = 0; i < rank; i++) {
        double shrunk = terms[i].weight / (1 + per_kappa * terms[i].eigenvalue);
        above += shrunk * terms[i].eigenvalue;
        below += shrunk;
    }
    return above / below;
}

void spectrum_t2(const Spectrum *spectrum, CovariancePrior moderation, double *t2) {
    const Pooled *pooled = spectrum->pooled;
    double per_kappa = inverse_kappa(moderation);
    for (size_t gene = 0; gene < pooled->gene_count; gene++) {
        const Term *terms = spectrum->terms + gene * spectrum->stride;
        size_t rank = spectrum->ranks[gene];
        double f = pooled->f[gene];
        if (!(f + moderation.nu > 0))
            t2[gene] = NAN;
        else if (moderation.nu == 0)
            t2[gene] = unmoderated_t2(terms, rank, f);
        else
            t2[gene] = t2_factor(moderation, f) * moderated_t2(terms, rank, per_kappa);
    }
}
