/* A question about a subset, as a linear model: its terms, and those that the null hypothesis
 * leaves. Nothing here depends on the genes' values. */
#pragma once

#include "src/methods/linear/model/covariates.h"
#include "src/methods/linear/model/curve.h"
#include "src/methods/linear/model/terms.h"
#include "src/methods/linear/model/whitening.h"
#include "src/methods/test_kind.h"

typedef enum { WEIGHTS_AUTO, WEIGHTS_NONE, WEIGHTS_TREND } WeightKind;

typedef struct {
    TestKind test;
    WeightKind weights;
    SubjectKind subjects;
    CurveChoice curve;
    Adjustment adjustment;
    Linking linking;          /* the test settles `pairs`; it and the curve may shun a baseline */
    const double *null_means; /* for the zero test, one for each of the subset's times; or NULL */
    const double *difference; /* a weight a condition; NULL to test that they are equal */
    size_t difference_count;
} LinearQuestion;

/* The full model has a curve for each condition, and then the covariates' terms. Beside those, the
 * null hypothesis leaves:
 *
 *   constant                           a mean
 *   zero                               nothing
 *   paired, two-sample, multi-sample   one curve; or any whose weighted sum is 0
 *   response                           the same, each shifted by a level of its own */
typedef struct {
    LinearQuestion question; /* with the test, the weights and the subjects settled */
    Observations observations;
    TimeCurve curve;
    Covariate *covariates; /* those that could be used */
    size_t covariate_count;
    Terms full, null;
} LinearModel;

/* Builds `full` and `null` from the rest. */
MUST_CHECK bool model_build_terms(LinearModel *model, Context *context);

/* For a gene with no value missing. */
typedef struct {
    size_t full, tested, residual;
} Ranks;

MUST_CHECK bool model_ranks(const LinearModel *model, SubjectKind subjects, Ranks *ranks,
                            Context *context);

/* The column of `full` where the covariates' terms begin. */
static inline size_t first_covariate_column(const LinearModel *model) {
    return model->observations.condition_count * model->curve.size;
}

/* Adds weight × a condition's mean to `row`, which has the columns of `full`. `basis` is the
 * curve's row at the time. */
void model_add_mean(const LinearModel *model, size_t condition, const double *basis, double weight,
                    double *row);

/* Likewise adds weight × the covariates' part of a mean, which is taken at their own means. */
void model_add_covariates(const LinearModel *model, double weight, double *row);

/* Whether a shift of all conditions alike leaves the tested difference as it is. */
bool difference_is_balanced(const LinearQuestion *question);
