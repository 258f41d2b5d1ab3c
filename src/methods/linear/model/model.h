/* What is fitted to each gene: a design matrix, and the form of the errors. Nothing here depends on
 * what is asked of the genes or, but for the closeness of repeats, on their values. */
#pragma once

#include "src/methods/linear/model/covariates.h"
#include "src/methods/linear/model/curve.h"
#include "src/methods/linear/model/terms.h"
#include "src/methods/linear/model/whitening.h"

typedef enum { WEIGHTS_AUTO, WEIGHTS_NONE, WEIGHTS_TREND } WeightKind;

typedef struct {
    WeightKind weights;
    SubjectKind subjects;
    CurveChoice curve;
} ModelChoices;

typedef struct {
    Observations observations;
    WeightKind weights;   /* never automatic */
    SubjectKind subjects; /* likewise */
    bool has_own_noise;   /* in each condition */
    TimeCurve curve;
    const Covariate *covariates;
    size_t covariate_count, covariate_terms;
    bool has_trait; /* the first covariate is a slope that is asked about, and not adjusted for */
    Terms full;     /* a curve for each condition, and then the covariates' terms */
} LinearModel;

/* Settles what is automatic. The model has no covariates yet. */
MUST_CHECK bool linear_model_build(const Observations *observations, ModelChoices choices,
                                   LinearModel *model, Context *context);

/* An earlier copy of the model stays as it was. */
MUST_CHECK bool model_add_covariate(LinearModel *model, Covariate covariate, Context *context);

/* Before any other covariate. The numbers are one a sample of the data set, and vary. */
MUST_CHECK bool model_add_trait(LinearModel *model, const char *name, const double *numbers,
                                Context *context);

static inline bool model_adjusts(const LinearModel *model) {
    return model->covariate_count > model->has_trait;
}

/* An earlier copy of the model stays as it was. */
MUST_CHECK bool model_replace_curve(LinearModel *model, TimeCurve curve, Context *context);

/* For a gene with no value missing. */
typedef struct {
    size_t fitted, residual;
} DegreesOfFreedom;

/* `terms` are the model's own, or those of a null hypothesis within them. */
MUST_CHECK bool model_df(const LinearModel *model, const Terms *terms, SubjectKind subjects,
                         DegreesOfFreedom *df, Context *context);

/* The column of `full` where the covariates' terms begin. */
static inline size_t first_covariate_column(const LinearModel *model) {
    return model->observations.condition_count * model->curve.size;
}

/* Adds weight × a condition's mean to `row`, which has the columns of `full`. `basis` is the
 * curve's row at the time. */
void model_add_mean(const LinearModel *model, size_t condition, const double *basis, double weight,
                    double *row);

/* These two take only the covariates' columns. A condition's mean is at the covariates' means. */
void add_covariate_means(const LinearModel *model, double weight, double *terms);
void fill_covariates(const LinearModel *model, size_t sample, double *terms);

/* Adds weight × the covariates' part of a mean to a whole row. */
static inline void model_add_covariates(const LinearModel *model, double weight, double *row) {
    add_covariate_means(model, weight, row + first_covariate_column(model));
}
