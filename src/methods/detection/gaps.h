/* Where each gene's missing values lie among the groups of one condition and time. */
#pragma once

#include "src/dataset/subset.h"

typedef struct {
    size_t gene;
    double level;             /* the mean of its values, times `sign` */
    size_t stretches;         /* how many absences it has */
    size_t absent, scattered; /* its missing values within those, and the others */
} GeneGaps;

/* An absence is a stretch of successive times at which a gene has no value in one condition, over
 * two samples or more. */
typedef struct {
    const Dataset *data; /* borrowed */
    double sign;         /* -1 for Ct values, where a high number is a low level */
    size_t sample_count, group_count;
    size_t *samples;      /* the subset's and any shared baseline's, by group and then by column */
    size_t *group_starts; /* in `samples`, with one more for the end */
    size_t possible_stretches;
    size_t gene_count;
    GeneGaps *genes; /* those with any value, the highest level first */
    bool *is_absent; /* laid out as the data's values */
} Gaps;

MUST_CHECK bool gaps_find(const Subset *subset, Gaps *gaps, Context *context);

/* Whether the scattered missing values are clearly commoner in the genes of low level. Absences do
 * not count, as a table joined from several runs has those for other reasons. */
bool gaps_follow_level(const Gaps *gaps);

static inline bool *absent_row(const Gaps *gaps, size_t gene) {
    return gaps->is_absent + gene * gaps->data->sample_count;
}
