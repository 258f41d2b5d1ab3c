#include "src/methods/linear/model/hypothesis.h"

#include "src/methods/linear/model/sums.h"
#include "src/numerics/null_space.h"
#include "src/numerics/vector.h"

#include <string.h>

/* Under a difference, the condition whose curve follows from the others'. */
static size_t bound_condition(const Question *question) {
    const double *weights = question->difference.weights;
    size_t bound = 0;
    for (size_t c = 0; weights && c < question->condition_count; c++)
        bound = fabs(weights[c]) > fabs(weights[bound]) ? c : bound;
    return bound;
}

static bool weigh_times(const Observations *observations, const Hypothesis *hypothesis, size_t row,
                        double *weights) {
    size_t times = observations->time_count;
    const Contrast *sums = &hypothesis->sums;
    memset(weights, 0, times * sizeof *weights);
    if (sums->rows == 0)
        return row < times &&
               hypothesis->question.over_time(observations->times, times, row, weights);
    if (row < sums->rows)
        memcpy(weights, contrast_row(sums, row), times * sizeof *weights);
    return row < sums->rows;
}

/* The contrast over time, on the curve's coefficients. Under a shared baseline the first is the
 * level of all conditions, which counts by the sum of their weights. Returns the number of rows. */
static size_t fill_contrast(const LinearModel *model, const Hypothesis *hypothesis, double *weights,
                            double *contrast) {
    const Question *question = &hypothesis->question;
    const Observations *observations = &model->observations;
    const double *difference = question->difference.weights;
    double level =
        question_weight_sum(question) / (difference ? difference[bound_condition(question)] : 1);
    size_t times = observations->time_count, size = model->curve.size, rows = 0;
    for (; weigh_times(observations, hypothesis, rows, weights); rows++, contrast += size) {
        double length = sqrt(dot(weights, weights, times)), sum = 0;
        for (size_t t = 0; t < times; t++) {
            if (weights[t] == 0)
                continue;
            add_scaled(contrast, curve_row(&model->curve, t), weights[t] / length, size);
            sum += weights[t] / length;
        }
        if (observations->shared_baseline)
            contrast[0] = level * sum;
    }
    return rows;
}

/* So that a constant is seen to be one, and equal rows of the design matrix are shared. */
static double without_rounding(double value) {
    return fabs(value - round(value)) < 1e-9 ? round(value) : value;
}

static bool find_free_shapes(const LinearModel *model, Hypothesis *hypothesis, Context *context) {
    size_t times = model->observations.time_count, size = model->curve.size;
    AUTO_CONTEXT Context scratch = {0};
    double *weights = ALLOCATE(&scratch, double, times);
    double *contrast = ALLOCATE(&scratch, double, (max_size(times, hypothesis->sums.rows) * size));
    NullSpace space;
    if (!allocated(&scratch, NULL) ||
        !null_space(contrast, fill_contrast(model, hypothesis, weights, contrast), size, &space,
                    &scratch))
        return fail_like(context, &scratch);
    hypothesis->shape_count = space.count;
    hypothesis->shapes = ALLOCATE(context, FreeShape, space.count);
    double *values = ALLOCATE(context, double, (space.count * times));
    if (!allocated(context, NULL))
        return false;
    size_t first = model->observations.shared_baseline != NULL;
    for (size_t i = 0; i < space.count; i++, values += times) {
        const double *vector = space.vectors + i * size;
        hypothesis->shapes[i] = (FreeShape){values, first ? without_rounding(vector[0]) : 0};
        for (size_t t = 0; t < times; t++)
            values[t] = without_rounding(
                dot(curve_row(&model->curve, t) + first, vector + first, size - first));
    }
    return true;
}

/* The null's columns: `curves` for each function of time, `differences` for each free shape, and
 * then the covariates' terms. In that order a long series' equations stay banded. */
typedef struct {
    const LinearModel *model;
    const Hypothesis *hypothesis;
    size_t curves, differences, bound;
} NullLayout;

/* How much of the null's curve `index` is in a condition's. */
static double share_of_curve(const NullLayout *layout, size_t index, size_t condition) {
    const double *weights = layout->hypothesis->question.difference.weights;
    size_t owner = index + (index >= layout->bound);
    if (!weights || condition == owner)
        return 1;
    return condition == layout->bound ? -weights[owner] / weights[layout->bound] : 0;
}

static void fill_null_row(const void *user_data, const Observation *observation, double *row) {
    const NullLayout *layout = user_data;
    const LinearModel *model = layout->model;
    const Hypothesis *hypothesis = layout->hypothesis;
    const double *basis = curve_row(&model->curve, observation->time);
    for (size_t j = model->observations.shared_baseline != NULL; j < model->curve.size; j++)
        for (size_t u = 0; u < layout->curves; u++)
            row[j * layout->curves + u] =
                basis[j] * share_of_curve(layout, u, observation->condition);
    row += model->curve.size * layout->curves;
    for (size_t i = 0; i < hypothesis->shape_count; i++, row += layout->differences) {
        row[0] = hypothesis->shapes[i].in_all;
        for (size_t d = 0; d < layout->differences; d++)
            if (observation->condition == layout->bound + d)
                row[d] += hypothesis->shapes[i].at_times[observation->time];
    }
    fill_covariates(model, observation->sample, row);
    /* Where the level itself is tested, it is that of the average sample. */
    const Question *question = &hypothesis->question;
    if (!question_kind(question)->from_baseline && question_weight_sum(question) != 0)
        add_covariate_means(model, -1, row);
}

static void fill_without_trait(const void *user_data, const Observation *observation, double *row) {
    const LinearModel *model = ((const NullLayout *)user_data)->model;
    model_add_mean(model, observation->condition, curve_row(&model->curve, observation->time), 1,
                   row);
    row += first_covariate_column(model);
    fill_covariates(model, observation->sample, row);
    row[0] = 0;
}

bool hypothesis_update(const LinearModel *model, Hypothesis *hypothesis, Context *context) {
    const Question *question = &hypothesis->question;
    size_t conditions = question->condition_count;
    size_t differences = question->difference.weights || conditions == 1 ? 1 : conditions - 1;
    NullLayout layout = {model, hypothesis, conditions - differences, differences,
                         bound_condition(question)};
    size_t columns = model->curve.size * layout.curves + hypothesis->shape_count * differences +
                     model->covariate_terms;
    bool by_subject = model->subjects != SUBJECTS_NONE;
    if (!terms_build(&model->observations,
                     question->follows.trait ? model->full.column_count : columns,
                     question->follows.trait ? fill_without_trait : fill_null_row, &layout,
                     by_subject, &hypothesis->null, context))
        return false;
    if (by_subject)
        terms_prefer_border(&hypothesis->null, model->observations.subject_count);
    return true;
}

bool hypothesis_build(const LinearModel *model, const Question *question, Hypothesis *hypothesis,
                      Context *context) {
    *hypothesis = (Hypothesis){.question = *question};
    return time_sums(model, question, &hypothesis->sums, context) &&
           find_free_shapes(model, hypothesis, context) &&
           hypothesis_update(model, hypothesis, context);
}
