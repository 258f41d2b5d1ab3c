/* One gene after another through a linear model. The equations are factorised again only when the
 * weights or the missing cells differ from the last gene's. */
#pragma once

#include "src/methods/linear/model/least_squares.h"
#include "src/methods/linear/model/model.h"
#include "src/numerics/broken_line.h"

#include <math.h>

/* What a model is fitted to: a row a gene, or whatever stands for one, and NaN where missing. An
 * observation's `sample` is its column. */
typedef struct {
    const double *values; /* borrowed */
    size_t gene_count, sample_count;
    /* For log-CPM, each sample's library size and its factor, which put it back on the scale of
     * counts for the trend. Else NULL. */
    const double *library_sizes, *size_factors;
} ValueMatrix;

static inline ValueMatrix dataset_matrix(const Dataset *data) {
    return (ValueMatrix){data->values, data->gene_count, data->sample_count, data->library_sizes,
                         data->size_factors};
}

static inline const double *matrix_row(const ValueMatrix *matrix, size_t gene) {
    return matrix->values + gene * matrix->sample_count;
}

/* What is known of the errors from all genes together. */
typedef struct {
    BrokenLine trend; /* of √(residual SD) in the level; it has no points where there is none */
    const double *condition_sds; /* relative to each other; NULL where they are taken as equal */
    /* From those two, the square root of each observation's weight, a row a gene. NULL for neither.
     */
    const double *roots;
    SubjectCorrelation correlation;
} ErrorModel;

/* A gene's values, an entry an observation. */
typedef struct {
    double *values;      /* 0 where missing */
    const double *roots; /* of the weights; 0 where missing */
    size_t version;      /* changes whenever the roots do */
    double size;         /* the weighted sum of the values' squares */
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

typedef struct {
    const Observations *observations;
    const ValueMatrix *matrix;
    const double *all_roots;
    double *is_present; /* these two are the last gene's */
    bool was_complete;
    GeneValues gene;
} GeneReader;

/* For these two, check `memory->failed`. `roots` are an ErrorModel's, or NULL for no weights. */
GeneReader gene_reader_new(const LinearModel *model, const ValueMatrix *matrix, const double *roots,
                           Arena *memory);
GeneFit gene_fit_new(const LinearModel *model, SubjectCorrelation correlation, Arena *memory);

/* The result lasts until the next call. */
const GeneValues *gene_read(GeneReader *reader, size_t gene);

/* The values must always come from the same reader. The first only factorises, and says whether it
 * had to. */
bool gene_factor(GeneFit *fit, const GeneValues *gene);
void gene_fit(GeneFit *fit, const GeneValues *gene);

/* A sum of squares, in which rounding error counts as 0. NaN for values too large to square. */
static inline double beyond_rounding(double squares, double rounding) {
    return !isfinite(rounding) ? NAN : squares > rounding ? squares : 0;
}

/* NaN on 0 df. */
double mean_square(double squares, double df);

static inline bool has_variance(const GeneFit *fit) {
    return fit->df > 0 && fit->squares > 0;
}
