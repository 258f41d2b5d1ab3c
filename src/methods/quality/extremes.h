/* Single values that lie far from their replicates, in samples that are otherwise sound. */
#pragma once

#include "src/methods/quality/suspect.h"

enum { EXTREME_EXAMPLES = 3 };

typedef struct {
    size_t gene, sample;
    double departure; /* from the mean of its replicates */
    double score;     /* that, in standard errors */
} Extreme;

typedef struct {
    size_t gene_count;                  /* that have one */
    size_t high_count;                  /* of those, where it is too high */
    Extreme examples[EXTREME_EXAMPLES]; /* the furthest first; at most `gene_count` are filled */
} Extremes;

/* One pass over the values of the samples that have replicates and are no suspects. Genes whose
 * values are no logarithms are passed over. */
MUST_CHECK bool find_extremes(const Dataset *data, const Suspects *suspects, Extremes *extremes,
                              Context *context);
