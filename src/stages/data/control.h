/* The condition that the others are compared with. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"

/* Whether this value of --control is the condition of some sample that is not excluded. */
bool names_a_condition(const char *control, const Design *design);

/* The data set's index of the condition of --control, or NO_INDEX. */
MUST_CHECK bool read_control(StageRun *run, const Dataset *data, size_t *control, Context *context);

/* As subset_build, with that condition, if it is chosen, behind the others. Weights go by the
 * conditions' order, so under --difference it stays where it is. */
MUST_CHECK bool subset_with_control(StageRun *run, const Dataset *data, SubsetChoice choice,
                                    Subset *subset, Context *context);

/* As --control takes it: the one condition whose name says that it is the control. Else
 * NULL. */
const char *plain_control(const Dataset *data, Arena *memory);
