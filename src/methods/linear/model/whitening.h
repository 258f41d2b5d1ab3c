/* The linear map H that makes a gene's errors independent and of one variance.
 *
 * Two samples of a subject correlate by ρ + (1 − ρ)φ^D: an autoregression plus a level. H takes
 * each weighted value less what the one before predicts, and then shrinks the subject's vector
 * along the direction that its level has become. A fixed subject is the same with all of that
 * direction removed. So H costs a few operations a sample, whatever is missing, and nothing is
 * factorised. */
#pragma once

#include "src/methods/linear/model/observations.h"

typedef enum { SUBJECTS_AUTO, SUBJECTS_NONE, SUBJECTS_FIXED, SUBJECTS_RANDOM } SubjectKind;

/* φ acts only within a condition: two samples of a subject in different ones correlate by ρ. */
typedef struct {
    double rho, phi;
} SubjectCorrelation;

/* An observation becomes own × its value − lag × the value of `previous`. */
typedef struct {
    double own, lag; /* both 0 where it is missing */
    double level;    /* its part of the direction of the subject's level */
    size_t previous;
} Innovation;

typedef struct {
    double own, lag;
} Prediction;

typedef struct {
    const Observations *observations;
    SubjectKind subjects;
    double level_variance;   /* ρ */
    bool has_lags;           /* some value predicts the next */
    Prediction *predictions; /* by the distance in steps; at 0, with nothing before */
    Prediction repeat;       /* of a visit's later sample: one step, shortened by their closeness */

    Innovation *innovations;
    /* A subject's vector e becomes e − shrinkage × level × (level · e), which takes
     * loss × (level · e)² off its squared length. */
    double *shrinkages, *losses;
    size_t df; /* the values present, less the fixed subjects */
} Whitening;

/* Check `memory->failed`. The correlation counts only for random subjects. */
Whitening whitening_new(const Observations *observations, SubjectKind subjects,
                        SubjectCorrelation correlation, Arena *memory);

/* For the square roots of the observations' weights, which are 0 where a value is missing. */
void whitening_prepare(Whitening *whitening, const double *roots);

/* A new one, prepared for a gene that has every value and no weights. Check `memory->failed`. */
Whitening whitening_unweighted(const Observations *observations, SubjectKind subjects,
                               SubjectCorrelation correlation, Arena *memory);

/* Of the correlation matrix of the values that are present. */
double whitening_log_determinant(const Whitening *whitening);

/* Replaces a finite vector v by H v, and returns that one's squared length. */
double whiten(const Whitening *whitening, double *vector);

/* Sets `precise` to H′H v. */
void apply_precision(const Whitening *whitening, const double *vector, double *precise);
