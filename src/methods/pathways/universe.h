/* The genes that sets are compared with, laid out so that a set's totals are one sum of rows. */
#pragma once

#include "src/methods/gene_sets/matching.h"
#include "src/methods/linear/moderation.h"

typedef struct {
    const ModeratedFit *moderated;
    /* What is taken off the values at each of the model's times. NULL for each gene's own mean. */
    const double *centres;
    const double *t; /* by gene and then change */
    size_t change_count;
} GeneEvidence;

/* A row holds, in this order: a unit's standardised value in each observation; its rank less the
 * mean rank in each change; and, where some unit lacks a t, 1 for each change that it has one for.
 * Whatever is missing is 0. Rows of the data set that are one unit are averaged. */
typedef struct {
    size_t size;          /* its units */
    size_t width;         /* of a row; a multiple of UNIVERSE_LANES */
    size_t ranks, counts; /* where those parts begin; the second is 0 where there is none */
    double *rows;         /* one for every unit of the match, and 0 outside the universe */
    double *totals;       /* of all rows */
    double *rank_squares; /* for each change, the sum of the squares of those ranks */
    bool *has_values;     /* for each observation, whether any gene has one */
} Universe;

enum { UNIVERSE_LANES = 8 };

/* `is_member` has an entry a unit. */
MUST_CHECK bool universe_build(const GeneEvidence *evidence, const SetMatch *match,
                               const bool *is_member, Universe *universe, Context *context);

/* Sets `sums`, which is a row wide, to the sum of these units' rows. */
void universe_sum(const Universe *universe, Members units, double *sums);
