/* One gene after another through a linear model. The equations are factorised again only when the
 * weights or the missing cells differ from the last gene's. */
#pragma once

#include "src/methods/linear/model/least_squares.h"
#include "src/methods/linear/model/model.h"
#include "src/numerics/broken_line.h"

/* What all genes share about their errors. */
typedef struct {
    bool has_trend;
    BrokenLine trend;        /* of √(residual SD) in the level */
    const double *log_sizes; /* a level less its value: for counts, log2 of the library size */
    SubjectCorrelation correlation;
} ErrorModel;

/* A gene's values, an entry an observation. */
typedef struct {
    double *values; /* 0 where missing */
    double *roots;  /* of the weights; 0 where missing */
    size_t version; /* changes whenever the roots do */
    double size;    /* the weighted sum of the values' squares */
} GeneValues;

typedef struct {
    const LinearModel *model;
    Whitening whitening;
    LeastSquares full;
    size_t version; /* of the roots that are factorised */
    double *precise;

    /* Of the last gene. A sum of squares that is only rounding error is 0. */
    double df, squares, rounding;
} GeneFit;

/* Reads genes, and weights them by a first fit where there is a trend. */
typedef struct {
    const ErrorModel *errors;
    GeneValues plain, weighted;
    GeneFit first;
} GeneReader;

/* For these two, check `memory->failed`. */
GeneReader gene_reader_new(const LinearModel *model, const ErrorModel *errors, Arena *memory);
GeneFit gene_fit_new(const LinearModel *model, SubjectCorrelation correlation, Arena *memory);

/* The result lasts until the next call. */
const GeneValues *gene_read(GeneReader *reader, size_t gene);

/* The values must always come from the same reader. The first only factorises, and says whether it
 * had to. */
bool gene_factor(GeneFit *fit, const GeneValues *gene);
void gene_fit(GeneFit *fit, const GeneValues *gene);

/* NaN on 0 df. */
double mean_square(double squares, double df);

static inline bool has_variance(const GeneFit *fit) {
    return fit->df > 0 && fit->squares > 0;
}
