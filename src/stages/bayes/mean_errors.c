#include "src/stages/bayes/mean_errors.h"

#include "src/numerics/matrix.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"
#include "src/stages/bayes/covariances.h"
#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/statistics/breakdown.h"

#include <string.h>

/* The series that has these coordinates. Where they are blind to its average, that is 0. */
static void restore_series(const Reduction *reduction, const double *from, size_t stride,
                           double *series) {
    size_t times = reduction->subset->time_count;
    memset(series, 0, times * sizeof *series);
    if (reduction->choices.coordinates != COORDINATES_DIFFERENCES) {
        spread_back(reduction, from, stride, series);
        return;
    }
    for (size_t t = 1; t < times; t++)
        series[t] = series[t - 1] + from[(t - 1) * stride];
    double average = mean_of(series, times);
    for (size_t t = 0; t < times; t++)
        series[t] -= average;
}

/* Λ is smaller than a typical covariance, by the factor `prior.scale`, and says that much less
 * about one variance than about the whole matrix. With κ for it, the variance is (fS + νΛ) / (f +
 * κν) on f + κν degrees of freedom. `factors` scale each time's error; NULL for none. */
static MeanErrors errors_from(const Reduction *reduction, const GeneVectors *vectors,
                              const double *covariance, CovariancePrior prior,
                              const double *factors, Context *context) {
    double f = (double)vectors->f;
    double shrinkage = 1 - moderated_share(prior.nu, f) * (1 - prior.scale);
    size_t d = reduction->dimension, times = reduction->subset->time_count,
           conditions = reduction->subset->condition_count;
    double *half = ALLOCATE(context, double, (d * times)), *row = ALLOCATE(context, double, times);
    double *errors = ALLOCATE(context, double, (conditions * times));
    if (!allocated(context, NULL))
        return (MeanErrors){0};
    for (size_t j = 0; j < d; j++)
        restore_series(reduction, covariance + j * d, 1, half + j * times);
    for (size_t t = 0; t < times; t++) {
        restore_series(reduction, half + t, times, row);
        for (size_t c = 0; c < conditions; c++) {
            size_t n = is_paired(reduction) ? 2 * vectors->group_sizes[0] : vectors->group_sizes[c];
            errors[c * times + t] =
                sqrt(fmax(row[t], 0) / shrinkage / (double)n) * (factors ? factors[t] : 1);
        }
    }
    return (MeanErrors){errors, prior.nu, f + prior.scale * prior.nu,
                        .of_shape = reduction->choices.coordinates != COORDINATES_TIMES,
                        .of_pairs = is_paired(reduction)};
}

static MeanErrors published_errors(const Analysis *analysis, size_t gene, Context *context) {
    const Reduction *reduction = analysis_peek(analysis, &reduction_stage);
    const Pooled *pooled = analysis_peek(analysis, &pooled_stage);
    const CovariancePrior *prior = analysis_peek(analysis, &moderation_stage);
    if (!reduction || !pooled || !prior || pooled->replicated == 0)
        return (MeanErrors){0};
    /* The multi-sample form needs no recipe, and so has none. */
    const TRecipe *known = analysis_peek(analysis, &recipe_stage);
    TRecipe recipe = known ? *known : (TRecipe){reduction, pooled, .moderation = *prior};
    size_t d = reduction->dimension;
    GeneVectors vectors = gene_vectors_new(reduction, &context->memory);
    double *covariance = ALLOCATE(context, double, (d * d));
    if (!allocated(context, NULL) || !gene_vectors_fill(reduction, gene, &vectors) ||
        (vectors.f == 0 && prior->nu == 0))
        return (MeanErrors){0};
    for (size_t j = 0; j < d * d; j++)
        covariance[j] = moderated_covariance(&recipe, &vectors, j / d, j % d);
    return errors_from(reduction, &vectors, covariance, *prior, NULL, context);
}

void add_scaled_covariance(const ScaledSpectra *spectra, const GeneRows *rows, double scale,
                           double nu, double *matrix) {
    size_t d = spectra->recipe.dimension;
    double f = (double)rows->f, share = moderated_share(nu, f);
    add_scaled(matrix, spectra->shape.matrix, share * scale, d * d);
    for (size_t i = 0; i < rows->f; i++)
        add_outer(matrix, rows->residual + i * d, (1 - share) / f, d);
}

static MeanErrors scaled_errors(const Analysis *analysis, size_t gene, Context *context) {
    const ScaledSpectra *spectra = analysis_peek(analysis, &scaled_spectra_stage);
    const GeneScales *scales = analysis_peek(analysis, &gene_scales_stage);
    const ScalePrior *fitted = analysis_peek(analysis, &scale_prior_stage);
    double nu = analysis_value(analysis, PARAMETER_NU).number;
    if (!spectra || !scales || !fitted || isnan(nu))
        return (MeanErrors){0};
    const RowRecipe *recipe = &spectra->recipe;
    size_t d = recipe->dimension;
    GeneRows rows = gene_rows_new(recipe, &context->memory);
    double *covariance = ALLOCATE(context, double, (d * d)), *units = ALLOCATE(context, double, d);
    if (!allocated(context, NULL) || !gene_rows_fill(recipe, gene, &rows) ||
        (rows.f == 0 && nu == 0))
        return (MeanErrors){0};
    add_scaled_covariance(spectra, &rows, scales->scales[gene], nu, covariance);
    for (size_t t = 0; recipe->spread.count > 0 && t < d; t++)
        units[t] = broken_line_at(&recipe->spread, rows.tested[recipe->tested * d + t]);
    /* Λ was fitted at the model's own ν, whatever the knob says. */
    CovariancePrior prior = {nu, 1 - ((double)d - 1) / fitted->nu};
    return errors_from(recipe->reduction, &rows.vectors, covariance, prior,
                       recipe->spread.count > 0 ? units : NULL, context);
}

MeanErrors moderated_mean_errors(const Analysis *analysis, size_t gene, Context *context) {
    switch ((StatisticId)analysis_value(analysis, PARAMETER_STATISTIC).number) {
    case STATISTIC_MB_SCALED:
        return scaled_errors(analysis, gene, context);
    case STATISTIC_MB:
    case STATISTIC_MB_DIFFERENCES:
    case STATISTIC_MB_DIAGONAL:
    case STATISTIC_HOTELLING:
        return published_errors(analysis, gene, context);
    default:
        return (MeanErrors){0};
    }
}
