/* What every simulation takes and gives. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"
#include "src/formats/gmt.h"
#include "src/formats/table.h"

/* A count of 0, or a share of NaN, asks for the model's own. */
typedef struct {
    size_t genes, conditions, times, replicates;
    double changed; /* the share of genes that are not null */
    uint64_t seed;
} SimulationRequest;

typedef struct {
    Table table;
    Design design;
    bool *changed;             /* the truth, one a gene */
    const char **sample_class; /* the true class of each sample's condition, or NULL */
    SetFile sets;              /* none in most models */
} Simulation;

typedef bool SimulationModel(SimulationRequest request, Simulation *simulation, Context *context);

/* A full factorial design. Every count is at least 1. */
typedef struct {
    size_t genes, conditions, times, replicates;
    const char *const *condition_names; /* NULL for c01, c02, ...; none if there is only one */
    const double *time_values;          /* NULL for 0, 1, 2, ...; none if there is only one */
} SimulationShape;

/* Names the genes and samples, and leaves all values 0 and all genes unchanged. The sample of
 * condition c, replicate r and time t is column (c × replicates + r) × times + t. */
MUST_CHECK bool simulation_start(SimulationShape shape, Simulation *simulation, Context *context);

static inline size_t or_default(size_t requested, size_t models_own) {
    return requested > 0 ? requested : models_own;
}
