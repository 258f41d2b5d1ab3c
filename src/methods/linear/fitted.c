#include "src/methods/linear/fitted.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/methods/linear/model/words.h"
#include "src/methods/linear/t_test.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { CURVE_POINTS = 97 };

typedef struct {
    const LinearFit *fit;
    double *mean_row, *values;
} AdjustTask;

/* `mean_row` has the covariates' means. */
static void adjust_gene(const LinearFit *fit, const double *mean_row, size_t gene, double *row) {
    const LinearModel *model = fit->model;
    const Terms *terms = &model->full;
    size_t first = first_covariate_column(model) + model->has_trait;
    const double *effects = gene_coefficients(fit, gene);
    memcpy(row, matrix_row(&fit->matrix, gene), fit->matrix.sample_count * sizeof *row);
    double mean = dot(mean_row + first, effects + first, terms->column_count - first);
    for (size_t i = 0; i < model->observations.count; i++) {
        double effect = -mean;
        const size_t *starts = terms->row_starts + terms->row_of[i];
        for (size_t e = starts[0]; e < starts[1]; e++)
            if (terms->entries[e].column >= first)
                effect += terms->entries[e].value * effects[terms->entries[e].column];
        row[model->observations.all[i].sample] -= isfinite(effect) ? effect : 0;
    }
}

static bool adjust_chunk(void *user_data, Chunk chunk) {
    const AdjustTask *task = user_data;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++)
        adjust_gene(task->fit, task->mean_row, gene,
                    task->values + gene * task->fit->matrix.sample_count);
    return true;
}

double *adjusted_values(const LinearFit *fit, size_t gene, Context *context) {
    double *mean_row = ALLOCATE(context, double, fit->model->full.column_count);
    double *values = ALLOCATE(context, double, fit->matrix.sample_count);
    if (!allocated(context, NULL))
        return NULL;
    model_add_covariates(fit->model, 1, mean_row);
    adjust_gene(fit, mean_row, gene, values);
    return values;
}

bool adjusted_dataset(const LinearFit *fit, Dataset *adjusted, Context *context) {
    const LinearModel *model = fit->model;
    AUTO_ARENA Arena scratch = {0};
    *adjusted = *model->observations.data;
    AdjustTask task = {
        fit, ARENA_NEW(&scratch, double, model->full.column_count),
        arena_alloc(&context->memory, fit->gene_count, adjusted->sample_count * sizeof(double))};
    adjusted->values = task.values;
    adjusted->adjusted_for = covariates_in_words(model, false, &context->memory);
    if (!allocated(context, &scratch))
        return false;
    model_add_covariates(model, 1, task.mean_row);
    return parallel_for(fit->gene_count, 4 * genes_per_chunk(model), adjust_chunk, &task, context);
}

/* A curve's value is level + (its row + offsets) · coefficients. */
typedef struct {
    double *offsets;
    double level, spread; /* the last in units of the gene's variance */
} Anchor;

/* Fixed subjects hold the level, so the curve hangs from their values' weighted mean. */
static void anchor_at_subjects(const LinearModel *model, const GeneValues *gene, size_t condition,
                               Anchor *anchor) {
    const Observations *observations = &model->observations;
    bool takes_all = observations->has_pairs || observations->shared_baseline;
    double total = 0;
    for (size_t i = 0; i < observations->count; i++)
        total +=
            takes_all || observations->all[i].condition == condition ? square(gene->roots[i]) : 0;
    for (size_t i = 0; i < observations->count; i++) {
        if (!takes_all && observations->all[i].condition != condition)
            continue;
        double share = square(gene->roots[i]) / total;
        anchor->level += share * gene->values[i];
        terms_add_row(&model->full, model->full.row_of[i], -share, anchor->offsets);
    }
    anchor->spread = 1 / total;
}

/* Sets the times, and returns the curve's rows at them. */
static const double *lay_out(const LinearModel *model, size_t condition, FittedCurve *curve,
                             Arena *scratch, Context *context) {
    const Observations *observations = &model->observations;
    TimeSpan span = condition_span(observations, condition);
    bool of_means = model->curve.choice.kind == CURVE_MEANS;
    size_t count = of_means ? span.count : CURVE_POINTS, size = model->curve.size;
    double *numbers = ALLOCATE(context, double, 4 * count);
    double *rows = ARENA_NEW(scratch, double, (count * size));
    if (!allocated(context, scratch))
        return NULL;
    *curve =
        (FittedCurve){count, numbers, numbers + count, numbers + 2 * count, numbers + 3 * count};
    for (size_t t = 0, i = 0; of_means && t < observations->time_count; t++) {
        if (!has_cell(observations, condition, t))
            continue;
        rows[i * size + t] = 1;
        curve->times[i++] = observations->times[t];
    }
    double first = observations->times[span.first], last = observations->times[span.last];
    for (size_t i = 0; !of_means && i < count; i++)
        curve->times[i] =
            time_at_share(model->curve.axis, first, last, (double)i / (CURVE_POINTS - 1));
    return of_means || curve_rows(&model->curve, curve->times, count, rows, context) ? rows : NULL;
}

bool fitted_curve(const ModeratedFit *moderated, size_t gene, size_t condition, FittedCurve *curve,
                  Context *context) {
    const LinearFit *fit = fit_of_gene(moderated->fit, gene);
    const ModeratedFit own = {fit, .prior = moderated->prior};
    const LinearModel *model = fit->model;
    size_t columns = model->full.column_count;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(model, &fit->matrix, fit->errors.roots, &scratch);
    GeneFit one = gene_fit_new(model, fit->errors.correlation, &scratch);
    Anchor anchor = {.offsets = ARENA_NEW(&scratch, double, columns)};
    double *row = ARENA_NEW(&scratch, double, columns);
    const double *bases = lay_out(model, condition, curve, &scratch, context);
    if (!bases)
        return false;
    const GeneValues *values = gene_read(&reader, gene);
    gene_factor(&one, values);
    model_add_covariates(model, 1, anchor.offsets);
    if (model->subjects == SUBJECTS_FIXED)
        anchor_at_subjects(model, values, condition, &anchor);
    double reach = half_width(moderated_df(&own, gene)) * sqrt(moderated_variance(&own, gene));
    for (size_t i = 0; i < curve->count; i++) {
        memcpy(row, anchor.offsets, columns * sizeof *row);
        model_add_mean(model, condition, bases + i * model->curve.size, 1, row);
        double value = anchor.level + dot(row, gene_coefficients(fit, gene), columns);
        double margin = reach * sqrt(anchor.spread + least_squares_variance(&one.full, row));
        curve->values[i] = isnan(margin) ? NAN : value;
        curve->low[i] = value - margin;
        curve->high[i] = value + margin;
    }
    return true;
}
