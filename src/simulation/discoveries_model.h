/* The simulation of section 5.2: gamma intensities, made dependent by a Gaussian copula. The paper
 * borrows the copula's correlations from real data; here they come from shared factors. */
#pragma once

#include "src/simulation/simulation.h"

typedef struct {
    double shape;                    /* κ, of every gene's intensities */
    double scale_shape, scale_scale; /* κ₀ and θ₀, of the genes' scales */
} GammaShapes;

enum { PAPER_SHAPE_SETS = 3, PAPER_GENES = 3226, GAMMA_MODEL_REPLICATES = 8 };
extern const GammaShapes paper_gamma_shapes[PAPER_SHAPE_SETS];

/* The factors' share of each gene's variance that puts the estimate of α near that of the paper's
 * breast cancer data. */
#define PAPER_SHARED 0.6

/* Two conditions of raw intensities. A changed gene is 8 times higher or lower in the second.
 * With `shared` 0 the genes are independent; the request's gene correlation overrides it. */
MUST_CHECK bool gamma_copula_draw(GammaShapes shapes, double shared, SimulationRequest request,
                                  Simulation *simulation, Context *context);

/* With κ = 2. The paper's own has no changed genes. */
SimulationModel gamma_copula_simulate;
