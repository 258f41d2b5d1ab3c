/* The first stages: the data set, the chosen conditions and times, and the test. */
#pragma once

#include "src/cache/run.h"
#include "src/dataset/subset.h"
#include "src/methods/test_kind.h"

extern const Stage suspects_stage; /* Suspects */
extern const Stage dataset_stage;  /* Dataset */
extern const Stage subset_stage;   /* Subset */
extern const Stage test_stage;     /* TestKind, never TEST_AUTO, that fits the conditions */

/* These turn a setting's text into indices of the data set, in the context's memory. `flag` names
 * the setting in messages. Conditions keep the text's order; times come ascending. */
MUST_CHECK bool conditions_named(const Dataset *data, const char *text, const char *flag,
                                 size_t **indices, size_t *count, Context *context);
MUST_CHECK bool times_named(const Dataset *data, const char *text, const char *flag,
                            size_t **indices, size_t *count, Context *context);

/* Sets the conditions where none are named: all, but for any that has only the first time when the
 * choice's times lack it. */
MUST_CHECK bool choose_all_conditions(const Dataset *data, SubsetChoice *choice, Context *context);

/* Sets `null_means` to one a time, where --null-mean is given and the test has a use for it. */
MUST_CHECK bool read_null_means(StageRun *run, const Subset *subset, TestKind test,
                                const double **null_means, Context *context);

/* Adds "2000 genes · 12 times · 3 replicates · log2". */
void dataset_add_summary(Text *text, const Dataset *data);

/* One of the data set's times, as a list that times_named reads. */
const char *time_as_typed(const Dataset *data, size_t time, Arena *memory);
/* The time that has this label, or NO_INDEX. */
size_t time_labelled(const Dataset *data, const char *label);
