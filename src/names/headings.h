/* What the name of a column says about its contents. */
#pragma once

#include "src/base/attributes.h"

typedef enum {
    HEADING_OTHER,
    /* About genes: never samples, even where they hold numbers. */
    HEADING_GENE, /* gene_id, probe, ... */
    HEADING_ID,   /* id, name: of a gene or of a sample */
    HEADING_SYMBOL,
    HEADING_DESCRIPTION,
    HEADING_ANNOTATION, /* Length, Entrez, logFC, ... */
    HEADING_P_VALUE,
    /* About samples. */
    HEADING_SAMPLE,
    HEADING_CONDITION,
    HEADING_TIME,
    HEADING_REPLICATE,
    HEADING_EXCLUDE,
    HEADING_INCLUDE,
    HEADING_NUISANCE, /* batch, lane, sex, ... */
    /* About values. */
    HEADING_VALUE,
} Heading;

Heading heading_of(const char *name);

static inline bool describes_genes(Heading heading) {
    return heading >= HEADING_GENE && heading <= HEADING_P_VALUE;
}

static inline bool describes_samples(Heading heading) {
    return heading >= HEADING_SAMPLE && heading <= HEADING_NUISANCE;
}

static inline bool describes_design(Heading heading) {
    return heading >= HEADING_CONDITION && heading <= HEADING_REPLICATE;
}
