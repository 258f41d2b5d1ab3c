/* One simulated pair of conditions, with their variance functions fitted. */
#pragma once

#include "src/methods/variance/bands.h"

#include <gsl/gsl_rng.h>

/* Normal expression values. The paper's models of W count from 1. */
enum { EXPRESSION_MODEL = 0 };

/* `change` is added to the second condition's μ_W, or for expression values multiplies its σ(t). */
typedef struct {
    size_t model, genes;
    double change;
} VarianceScenario;

typedef struct {
    GeneCurves curves;
    VarianceSpread *spreads;
    VarianceBasis basis;
    VarianceFit *fits;
    VarianceBands *bands;
} FittedScenario;

MUST_CHECK bool variance_genes_suffice(size_t genes, Context *context);

MUST_CHECK bool scenario_fit(VarianceScenario scenario, gsl_rng *generator, FittedScenario *drawn,
                             Context *context);
