/* Warnings that the values do not bear out the way in which they were read. */
#pragma once

#include "src/dataset/survey.h"

/* Cells far outside the rest, such as a code for missing values. */
void check_far_cells(const Dataset *data, const ValueSurvey *survey, Context *context);

/* Whether the samples' totals differ enough to matter, and their median gene does too. */
bool depths_differ(const Dataset *data, const ValueSurvey *survey);

/* Depths of sequencing that differ, under a transform that ignores them. */
void check_depths(const Dataset *data, const ValueSurvey *survey, Context *context);
