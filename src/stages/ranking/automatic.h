/* Every choice of a statistic that is made for the user: --statistic auto, above all. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"

extern const Stage automatic_statistic_stage; /* StatisticId, with a notice that says why */

/* Tai and Speed's MB. It is also what the explorer offers until `auto` has chosen. */
extern const StatisticId published_statistic;

/* Is asked the question too, where few subjects put a floor under the q-values of a permutation. */
extern const StatisticId statistic_for_few_subjects;

/* Calls that set one of these were written for the published MB, so auto gives them that. */
static inline bool asks_for_published(ParameterId id) {
    return id == PARAMETER_NU || id == PARAMETER_ETA || id == PARAMETER_ROBUST ||
           id == PARAMETER_NOISE_VARIANCE;
}

/* What --against auto compares the statistic with. */
StatisticId automatic_rival(StatisticId statistic, const Subset *subset);
