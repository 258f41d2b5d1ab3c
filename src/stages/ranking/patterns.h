/* The top genes, described, grouped by shape and arranged for a heat map. */
#pragma once

#include "src/methods/patterns/group_count.h"
#include "src/methods/patterns/trend.h"
#include "src/stages/data/genes.h"
#include "src/stages/ranking/heat.h"
#include "src/stages/ranking/profiles.h"

/* Without --top or a filter the called genes are taken, or if they are too few, the best. */
enum { FEWEST_CALLED = 20, PATTERN_GENES = 100 };

/* In the order of PARAMETER_TAKE's choices. */
typedef enum { TAKE_CALLED, TAKE_BEST } Take;

/* Below this similarity, a group's centre explains under half of a gene's profile. */
#define POOR_FIT 0.7

/* In the order of PARAMETER_ARRANGE's choices. */
typedef enum {
    ARRANGE_AUTO,
    ARRANGE_GROUP,
    ARRANGE_RANK,
    ARRANGE_PEAK,
    ARRANGE_CHANGE,
    ARRANGE_FIT,
    ARRANGE_PHASE
} Arrangement;

typedef struct {
    size_t gene;
    double range; /* exported as `change` */
    Trend trend;
    const double *profile;
    const double *shape; /* NULL where it has none */
} Pattern;

typedef struct {
    const Profiler *profiler;
    const SimilarGenes *similar;
    const char *title; /* "Top 100 genes" */
    Pattern *patterns; /* best first, or most alike first */
    size_t count;
    Shapes shapes; /* of the patterns that have one, in their order */
} Inspected;

typedef struct {
    const Inspected *inspected;
    ShapeGroups groups;
    size_t *group_of; /* one a pattern; NO_INDEX where it has no shape */
    double *fit;      /* one a pattern: its similarity to its group's centre, or NaN */
    Trend *trends;    /* of each group's centre */
    size_t *poor;     /* how many of each group's genes fit it poorly */
    size_t poor_count;
    const GroupCount *automatic; /* NULL where the number of groups was given */
} Grouping;

/* What the screen, the tables and the plots all show. */
typedef struct {
    const Inspected *inspected;
    const Grouping *grouping;
    GeneList list;
    size_t *rows;            /* the index of the pattern in each row of the list */
    Arrangement arrangement; /* ARRANGE_AUTO by likeness to one gene */
    Heat heat;
    SampleTraits traits;
} Patterns;

extern const Stage inspected_stage, grouping_stage, patterns_stage;
extern const Stage group_count_stage; /* GroupCount */

/* What follows the title: "fall into 9 clear groups by shape". */
const char *grouping_in_words(const Grouping *grouping, Arena *memory);

static inline const Pattern *patterns_at(const Patterns *patterns, size_t row) {
    return &patterns->inspected->patterns[patterns->rows[row]];
}

static inline size_t patterns_group_at(const Patterns *patterns, size_t row) {
    return patterns->grouping->group_of[patterns->rows[row]];
}

static inline double patterns_fit_at(const Patterns *patterns, size_t row) {
    return patterns->grouping->fit[patterns->rows[row]];
}

/* Of the listed genes that have a value in each column; NaN where none has. */
void patterns_mean_profile(const Patterns *patterns, double *mean);

/* "4", or with several conditions "mutant 4". */
const char *profile_column_name(const Profiler *profiler, size_t column, Context *context);
