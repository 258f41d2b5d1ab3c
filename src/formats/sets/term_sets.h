/* The sets that annotations and an ontology make together: a term has the genes of all below it. */
#pragma once

#include "src/formats/sets/gaf.h"
#include "src/formats/sets/ontology.h"

typedef struct {
    const char *name; /* of the GAF files; it is borrowed */
    const Gaf *gaf;
    /* The largest is followed. Any others are its slims, and only their terms become sets. */
    const Ontology *ontologies;
    size_t ontology_count;
} TermSources;

/* A collection a namespace. Every gene of the GAF is a label, with its `names`. */
MUST_CHECK bool term_sets_make(TermSources sources, SetFile *file, Context *context);
