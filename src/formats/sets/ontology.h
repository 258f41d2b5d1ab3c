/* An ontology's terms, and the ways by which a gene passes from one to another. */
#pragma once

#include "src/base/context.h"
#include "src/base/name_index.h"

typedef struct {
    const char *name;  /* NULL for an id that is only mentioned */
    const char *space; /* its namespace; may be "" */
    bool is_obsolete;
} OntologyTerm;

typedef enum { LINK_PARENT, LINK_REPLACEMENT, LINK_OTHER_ID } LinkKind;

typedef struct {
    uint32_t from, to;
    LinkKind kind;
} Link;

typedef struct {
    const char *name;    /* of the file */
    const char *version; /* may be "" */
    NameIndex ids;
    OntologyTerm *terms; /* one an id */
    Link *links;         /* as the file has them */
    size_t link_count, current_count;
    /* Term t leads to those from onward[starts[t]] to onward[starts[t + 1]]: a current one
     * to its parents in its namespace, and any other to the terms that stand for it. */
    size_t *starts;
    uint32_t *onward;
} Ontology;

static inline bool term_is_current(const OntologyTerm *term) {
    return term->name && !term->is_obsolete;
}

/* Fills in `current_count`, `starts` and `onward`, and warns of parents that are lacking. */
MUST_CHECK bool ontology_connect(Ontology *ontology, Context *context);

/* The terms that can be reached from some others, each once, whatever the cycles. */
typedef struct {
    const Ontology *ontology;
    uint32_t *found;
    size_t count;
    bool *has; /* for each term, whether it is among them */
} Ascent;

/* A lack of memory shows in the arena. */
Ascent ascent_start(const Ontology *ontology, Arena *memory);
void ascent_add(Ascent *ascent, size_t term);
void ascent_clear(Ascent *ascent);
