/* One simulated experiment, analysed as far as the estimates of F need, with its truth. */
#pragma once

#include "src/methods/false_discoveries/correlation.h"
#include "src/methods/false_discoveries/estimators.h"
#include "src/simulation/discoveries_model.h"

typedef struct {
    const bool *changed;
    ZValues values;
    GeneCorrelation correlation;
    NullShare share;
} KnownExperiment;

MUST_CHECK bool known_genes_suffice(size_t genes, Context *context);

/* The first group keeps `first_count` of the request's replicates. */
MUST_CHECK bool known_experiment_draw(GammaShapes shapes, double shared, SimulationRequest request,
                                      size_t first_count, KnownExperiment *experiment,
                                      Context *context);

/* These are for the left tail, with all else at its default. */
Regions known_regions(double delta);
CountSetting known_setting(const KnownExperiment *experiment, double delta);
double known_false_count(const KnownExperiment *experiment, double delta);
