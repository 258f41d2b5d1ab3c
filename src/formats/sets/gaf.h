/* GO's annotations in GAF 1.0 to 2.2: a line says that a gene has a term, or has NOT. */
#pragma once

#include "src/base/name_index.h"
#include "src/formats/set_file.h"
#include "src/text/lines.h"

/* The columns that are read, from 0, and how many a line has at least. */
enum {
    GAF_DATABASE,
    GAF_ID,
    GAF_SYMBOL,
    GAF_QUALIFIER,
    GAF_TERM,
    GAF_EVIDENCE = 6,
    GAF_NAME = 9,
    GAF_SYNONYMS,
    GAF_TAXON = 12,
    GAF_COLUMNS = 15
};

typedef struct {
    uint32_t gene, term;
    bool is_negated;
} GafLine;

/* Of one file or several. Start one by gaf_start. */
typedef struct {
    NameIndex genes;  /* as DATABASE:ID */
    GeneNames *names; /* of each gene, in the context's memory */
    NameIndex terms, taxa;
    GafLine *lines;
    size_t line_count;
    size_t no_data; /* lines with the evidence ND, which are not among `lines` */
} Gaf;

static inline Gaf gaf_start(Arena *scratch) {
    return (Gaf){{.memory = scratch}, .terms = {.memory = scratch}, .taxa = {.memory = scratch}};
}

/* Adds a file's lines to those that are there. */
MUST_CHECK bool gaf_read(Lines *lines, Gaf *gaf, Context *context);
