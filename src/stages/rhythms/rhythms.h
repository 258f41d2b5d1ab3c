/* Each gene's rhythm in each condition. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/rhythms/rhythms.h"

/* GeneRhythms, of the linear model's fit, whatever the statistic. Where the settings ask for no
 * rhythm it has no conditions, and nothing is fitted for it. */
extern const Stage rhythms_stage;

/* Whether the genes are ranked by a model with that curve. */
bool ranks_rhythms(const Settings *settings);

/* What the kinds of change mean for these two conditions. */
const char *rhythm_changes_in_words(const GeneRhythms *rhythms, Arena *memory);
