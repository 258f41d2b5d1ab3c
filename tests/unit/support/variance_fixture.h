/* A small simulated study for the tests of the variance functions. */
#pragma once

#include "src/dataset/build.h"
#include "src/methods/variance/fit.h"
#include "src/simulation/variance_models.h"
#include "tests/unit/support/check.h"

/* Change `simulation` between fixture_simulate and fixture_curves to shape the data. */
typedef struct {
    Simulation simulation;
    Dataset data;
    Subset subset;
    GeneCurves curves;
    VarianceSpread *spreads;
    VarianceBasis basis;
    VarianceFit *fits;
} Fixture;

static inline void fixture_simulate(Fixture *f, size_t genes, size_t conditions, size_t times,
                                    uint64_t seed, Context *context) {
    SimulationRequest request = {genes, conditions, times, 1, .changed = NAN, .seed = seed};
    assert_ok(variance_simulate_study(request, &f->simulation, context), context);
}

static inline double *fixture_cell(Fixture *f, size_t gene, size_t sample) {
    return &f->simulation.table.values[gene * f->simulation.table.sample_count + sample];
}

static inline bool fixture_curves(Fixture *f, TimeScale scale, Context *context) {
    return dataset_build(&f->simulation.table, &f->simulation.design, TRANSFORM_NONE, &f->data,
                         context) &&
           subset_build(&f->data, (SubsetChoice){0}, &f->subset, context) &&
           gene_curves(&f->subset, (GeneCurvesChoice){.scale = scale}, &f->curves, context);
}

static inline bool fixture_fit(Fixture *f, Spline spline, Context *context) {
    return fixture_curves(f, TIME_SCALE_COMMON, context) &&
           variance_spreads(&f->curves, 0.05, &f->spreads, context) &&
           variance_basis(&f->curves, spline, &f->basis, context) &&
           variance_fits(&f->curves, f->spreads, &f->basis, &f->fits, context);
}
