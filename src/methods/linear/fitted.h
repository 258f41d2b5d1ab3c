/* What a fitted model says the values are: without the adjusted effects, and as a curve. */
#pragma once

#include "src/methods/linear/moderation.h"

/* The model's data set, less the covariates' fitted effects. A gene keeps its mean level, and
 * samples outside the model stay as they are. */
MUST_CHECK bool adjusted_dataset(const LinearFit *fit, Dataset *adjusted, Context *context);

/* The same for one gene of any fit: a value a sample. NULL where memory ran out. */
double *adjusted_values(const LinearFit *fit, size_t gene, Context *context);

/* On the scale of the adjusted values. NaN where the gene's values do not tell. */
typedef struct {
    size_t count;
    double *times, *values, *low, *high; /* the last two bound a 95% interval at each time */
} FittedCurve;

/* Over the times that one of the model's conditions spans: at each of them for means, and at many
 * for a spline or a rhythm. */
MUST_CHECK bool fitted_curve(const ModeratedFit *moderated, size_t gene, size_t condition,
                             FittedCurve *curve, Context *context);
