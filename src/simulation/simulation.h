/* What every simulation takes and gives. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"
#include "src/formats/set_file.h"
#include "src/formats/table.h"

#include <gsl/gsl_rng.h>
#include <math.h>

/* A number that, left zeroed, asks for the model's own. */
typedef struct {
    bool is_set;
    double value;
} Requested;

/* A count of 0, or a share of NaN, asks for the model's own. */
typedef struct {
    size_t genes, conditions, times, replicates;
    double changed; /* the share of genes that are not null */
    uint64_t seed;
    Requested effect;           /* multiplies the true differences, on a log scale */
    Requested correlation;      /* of the noise at neighbouring times */
    Requested gene_correlation; /* the share of a gene's noise that comes from shared factors */
    Requested nu;               /* degrees of freedom of the genes' covariances */
} SimulationRequest;

typedef struct {
    Table table;
    Design design;
    bool *changed;             /* the truth, one a gene */
    double *means;             /* the values without noise, laid out as the table's */
    double *distances;         /* each gene's Mahalanobis distance from a flat profile, or NULL */
    const char **sample_class; /* the true class of each sample's condition, or NULL */
    double *sds;               /* with classes, the true σ(t): a row of times for each condition */
    SetFile sets;              /* none in most models */
    size_t conditions, replicates, times; /* as in its SimulationShape */
} Simulation;

typedef bool SimulationModel(SimulationRequest request, Simulation *simulation, Context *context);

/* A full factorial design. Every count is at least 1. */
typedef struct {
    size_t genes, conditions, times, replicates;
    const char *const *condition_names; /* NULL for c01, c02, ...; none if there is only one */
    const double *time_values;          /* NULL for 0, 1, 2, ...; none if there is only one */
} SimulationShape;

/* Names the genes and samples, and leaves all values and means 0 and all genes unchanged. The
 * sample of condition c, replicate r and time t is column (c × replicates + r) × times + t. */
MUST_CHECK bool simulation_start(SimulationShape shape, Simulation *simulation, Context *context);

/* Whether covariances of this many times can be drawn on ν degrees of freedom. */
MUST_CHECK bool simulation_nu_suffices(double nu, size_t times, Context *context);

/* Marks this share of the genes, at random. A larger share keeps the genes of a smaller one. */
void simulation_choose_changed(double share, gsl_rng *rng, Simulation *simulation);

static inline double or_own(Requested requested, double models_own) {
    return requested.is_set ? requested.value : models_own;
}

static inline double share_or_own(double requested, double models_own) {
    return isnan(requested) ? models_own : requested;
}

static inline size_t or_default(size_t requested, size_t models_own) {
    return requested > 0 ? requested : models_own;
}
