/* A gene's line in each condition, and the band that the statistic in use puts round it. */
#pragma once

#include "plots/figures/gene_source.h"
#include "src/methods/linear/fitted.h"

typedef struct {
    size_t count;
    const size_t *conditions; /* the data set's indices */
    FittedCurve *curves;
    const char *name, *brief_name; /* of the band, in a legend; NULL where there is none */
} GeneBands;

/* It has no curves where memory ran out. */
GeneBands gene_bands(GeneSource source, size_t gene, Context *context);
