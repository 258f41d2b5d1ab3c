/* What --statistic auto chooses. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"

extern const Stage automatic_statistic_stage; /* StatisticId, with a notice that says why */

/* Calls that set one of these were written for the published MB, so auto gives them that. */
static inline bool asks_for_published(ParameterId id) {
    return id == PARAMETER_NU || id == PARAMETER_ETA || id == PARAMETER_ROBUST ||
           id == PARAMETER_NOISE_VARIANCE;
}

/* What it chose in release 0.1.0, whose columns `rank` keeps and whose saved analyses use it. */
StatisticId former_automatic_statistic(const Subset *subset);
