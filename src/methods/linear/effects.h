/* How far each gene's fit lies from a null hypothesis: the numerator of F. */
#pragma once

#include "src/methods/linear/fit.h"
#include "src/methods/linear/model/hypothesis.h"

/* Each array has an entry a gene. */
typedef struct {
    const LinearFit *fit;         /* borrowed */
    const Hypothesis *hypothesis; /* likewise; of the fit's model, or an equal one */
    double *mean_square, *df;     /* NaN on 0 df */
} Effects;

/* Fails where no gene has both an effect and a residual to compare it with. */
MUST_CHECK bool measure_effects(const LinearFit *fit, const Hypothesis *hypothesis,
                                Effects *effects, Context *context);

/* Fills only these genes' entries. False where memory ran out. */
MUST_CHECK bool measure_effects_of(const Effects *effects, const size_t *genes, size_t count);

/* Adds a gene's sum of squares to `parts`, time by time. */
MUST_CHECK bool split_effect(const Effects *effects, size_t gene, double *parts, Context *context);
