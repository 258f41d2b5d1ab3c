/* The first stages: the data set, and the chosen conditions and times. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/naming.h"
#include "src/dataset/subset.h"

extern const Stage suspects_stage; /* Suspects */
extern const Stage dataset_stage;  /* Dataset */
extern const Stage subset_stage;   /* Subset */

/* Sets the conditions where none are named: all, but for any that has only the first time when the
 * choice's times lack it. */
MUST_CHECK bool choose_all_conditions(const Dataset *data, SubsetChoice *choice, Context *context);

/* Adds "2000 genes · 12 times · 3 replicates · log2". */
void dataset_add_summary(Text *text, const Dataset *data);
