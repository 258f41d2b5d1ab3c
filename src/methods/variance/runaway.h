/* Fitted curves that diverge from the data, though their likelihood has converged. */
#pragma once

#include "src/methods/variance/bands.h"

/* Whether each σ(t) goes far beyond the range of the sample's. */
typedef struct {
    bool lognormal, normal;
} Runaway;

/* Makes one a condition, and warns of them. */
MUST_CHECK bool variance_runaways(const GeneCurves *curves, const VarianceSpread *spreads,
                                  const VarianceBands *bands, Runaway **runaways, Context *context);

/* Warns where σ(t), between two times, goes well beyond what is seen or fitted at either. */
void variance_warn_of_overshoot(const Dataset *data, const GeneCurves *curves,
                                const VarianceSpread *spreads, const VarianceBands *bands,
                                Context *context);

static inline bool leaves_data(Runaway runaway) {
    return runaway.lognormal || runaway.normal;
}

/* "converged", "flat", "alpha-unsettled" or "leaves-data". */
const char *variance_status_name(FitStatus status, Runaway runaway);
