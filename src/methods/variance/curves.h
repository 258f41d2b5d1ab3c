/* Deng, Jahromi and Zhou's variance functions start from one curve a gene in each condition. */
#pragma once

#include "src/dataset/subset.h"

#include <math.h>

enum {
    VARIANCE_MIN_GENES = 3,
    VARIANCE_GRID = 121,        /* points at which a condition's curves are drawn */
    VARIANCE_GENE_CHUNK = 1024, /* genes between two looks at the job */
};

/* Whose range of times becomes u = 0 to 1. */
typedef enum { TIME_SCALE_COMMON, TIME_SCALE_OWN } TimeScale;

/* What is taken off each gene: nothing, its mean over all samples, or in each series its value at
 * the condition's first time. That time is then all zeros, and is left out. */
typedef enum { GENE_LEVEL_KEEP, GENE_LEVEL_MEAN, GENE_LEVEL_FIRST } GeneLevel;

/* A condition keeps only the times at which some gene has a value. */
typedef struct {
    const char *name;
    size_t time_count;
    double *time;
    double *values;                   /* a row a gene, replicates averaged; NaN where missing */
    size_t *subset_times, first_time; /* the subset's indices */

    double origin, span; /* time = origin + span × u */
    double *u;
    double *count, *mean; /* of the values at each time */
    size_t gene_count;    /* those with a value */
    double median_step;   /* in time */
    bool even;
} ConditionCurves;

typedef struct {
    size_t gene_count, condition_count;
    const size_t *genes; /* the data set's index of each row; NULL where they are the same */
    ConditionCurves *conditions;
    const Subset *subset; /* borrowed */
    GeneLevel level;
    double *gene_means; /* one a row, under GENE_LEVEL_MEAN */
} GeneCurves;

typedef struct {
    const size_t *genes; /* NULL for all of the data set's; it is copied */
    size_t gene_count;
    TimeScale scale;
    GeneLevel level;
} GeneCurvesChoice;

MUST_CHECK bool gene_curves(const Subset *subset, GeneCurvesChoice choice, GeneCurves *curves,
                            Context *context);

/* One series' part of a row of its condition's values. */
void series_curve(const GeneCurves *curves, const Series *series, size_t row, double *values);

/* 'condition "a"' or 'conditions "a", "b" and 3 more', of those that are `chosen`; NULL for none.
 */
const char *conditions_in_words(const GeneCurves *curves, const bool *chosen, Arena *memory);

/* Completes curves of which only the counts, names, times and values are filled in. */
MUST_CHECK bool gene_curves_describe(GeneCurves *curves, TimeScale scale, Context *context);

static inline bool variance_same_u(double a, double b) {
    return fabs(a - b) < 1e-12;
}

bool variance_same_times(const ConditionCurves *a, const ConditionCurves *b);

static inline size_t variance_gene(const GeneCurves *curves, size_t row) {
    return curves->genes ? curves->genes[row] : row;
}

/* The grid covers the condition's own times, so that nothing is drawn by extrapolation. */
static inline double variance_grid_u(const ConditionCurves *condition, size_t point) {
    double first = condition->u[0], last = condition->u[condition->time_count - 1];
    return point + 1 == VARIANCE_GRID
               ? last
               : first + (last - first) * (double)point / (VARIANCE_GRID - 1);
}

static inline double variance_time_at(const ConditionCurves *condition, double u) {
    return condition->origin + condition->span * u;
}

static inline bool variance_gene_continues(Context *context, size_t gene, size_t gene_count) {
    return gene % VARIANCE_GENE_CHUNK != 0 || report_progress(context, gene, gene_count);
}
