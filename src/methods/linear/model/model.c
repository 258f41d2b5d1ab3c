#include "src/methods/linear/model/model.h"

#include "src/methods/linear/model/least_squares.h"
#include "src/numerics/vector.h"

#include <math.h>

void model_add_mean(const LinearModel *model, size_t condition, const double *basis, double weight,
                    double *row) {
    size_t size = model->curve.size;
    for (size_t j = 0; j < size; j++)
        row[is_shared_time(&model->observations, j) ? 0 : condition * size + j] +=
            weight * basis[j];
}

static void add_covariate_means(const LinearModel *model, double weight, double *terms) {
    for (size_t i = 0; i < model->covariate_count; terms += model->covariates[i++].term_count)
        add_scaled(terms, model->covariates[i].means, weight, model->covariates[i].term_count);
}

void model_add_covariates(const LinearModel *model, double weight, double *row) {
    add_covariate_means(model, weight, row + first_covariate_column(model));
}

bool difference_is_balanced(const LinearQuestion *question) {
    double sum = 0, size = 0;
    for (size_t c = 0; question->difference && c < question->difference_count; c++) {
        sum += question->difference[c];
        size += fabs(question->difference[c]);
    }
    return fabs(sum) <= 1e-9 * size;
}

static void fill_covariates(const LinearModel *model, size_t sample, double *terms) {
    for (size_t i = 0; i < model->covariate_count; terms += model->covariates[i++].term_count)
        covariate_fill(&model->covariates[i], sample, terms);
}

static void fill_full_row(const void *user_data, const Observation *observation, double *row) {
    const LinearModel *model = user_data;
    model_add_mean(model, observation->condition, curve_row(&model->curve, observation->time), 1,
                   row);
    fill_covariates(model, observation->sample, row + first_covariate_column(model));
}

/* The null's columns: `curves` for each function of time, then `levels`, then the covariates. */
typedef struct {
    const LinearModel *model;
    size_t curves, levels;
    size_t bound; /* the condition whose curve follows from the others' under a difference */
} NullLayout;

static NullLayout null_layout(const LinearModel *model) {
    const LinearQuestion *question = &model->question;
    size_t conditions = model->observations.condition_count;
    NullLayout layout = {model, .levels = question->test == TEST_CONSTANT};
    if (question->test == TEST_CONSTANT || question->test == TEST_ZERO)
        return layout;
    layout.curves = question->difference ? conditions - 1 : 1;
    for (size_t c = 0; question->difference && c < question->difference_count; c++)
        if (fabs(question->difference[c]) > fabs(question->difference[layout.bound]))
            layout.bound = c;
    if (model->observations.shared_baseline)
        layout.levels = question->test == TEST_RESPONSE || difference_is_balanced(question);
    else if (question->test == TEST_RESPONSE)
        layout.levels = question->difference ? 1 : conditions - 1;
    return layout;
}

/* How much of the null's curve `index` is in a condition's. */
static double share_of_curve(const NullLayout *layout, size_t index, size_t condition) {
    const double *weights = layout->model->question.difference;
    size_t owner = index + (index >= layout->bound);
    if (!weights || condition == owner)
        return 1;
    return condition == layout->bound ? -weights[owner] / weights[layout->bound] : 0;
}

/* Curves that start from one baseline have one level between them, in place of their first term. */
static void fill_null_row(const void *user_data, const Observation *observation, double *row) {
    const NullLayout *layout = user_data;
    const LinearModel *model = layout->model;
    const double *basis = curve_row(&model->curve, observation->time);
    bool shares = model->observations.shared_baseline != NULL;
    for (size_t j = shares; j < model->curve.size; j++)
        for (size_t u = 0; u < layout->curves; u++)
            row[j * layout->curves + u] =
                basis[j] * share_of_curve(layout, u, observation->condition);
    row += model->curve.size * layout->curves;
    for (size_t level = 0; level < layout->levels; level++)
        row[level] = shares || layout->curves == 0 ||
                     observation->condition == (model->question.difference ? layout->bound : level);
    fill_covariates(model, observation->sample, row + layout->levels);
    /* Where the level itself is tested, it is that of the average sample. */
    if (model->question.test == TEST_ZERO || !difference_is_balanced(&model->question))
        add_covariate_means(model, -1, row + layout->levels);
}

bool model_build_terms(LinearModel *model, Context *context) {
    NullLayout layout = null_layout(model);
    size_t adjusted = 0;
    for (size_t i = 0; i < model->covariate_count; i++)
        adjusted += model->covariates[i].term_count;
    bool by_subject = model->question.subjects != SUBJECTS_NONE;
    if (!terms_build(&model->observations, first_covariate_column(model) + adjusted, fill_full_row,
                     model, by_subject, &model->full, context) ||
        !terms_build(&model->observations,
                     model->curve.size * layout.curves + layout.levels + adjusted, fill_null_row,
                     &layout, by_subject, &model->null, context))
        return false;
    if (by_subject)
        terms_prefer_border(&model->null, model->observations.subject_count);
    /* A covariate that fixed subjects hold already must get no effect, so they cannot come last. */
    if (by_subject && (adjusted == 0 || model->question.subjects != SUBJECTS_FIXED))
        terms_prefer_border(&model->full, model->observations.subject_count);
    return true;
}

bool model_ranks(const LinearModel *model, SubjectKind subjects, Ranks *ranks, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = model->observations.count;
    Whitening whitening =
        whitening_new(&model->observations, subjects, (SubjectCorrelation){0}, &scratch);
    LeastSquares full = least_squares_new(&model->full, count, &scratch);
    LeastSquares null = least_squares_new(&model->null, count, &scratch);
    double *ones = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++)
        ones[i] = 1;
    whitening_prepare(&whitening, ones);
    least_squares_factor(&full, &whitening);
    least_squares_factor(&null, &whitening);
    *ranks = (Ranks){full.rank, full.rank - min_size(null.rank, full.rank),
                     whitening.df - min_size(full.rank, whitening.df)};
    return true;
}
