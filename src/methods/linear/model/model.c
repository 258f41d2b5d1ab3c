#include "src/methods/linear/model/model.h"

#include "src/methods/linear/model/least_squares.h"
#include "src/methods/linear/model/repeats.h"
#include "src/numerics/vector.h"

#include <string.h>

void model_add_mean(const LinearModel *model, size_t condition, const double *basis, double weight,
                    double *row) {
    size_t size = model->curve.size;
    for (size_t j = 0; j < size; j++)
        row[is_shared_time(&model->observations, j) ? 0 : condition * size + j] +=
            weight * basis[j];
}

void add_covariate_means(const LinearModel *model, double weight, double *terms) {
    for (size_t i = 0; i < model->covariate_count; terms += model->covariates[i++].term_count)
        add_scaled(terms, model->covariates[i].means, weight, model->covariates[i].term_count);
}

void fill_covariates(const LinearModel *model, size_t sample, double *terms) {
    for (size_t i = 0; i < model->covariate_count; terms += model->covariates[i++].term_count)
        covariate_fill(&model->covariates[i], sample, terms);
}

static void fill_full_row(const void *user_data, const Observation *observation, double *row) {
    const LinearModel *model = user_data;
    model_add_mean(model, observation->condition, curve_row(&model->curve, observation->time), 1,
                   row);
    fill_covariates(model, observation->sample, row + first_covariate_column(model));
}

static bool build_terms(LinearModel *model, Context *context) {
    bool by_subject = model->subjects != SUBJECTS_NONE;
    if (!terms_build(&model->observations, first_covariate_column(model) + model->covariate_terms,
                     fill_full_row, model, by_subject, &model->full, context))
        return false;
    /* A covariate that fixed subjects hold already must get no effect, so they cannot come last. */
    if (by_subject && (model->covariate_terms == 0 || model->subjects != SUBJECTS_FIXED))
        terms_prefer_border(&model->full, model->observations.subject_count);
    return true;
}

static bool settle_errors(LinearModel *model, Context *context) {
    const Observations *observations = &model->observations;
    Transform transform = observations->data->transform;
    if (model->weights == WEIGHTS_AUTO)
        model->weights = transform == TRANSFORM_COUNTS || transform == TRANSFORM_LOG2_PLUS_1
                             ? WEIGHTS_TREND
                             : WEIGHTS_NONE;
    if (model->subjects == SUBJECTS_AUTO)
        model->subjects =
            observations->linked && observations->replicated ? SUBJECTS_RANDOM : SUBJECTS_NONE;
    return model->subjects == SUBJECTS_NONE || observations->linked ||
           fail(context, FAILURE_DATA,
                "--subjects: no replicate label links one sample to another; name each sample's "
                "subject in the sheet's replicate column, or use --subjects none");
}

bool linear_model_build(const Observations *observations, ModelChoices choices, LinearModel *model,
                        Context *context) {
    *model = (LinearModel){*observations, choices.weights, .subjects = choices.subjects};
    return settle_errors(model, context) &&
           (model->subjects != SUBJECTS_RANDOM ||
            measure_repeat_closeness(observations, &model->observations.repeat_closeness,
                                     context)) &&
           curve_build(observations, choices.curve, &model->curve, context) &&
           build_terms(model, context);
}

bool model_add_covariate(LinearModel *model, Covariate covariate, Context *context) {
    Covariate *all = ALLOCATE(context, Covariate, model->covariate_count + 1);
    if (!all)
        return fail_memory(context);
    if (model->covariate_count > 0)
        memcpy(all, model->covariates, model->covariate_count * sizeof *all);
    all[model->covariate_count++] = covariate;
    model->covariates = all;
    model->covariate_terms += covariate.term_count;
    return build_terms(model, context);
}

bool model_add_trait(LinearModel *model, const char *name, const double *numbers,
                     Context *context) {
    Covariate trait = numeric_covariate(&model->observations, name, numbers, &context->memory);
    model->has_trait = true;
    return allocated(context, NULL) && model_add_covariate(model, trait, context);
}

bool model_replace_curve(LinearModel *model, TimeCurve curve, Context *context) {
    model->curve = curve;
    return build_terms(model, context);
}

bool model_df(const LinearModel *model, const Terms *terms, SubjectKind subjects,
              DegreesOfFreedom *df, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = model->observations.count;
    Whitening whitening =
        whitening_unweighted(&model->observations, subjects, (SubjectCorrelation){0}, &scratch);
    LeastSquares fit = least_squares_new(terms, count, &scratch);
    if (!allocated(context, &scratch))
        return false;
    least_squares_factor(&fit, &whitening);
    *df = (DegreesOfFreedom){fit.rank, whitening.df - min_size(fit.rank, whitening.df)};
    return true;
}
