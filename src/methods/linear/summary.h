/* A gene in three numbers, and a rhythm in two. */
#pragma once

#include "src/methods/linear/fit.h"
#include "src/methods/linear/model/contrasts.h"

/* One a gene; NaN where its values do not tell. */
typedef struct {
    double *mean;        /* of its values */
    double *change;      /* the contrast of the largest size, with its sign */
    double *peak_time;   /* of that contrast; NaN where nothing changes */
    const char *meaning; /* of the contrasts */
} GeneSummaries;

/* `values` are the data set's, or adjusted ones. With a `fit`, the changes are the fitted ones for
 * each gene whose values determine the model, and a spline's only between its first and last value.
 * The others are from the plain means. */
MUST_CHECK bool summarise_genes(const Observations *observations, const Dataset *values,
                                TimeContrasts contrasts, const LinearFit *fit,
                                GeneSummaries *summaries, Context *context);

typedef struct {
    double amplitude; /* half the distance from trough to peak */
    double phase;     /* the time of the peak, from 0 to the period; NaN where it is flat */
} Cosine;

/* From a rhythm's three coefficients. */
Cosine cosine_of(double cosine, double sine, double level, double period);

typedef struct {
    double *amplitude, *phase; /* one a gene */
} Rhythms;

/* Of the conditions' weighted sum, for a model whose curve is a rhythm. */
MUST_CHECK bool gene_rhythms(const LinearFit *fit, const double *weights, Rhythms *rhythms,
                             Context *context);
