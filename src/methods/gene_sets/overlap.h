/* Whether a list of genes holds more of a set than chance would give it: the upper tail of the
 * hypergeometric distribution, which takes genes as independent. */
#pragma once

#include "src/methods/gene_sets/matching.h"

/* Of the analysed genes. */
enum { SMALLEST_TESTED_SET = 5, LARGEST_TESTED_SET = 500 };

static inline bool set_size_is_tested(size_t size) {
    return size >= SMALLEST_TESTED_SET && size <= LARGEST_TESTED_SET;
}

/* What a set is compared with, in the order of --background: the units in some set, or all. */
typedef enum { BACKGROUND_SETS, BACKGROUND_ALL } Background;

static inline size_t background_size(const SetMatch *match, Background background) {
    return background == BACKGROUND_ALL ? match->of_units.count : match->units_matched;
}

typedef struct {
    size_t set;           /* of the file */
    size_t size, overlap; /* its units: all, and those in the list */
    double fold;          /* the overlap over that expected */
    double p, q;          /* never below DBL_MIN */
} SetTest;

typedef struct {
    size_t units;   /* in the list and the background; with none, no set is tested */
    SetTest *tests; /* of every tested set: least p first, and ties in the file's order */
    size_t count;
} SetTests;

/* A set is called enriched at this q or less. */
#define ENRICHED_Q 0.05

/* So many of the first tests. */
size_t enriched_count(const SetTests *tests);

/* ln 0!, ln 1!, ... ln most!; NULL if memory ran out. */
const double *log_factorials(size_t most, Arena *memory);

/* ln P(X ≥ overlap), where X counts a set's members among `drawn` of `total`. */
double log_hypergeometric_tail(const double *factorials, size_t total, size_t size, size_t drawn,
                               size_t overlap);

/* `factorials` reach the count of units. q is Benjamini and Hochberg's, over the tested sets. */
MUST_CHECK bool test_sets(const SetMatch *match, const double *factorials, Background background,
                          const size_t *genes, size_t gene_count, SetTests *tests,
                          Context *context);
