#include "src/methods/bayes/moderated_t.h"

#include "src/methods/bayes/spectrum.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* At nu = 0, eigenvalues below this share of the trace are outside the pseudo-inverse. */
static const double ZERO_EIGENVALUE = 1e-13;

bool t_recipe_prepare(const Reduction *reduction, const Pooled *pooled, CovariancePrior moderation,
                      bool diagonal, TRecipe *recipe, Context *context) {
    *recipe = (TRecipe){reduction, pooled, moderation, diagonal, 0, {0}};
    for (size_t j = 0; j < reduction->dimension; j++)
        recipe->mean_variance +=
            moderation.scale * pooled->lengths[j] / (double)reduction->dimension;
    return diagonal || moderation.nu == 0 ||
           (pooled_is_regular(pooled, context) &&
            inverse_root_prepare(pooled->lengths, reduction->dimension, &recipe->root, context));
}

static double prior_covariance(const TRecipe *recipe, size_t j, size_t k) {
    if (recipe->diagonal)
        return recipe->mean_variance;
    return recipe->moderation.scale *
           recipe->pooled->mean_covariance[j * recipe->reduction->dimension + k];
}

double prior_variance(const TRecipe *recipe, size_t j) {
    return prior_covariance(recipe, j, j);
}

double moderated_covariance(const TRecipe *recipe, const GeneVectors *vectors, size_t j, size_t k) {
    if (recipe->diagonal && j != k)
        return 0;
    size_t d = recipe->reduction->dimension;
    double f = (double)vectors->f, nu = recipe->moderation.nu, sum = 0;
    for (size_t i = 1; i <= vectors->f; i++)
        sum += vectors->rows[i * d + j] * vectors->rows[i * d + k];
    return sum / (f + nu) + moderated_share(nu, f) * prior_covariance(recipe, j, k);
}

/* With more rows than this, an eigen-decomposition is the quicker. */
static size_t most_low_rank_rows(size_t d) {
    return max_size(8, d / 2);
}

size_t moderated_t_scratch_size(const Reduction *reduction) {
    size_t d = reduction->dimension;
    size_t f = min_size(reduction_full_df(reduction), most_low_rank_rows(d));
    return max_size((2 * d + 1) * d, (f + 2) * d + inverse_root_scratch_size(f));
}

/* Along the axes of S-bar, S-tilde is a diagonal plus a term of rank f. */
static bool by_low_rank(const TRecipe *recipe, const GeneVectors *vectors, double *scratch,
                        double *t) {
    size_t d = recipe->reduction->dimension, f = isinf(recipe->moderation.nu) ? 0 : vectors->f;
    if (recipe->moderation.nu == 0 || f > most_low_rank_rows(d))
        return false;
    double *along_axes = scratch, *rows = scratch + d;
    multiply_rows(vectors->rows, f + 1, recipe->pooled->to_axes, d, rows);
    double shrink = sqrt(inverse_kappa(recipe->moderation));
    for (size_t i = d; i < (f + 1) * d; i++)
        rows[i] *= shrink;
    if (!inverse_root_apply(&recipe->root, rows, rows + d, f, rows + (f + 1) * d, along_axes))
        return false;
    double factor = sqrt(t2_factor(recipe->moderation, (double)f));
    for (size_t i = 0; i < d; i++)
        along_axes[i] *= factor;
    multiply_rows(along_axes, 1, recipe->pooled->axes, d, t);
    return true;
}

/* At nu = 0, S = R'R / f, and the eigenvectors v of the smaller R R' give its own, R'v. */
static bool by_inner_products(size_t d, const GeneVectors *vectors, double *scratch,
                              EigenWorkspace *workspace, double *t) {
    size_t f = vectors->f;
    const double *residual = vectors->rows + d;
    double *matrix = scratch, *columns = matrix + f * f, *values = columns + f * f;
    double *axis = values + f, trace = dot(residual, residual, f * d);
    inner_products(residual, f, d, matrix);
    if (!symmetric_eigen(f, matrix, values, columns, workspace))
        return false;
    for (size_t i = 0; i < f; i++) {
        if (values[i] <= ZERO_EIGENVALUE * trace)
            continue;
        memset(axis, 0, d * sizeof *axis);
        for (size_t a = 0; a < f; a++)
            add_scaled(axis, residual + a * d, columns[a * f + i] / sqrt(values[i]), d);
        add_scaled(t, axis, dot(axis, vectors->rows, d) * sqrt((double)f / values[i]), d);
    }
    return true;
}

static bool by_eigenvectors(const TRecipe *recipe, const GeneVectors *vectors, double *scratch,
                            EigenWorkspace *workspace, double *t) {
    size_t d = recipe->reduction->dimension;
    double *matrix = scratch, *columns = matrix + d * d, *values = columns + d * d, trace = 0;
    for (size_t j = 0; j < d; j++) {
        for (size_t k = 0; k <= j; k++)
            matrix[j * d + k] = matrix[k * d + j] = moderated_covariance(recipe, vectors, j, k);
        trace += matrix[j * d + j];
    }
    if (!symmetric_eigen(d, matrix, values, columns, workspace))
        return false;
    for (size_t i = 0; i < d; i++) {
        if (values[i] <= ZERO_EIGENVALUE * trace)
            continue;
        double length = 0;
        for (size_t j = 0; j < d; j++)
            length += columns[j * d + i] * vectors->rows[j];
        length /= sqrt(values[i]);
        for (size_t j = 0; j < d; j++)
            t[j] += length * columns[j * d + i];
    }
    return true;
}

bool moderated_t(const TRecipe *recipe, const GeneVectors *vectors, double *scratch,
                 EigenWorkspace *workspace, double *t) {
    size_t d = recipe->reduction->dimension;
    memset(t, 0, d * sizeof *t);
    if (recipe->diagonal) {
        for (size_t j = 0; j < d; j++) {
            double variance = moderated_covariance(recipe, vectors, j, j);
            t[j] = variance > 0 ? vectors->rows[j] / sqrt(variance) : 0;
        }
        return true;
    }
    if (recipe->moderation.nu == 0 && vectors->f < d)
        return by_inner_products(d, vectors, scratch, workspace, t);
    return by_low_rank(recipe, vectors, scratch, t) ||
           by_eigenvectors(recipe, vectors, scratch, workspace, t);
}
