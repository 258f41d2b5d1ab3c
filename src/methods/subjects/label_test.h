/* Whether replicate labels name subjects or are mere numbering, by permuting them. */
#pragma once

#include "src/methods/subjects/likeness.h"

enum { LABEL_PERMUTATIONS = 999 };
#define LABEL_TEST_LEVEL 0.01

typedef struct {
    bool has_pairs; /* some label is shared in the way that is tested; if not, the rest is unset */
    bool can_tell;  /* there are enough permutations for p to reach the level */
    bool is_best;   /* no other permutation that was drawn does as well as the labels */
    double p_value;
    double correlation; /* the plain mean over the pairs that share a label */
} LabelTest;

static inline bool labels_pass(const LabelTest *test) {
    return test->has_pairs && test->p_value <= LABEL_TEST_LEVEL;
}

typedef struct {
    /* Pairs of one condition's times, weighted by 1 / their distance in steps. The labels are
     * permuted within each condition and time. */
    LabelTest over_time;
    /* Pairs in different conditions. Whole series are permuted within each condition, so that the
     * likeness within a series is no evidence. */
    LabelTest across;
} LabelTests;

/* Of all samples that have a label, or of the first labels and times where there are many hundreds.
 * The permutations have a seed of their own. */
MUST_CHECK bool test_labels(const Dataset *data, Adjustment adjustment, LabelTests *tests,
                            Context *context);
