/* Two groups of samples, and the terms beside their means that a gene's fit allows for. */
#pragma once

#include "src/dataset/dataset.h"

typedef struct {
    const char *name;
    const size_t *samples; /* indices into the data set's samples */
    size_t count;
} SampleGroup;

/* Subjects, batches and the like. Start one as {0}. */
typedef struct {
    size_t count;
    double *basis;  /* a row a term: orthonormal, and summing to 0 in each group */
    double *shifts; /* how much one unit of each adds to the difference of the groups' means */
} NuisanceTerms;

/* Whatever has an entry a sample takes the first group's, then the second's. */
typedef struct {
    const Dataset *data;
    SampleGroup groups[2];
    bool paired;
    NuisanceTerms terms;
} TwoGroups;

/* With fewer, every correlation between genes is 1 or -1. */
enum { FEWEST_DF = 2 };

static inline size_t groups_size(const TwoGroups *two) {
    return two->groups[0].count + two->groups[1].count;
}

static inline size_t groups_sample(const TwoGroups *two, size_t position) {
    size_t first = two->groups[0].count;
    return position < first ? two->groups[0].samples[position]
                            : two->groups[1].samples[position - first];
}

/* Refuses groups that are too small, or that overlap. */
MUST_CHECK bool groups_check(const Dataset *data, const SampleGroup groups[2], Context *context);

/* Least squares: writes the residuals, and returns the first group's effect less the second's. */
double groups_fit(const double *values, size_t first_count, size_t count, NuisanceTerms terms,
                  double *residuals);

/* False where the values are constant within each group. */
bool groups_vary(const double *values, size_t first_count, size_t count);

/* A term that the others already span is passed over. *confounded is set if it then also carries
 * the difference between the groups. */
MUST_CHECK bool groups_add_term(TwoGroups *two, const double *term, bool *confounded,
                                Context *context);

/* The number of replicate labels that occur in both groups. */
size_t groups_shared_subjects(const TwoGroups *two);

/* Gives each subject a term, and leaves out the samples that have no partner. Call it first. */
MUST_CHECK bool groups_pair(TwoGroups *two, Context *context);

/* Replaces the data by a copy in which the groups' values are less the terms' fitted effects. */
MUST_CHECK bool groups_take_off_terms(TwoGroups *two, const char *names, Context *context);

/* Of the data set's values, before columns are standardised. */
double group_mean(const Dataset *data, size_t gene, SampleGroup group);
