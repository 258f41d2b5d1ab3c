/* What became of a GAF's lines when they met an ontology, counted and put into words. */
#pragma once

#include "src/formats/sets/gaf.h"
#include "src/formats/sets/ontology.h"

typedef enum { TERM_CURRENT, TERM_REPLACED, TERM_RETIRED, TERM_UNKNOWN, TERM_FATE_COUNT } TermFate;

typedef struct {
    const char *name; /* of the GAF files */
    const Gaf *gaf;
    const Ontology *ontology;
    struct {
        size_t terms, lines; /* NOT lines are not among these */
        const char *example;
    } fates[TERM_FATE_COUNT];
    size_t negated;
    size_t contradicted; /* NOT lines whose gene is in the term by another line */
} TermTally;

/* Fills `term_of`: for each of the GAF's terms, the ontology's, or NO_INDEX where it leads to no
 * current one. */
MUST_CHECK bool term_tally_match(TermTally *tally, size_t *term_of, Context *context);

/* Fails where no set came of them. */
MUST_CHECK bool term_tally_tell(const TermTally *tally, const SetFile *file, Context *context);
