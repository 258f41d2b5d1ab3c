#include "src/methods/bayes/direct_t2.h"

#include "src/base/parallel.h"
#include "src/methods/bayes/spectrum.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/product.h"

enum { GENES_PER_CHUNK = 512, FEWEST_COSTLY_ROWS = 5 };

typedef struct {
    const Reduction *reduction;
    const Pooled *pooled;
    CovariancePrior moderation;
    double *t2;
} DirectTask;

bool direct_t2_pays(const Reduction *reduction) {
    return min_size(reduction_full_df(reduction) + 1, reduction->dimension) >= FEWEST_COSTLY_ROWS;
}

/* m'(I + R'R / kappa)^-1 m, where `rows` holds m and then the f rows of R. The factor is of the
 * smaller of R'R and R R', the second by Woodbury's identity. `matrix` has a row to spare. */
static double shrunken_form(const double *rows, size_t f, size_t d, double per_kappa,
                            double *matrix) {
    const double *residual = rows + d;
    size_t side = smaller_product(residual, f, d, matrix);
    double *vector = matrix + side * side;
    for (size_t i = 0; i < side * side; i++)
        matrix[i] *= per_kappa;
    for (size_t i = 0; i < side; i++)
        vector[i] = f > d ? rows[i] : dot(residual + i * d, rows, d);
    if (!cholesky_factor_ridged(matrix, side, 1, 0))
        return NAN;
    double form = cholesky_ridged_form(matrix, side, vector, vector);
    return f > d ? form : fmax(0, dot(rows, rows, d) - per_kappa * form);
}

static bool score_chunk(void *user_data, Chunk chunk) {
    const DirectTask *task = user_data;
    const Reduction *reduction = task->reduction;
    size_t d = reduction->dimension, most = reduction_full_df(reduction), side = min_size(most, d);
    AUTO_ARENA Arena scratch = {0};
    GeneVectors vectors = gene_vectors_new(reduction, &scratch);
    double *whitened = ARENA_NEW(&scratch, double, (most + 1) * d);
    double *matrix = ARENA_NEW(&scratch, double, (side + 1) * side);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        task->t2[gene] = NAN;
        if (!gene_vectors_fill(reduction, gene, &vectors))
            continue;
        multiply_rows(vectors.rows, vectors.f + 1, task->pooled->whitening, d, whitened);
        task->t2[gene] =
            t2_factor(task->moderation, (double)vectors.f) *
            shrunken_form(whitened, vectors.f, d, inverse_kappa(task->moderation), matrix);
    }
    return !scratch.failed;
}

bool direct_t2(const Reduction *reduction, const Pooled *pooled, CovariancePrior moderation,
               double *t2, Context *context) {
    DirectTask task = {reduction, pooled, moderation, NULL};
    task.t2 = t2;
    return pooled_is_regular(pooled, context) &&
           parallel_for(reduction->gene_count, reduction_chunk_size(reduction, GENES_PER_CHUNK),
                        score_chunk, &task, context);
}
