/* What the Wald score of Guo et al. (2003) compares: each subject's vector over the chosen times,
 * less its baseline. Every later stage starts from this. */
#pragma once

#include "src/dataset/subset.h"
#include "src/methods/contrast.h"
#include "src/methods/question_kinds.h"

typedef struct {
    TestId test;
    /* A position among the subset's times; all its other times are compared. With NO_INDEX the
     * `constant` test takes the first time, and the others subtract nothing. */
    size_t baseline;
    Contrast contrast; /* a column for each compared time */
    bool independent;  /* ignore the correlation within a subject */
} WaldSettings;

/* A series, or for the paired test a series less its partner. */
typedef struct {
    const Series *series, *partner;
} WaldSubject;

typedef struct {
    const Subset *subset; /* borrowed */
    size_t baseline;      /* as settled; NO_INDEX for none */
    size_t time_count;
    size_t *times;     /* positions in the subset, without those that the contrast ignores */
    Contrast contrast; /* a column for each of `times` */
    size_t dimension;  /* r: the rows of the contrast */
    size_t subject_count;
    WaldSubject *subjects;
    size_t group_count; /* 2 for the two-sample test, else 1 */
    size_t first_group; /* how many subjects it has; they come first */
    bool independent;
} WaldSetup;

MUST_CHECK bool wald_setup(const Subset *subset, WaldSettings settings, WaldSetup *setup,
                           Context *context);

/* Fills a row a subject and a column a time, with NaN where a value is missing. */
void wald_gather(const WaldSetup *setup, size_t gene, double *values);

/* The largest rank that the sandwich estimate can have. */
size_t wald_largest_rank(const WaldSetup *setup);

/* A chunk size for parallel_for where each gene takes `rounds` factorisations. */
size_t wald_genes_per_chunk(const WaldSetup *setup, size_t rounds);

/* It has no form for more than two conditions. */
static inline bool wald_answers(TestId test) {
    return question_kinds[test].is_published && question_kinds[test].conditions.most <= 2;
}
