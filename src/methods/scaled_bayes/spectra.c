#include "src/methods/scaled_bayes/spectra.h"

#include "src/base/parallel.h"
#include "src/numerics/eigen.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { GENES_PER_CHUNK = 1024 };
/* An eigenvalue below this share of their sum is rounding error. */
static const double NEGLIGIBLE = 1e-12;
static const double LARGEST_SUM_OF_SQUARES = 1e100;

typedef struct {
    ScaledSpectra *spectra;
    double *rows; /* a gene's tested rows, then its residual rows */
    size_t stride;
    bool *varies;
    atomic_bool overflowed;
} SpectraBuild;

static bool gather_rows(void *user_data, Chunk chunk) {
    SpectraBuild *build = user_data;
    ScaledSpectra *spectra = build->spectra;
    size_t d = spectra->recipe.dimension, tested = spectra->recipe.tested * d;
    AUTO_ARENA Arena scratch = {0};
    GeneRows rows = gene_rows_new(&spectra->recipe, &scratch);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        spectra->f[gene] = NAN;
        if (!gene_rows_fill(&spectra->recipe, gene, &rows))
            continue;
        spectra->f[gene] = (double)rows.f;
        spectra->n[gene] = rows.n;
        spectra->level[gene] = rows.level;
        spectra->level_squares[gene] = rows.level_squares;
        build->varies[gene] = rows.varies;
        double *kept = build->rows + gene * build->stride;
        memcpy(kept, rows.tested, tested * sizeof *kept);
        memcpy(kept + tested, rows.residual, rows.varies ? rows.f * d * sizeof *kept : 0);
        if (!(dot(kept, kept, build->stride) < LARGEST_SUM_OF_SQUARES))
            build->overflowed = true;
    }
    return !scratch.failed;
}

static bool decompose(ScaledSpectra *spectra, size_t gene, const double *rows, size_t f,
                      double *scratch, EigenWorkspace *workspace) {
    size_t d = spectra->recipe.dimension, q = spectra->recipe.tested, n = min_size(f, d);
    const double *residual = rows + q * d;
    double *values = spectra->eigenvalues + gene * spectra->rank;
    double *along = spectra->along + gene * spectra->rank;
    double *vectors = scratch + n * n, *inner = vectors + n * n;
    smaller_product(residual, f, d, scratch);
    if (n > 0 && !symmetric_eigen(n, scratch, values, vectors, workspace))
        return false;
    double smallest = NEGLIGIBLE * residual_squares(spectra, gene), rest = dot(rows, rows, q * d);
    for (const double *row = rows; row < residual; row += d) {
        for (size_t j = 0; j < n; j++)
            inner[j] = f <= d ? dot(residual + j * d, row, d) : row[j];
        for (size_t i = 0; i < n; i++) {
            double projection = 0;
            for (size_t j = 0; j < n; j++)
                projection += vectors[j * n + i] * inner[j];
            if (values[i] > smallest)
                along[i] += square(projection) / (f <= d ? values[i] : 1);
        }
    }
    for (size_t i = 0; i < n; i++) {
        values[i] = values[i] > smallest ? values[i] : 0;
        rest -= along[i];
    }
    spectra->rest[gene] = rest > 0 ? rest : 0;
    return true;
}

static bool decompose_genes(void *user_data, Chunk chunk) {
    const SpectraBuild *build = user_data;
    ScaledSpectra *spectra = build->spectra;
    size_t d = spectra->recipe.dimension;
    AUTO_ARENA Arena arena = {0};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    double *scratch = ARENA_NEW(&arena, double, (2 * spectra->rank + 1) * spectra->rank);
    double *rows = ARENA_NEW(&arena, double, build->stride);
    /* Λ was fitted to the residual rows, so other rows look longer in it, by a known factor. */
    double deflation = sqrt(fmax(1 - ((double)d + 1) / spectra->residual_rows, 0.1));
    for (size_t gene = chunk.begin; !arena.failed && gene < chunk.end; gene++) {
        if (isnan(spectra->f[gene]))
            continue;
        size_t f = build->varies[gene] ? (size_t)spectra->f[gene] : 0;
        multiply_rows_by_upper(build->rows + gene * build->stride, spectra->recipe.tested + f,
                               spectra->shape.whitening, d, rows);
        for (size_t j = 0; j < spectra->recipe.tested * d; j++)
            rows[j] *= deflation;
        if (!decompose(spectra, gene, rows, f, scratch, &workspace))
            return false;
    }
    return !arena.failed;
}

static bool count_genes(const SpectraBuild *build, Context *context) {
    ScaledSpectra *spectra = build->spectra;
    size_t first = NO_INDEX;
    spectra->balanced = true;
    for (size_t gene = 0; gene < spectra->gene_count; gene++) {
        if (isnan(spectra->f[gene]))
            continue;
        first = min_size(first, gene);
        spectra->balanced &=
            spectra->f[gene] == spectra->f[first] && spectra->n[gene] == spectra->n[first];
        spectra->residual_rows += build->varies[gene] ? spectra->f[gene] : 0;
        if (build->varies[gene])
            spectra->varying[spectra->varying_count++] = gene;
        else
            spectra->flat_count += spectra->f[gene] > 0;
    }
    if (build->overflowed)
        return fail(context, FAILURE_DATA,
                    "some values are beyond 1e50, too large to square; use --transform log2");
    if (spectra->varying_count < 2 && spectra->flat_count > 1)
        return fail(context, FAILURE_DATA,
                    "the replicates of the genes are identical, so there is no noise to measure; "
                    "check for copied columns");
    return spectra->varying_count >= 2 ||
           fail(context, FAILURE_DATA,
                "the genes' scales are estimated together, and fewer than 2 genes have replicated "
                "complete series; use --statistic f");
}

bool scaled_spectra_build(const Reduction *reduction, ScaledSpectra *spectra, Context *context) {
    size_t genes = reduction->gene_count, d = reduction->dimension;
    size_t f = reduction_full_df(reduction), rank = min_size(f, d);
    if (f == 0)
        return fail(context, FAILURE_DATA,
                    "a gene's scale comes from its replicates, and there are none; --statistic mb "
                    "ranks without them");
    *spectra = (ScaledSpectra){.gene_count = genes,
                               .rank = rank,
                               .eigenvalues = ALLOCATE(context, double, (genes * rank)),
                               .along = ALLOCATE(context, double, (genes * rank)),
                               .rest = ALLOCATE(context, double, genes),
                               .f = ALLOCATE(context, double, genes),
                               .n = ALLOCATE(context, double, genes),
                               .level = ALLOCATE(context, double, genes),
                               .level_squares = ALLOCATE(context, double, genes),
                               .varying = ALLOCATE(context, size_t, genes)};
    if (!row_recipe_build(reduction, &spectra->recipe, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    size_t stride = (spectra->recipe.tested + f) * d;
    SpectraBuild build = {spectra, ARENA_NEW(&scratch, double, (genes * stride)), stride,
                          ARENA_NEW(&scratch, bool, genes), false};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, GENES_PER_CHUNK, gather_rows, &build, context) ||
        !count_genes(&build, context))
        return false;
    Residuals residuals = {d,          stride,           build.rows + spectra->recipe.tested * d,
                           spectra->f, spectra->varying, spectra->varying_count};
    return common_shape_fit(residuals, &spectra->shape, context) &&
           parallel_for(genes, reduction_chunk_size(reduction, GENES_PER_CHUNK), decompose_genes,
                        &build, context);
}
