/* What is really so in an experiment, as a simulation or its NAME.truth.tsv knows it. */
#pragma once

#include "src/base/name_index.h"

#include <math.h>

/* It knows either the genes or the conditions, and is all zero where it knows nothing. */
typedef struct {
    bool *changed; /* one a row of the table; NULL where it knows the conditions */
    size_t changed_count;
    /* Each gene's value without noise, laid out and scaled as Table.values, and NaN where it is
     * not known. May be NULL. */
    const double *means;
    NameIndex names;      /* of the genes or the conditions */
    const char **answers; /* one for each of those: "0" or "1", or the class */
    double *times, *sds;  /* where it has σ(t): a row for each name, and a column a time */
    size_t time_count;
} Truth;

static inline bool truth_is_known(const Truth *truth) {
    return truth->changed || truth->answers;
}

static inline bool truth_knows_classes(const Truth *truth) {
    return truth->answers && !truth->changed;
}

/* NULL where the truth does not say. */
static inline const char *truth_about(const Truth *truth, const char *name) {
    size_t index = truth->answers ? name_index_find(&truth->names, name) : NO_INDEX;
    return index == NO_INDEX ? NULL : truth->answers[index];
}

/* Files give times to six digits. */
static inline bool truth_times_agree(double a, double b) {
    return fabs(a - b) <= 1e-5 * fabs(a);
}

/* NaN where the truth does not say. */
static inline double truth_sd(const Truth *truth, const char *condition, double time) {
    size_t row = truth->sds ? name_index_find(&truth->names, condition) : NO_INDEX;
    for (size_t t = 0; row != NO_INDEX && t < truth->time_count; t++)
        if (truth_times_agree(truth->times[t], time))
            return truth->sds[row * truth->time_count + t];
    return NAN;
}
