/* What is really so in simulated data: the NAME.truth.tsv that `genetempo simulate` writes. */
#pragma once

#include "src/base/name_index.h"
#include "src/dataset/experiment.h"

/* It knows either the genes or the conditions. */
typedef struct {
    bool *changed; /* one a row of the table; NULL where it knows the conditions */
    size_t changed_count;
    NameIndex names;      /* of the genes or the conditions, as the file lists them */
    const char **answers; /* one for each of those: "0" or "1", or the class */
    double *times, *sds;  /* where it has σ(t): a row for each name, and a column a time */
    size_t time_count;
} Truth;

/* Fails unless the file covers every gene, or every condition, of the experiment. */
MUST_CHECK bool truth_read(const char *path, const Experiment *experiment, Truth *truth,
                           Context *context);

/* NaN where the truth does not say. */
double truth_sd(const Truth *truth, const char *condition, double time);

static inline const char *truth_about(const Truth *truth, const char *name) {
    size_t index = name_index_find(&truth->names, name);
    return index == NO_INDEX ? NULL : truth->answers[index];
}
