/* What --statistic auto chose in earlier releases, whose saved analyses do not record it. These
 * rules are frozen: they share no thresholds with today's. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"

/* In release 0.1.0, whose columns `rank` also keeps. */
StatisticId first_release_statistic(const Subset *subset);

/* StatisticId, in release 0.2.0. */
extern const Stage second_release_statistic_stage;
