/* The chosen samples' values, less the fitted effects of the columns that are adjusted for. Where
 * there are none, each of these is the subset itself. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/covariates.h"

/* Subset, as the ranking sees it: for statistics, patterns and plots of genes. */
extern const Stage ranked_subset_stage;

/* Subset, whatever the ranking's settings: for variance functions. */
extern const Stage adjusted_subset_stage;

/* What the statistic adjusts for. Without ADJUSTS_FOR_BATCH, an unnamed batch gets a warning. */
MUST_CHECK bool statistic_adjustment(StageRun *run, const Dataset *data, Adjustment *adjustment,
                                     Context *context);

/* The ranking's subset if that is known, or else the plain one; NULL if neither is. */
const Subset *shown_subset(const Analysis *analysis);
