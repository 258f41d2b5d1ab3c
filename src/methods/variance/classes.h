/* The tree of conditions, and the classes that a test cannot split. */
#pragma once

#include "src/base/context.h"

typedef enum { LINKAGE_SINGLE, LINKAGE_AVERAGE, LINKAGE_COMPLETE } Linkage;

/* Nodes below the number of conditions are the leaves; merge i makes node `count` + i. */
typedef struct {
    size_t left, right;
    double height;
} VarianceMerge;

typedef struct {
    size_t count;          /* of leaves */
    VarianceMerge *merges; /* count − 1, lowest first */
    size_t *order;         /* the leaves, so that no branches cross */
    double *position;      /* of each node along that order, from 0 */
} VarianceTree;

/* `distances` has an entry a pair. */
MUST_CHECK bool variance_tree(const double *distances, size_t count, Linkage linkage,
                              VarianceTree *tree, Context *context);

static inline size_t variance_first_leaf(const VarianceTree *tree, size_t node) {
    while (node >= tree->count)
        node = tree->merges[node - tree->count].left;
    return node;
}

static inline double variance_node_height(const VarianceTree *tree, size_t node) {
    return node < tree->count ? 0 : tree->merges[node - tree->count].height;
}

/* The choices of --compare. Under the first, each pair has the replicate test if it can, and else
 * the flip test. */
typedef enum { COMPARE_BY_AUTO, COMPARE_BY_FLIP, COMPARE_BY_WALD, COMPARE_BY_REPLICATES } CompareBy;

/* As in "by the flip test". */
const char *compare_in_words(CompareBy by);

typedef struct {
    const double *p; /* borrowed: those that the classes were made from */
    double level;
    double *adjusted; /* Holm's p, an entry a pair */
    size_t *class_of; /* each condition's, from 1, in the order of first members */
    size_t class_count;
    size_t separated, chained; /* pairs that the test separates; and those of them in one class */
} VarianceClasses;

/* Conditions share a class when a chain of pairs that are not separated joins them. */
MUST_CHECK bool variance_classes(const double *p, size_t count, double level,
                                 VarianceClasses *classes, Context *context);
