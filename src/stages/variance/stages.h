/* The stages of the variance functions. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/variance/results.h"

#define VARIANCE_GROUPS (GROUP_DATA | GROUP_RANDOM | GROUP_VARIANCE)

extern const Stage variance_spreads_stage; /* VarianceSpread *, one a condition */
/* GeneLevel: the one that suits the data, whatever is set. */
extern const Stage suited_gene_level_stage;

/* Each of these gives a VarianceResults, filled as far as it says. */
extern const Stage variance_fits_stage;       /* up to the runaways */
extern const Stage variance_genes_stage;      /* the spreads and contributions alone */
extern const Stage variance_replicates_stage; /* the spreads and replicates alone */
extern const Stage variance_tree_stage;       /* the fits, Wald tests and tree */
extern const Stage variance_classes_stage;    /* those, the classes, and the tests that they need */
extern const Stage variance_tests_stage;      /* those and all other tests */

/* Reads a list of knots, or "none", into the spline. */
MUST_CHECK bool knots_parse(const char *text, Spline *spline, Context *context);
/* The text that knots_parse reads back. */
const char *knots_as_text(const Spline *spline, Arena *memory);

typedef struct {
    size_t *conditions; /* of the curves */
    size_t count;
} ShownConditions;

/* Those that `text`, a value of PARAMETER_SHOW, names and the curves have; none for NULL. */
MUST_CHECK bool shown_conditions(const VarianceResults *results, const char *text,
                                 ShownConditions *shown, Context *context);
