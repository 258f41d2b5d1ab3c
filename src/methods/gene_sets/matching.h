/* A file's sets, matched to the genes that were analysed. */
#pragma once

#include "src/formats/set_file.h"
#include "src/methods/gene_sets/membership.h"

typedef struct {
    const char *const *names, *const *symbols; /* one a gene; a symbol may be "" */
    size_t count;
} GeneLabels;

/* Rows that the sets cannot tell apart, such as the probes of one symbol, are one *unit*: counted
 * apart, they would pass for independent evidence. Usually each gene is its own. */
typedef struct {
    uint32_t *unit_of;   /* one a gene */
    Membership of_sets;  /* for each set of the file, its units */
    Membership of_units; /* for each unit, its sets; their count is that of all units */
    bool by_symbol;      /* more labels matched symbols than names */
    size_t labels_matched, units_matched;
    size_t stray_label;        /* the first that matches no gene, if any */
    size_t described_by_genes; /* sets whose description is a gene's label */
} SetMatch;

/* A label is a gene's name or else its symbol: as it is spelled or, failing that, in any letter
 * case and without an Ensembl version. A row with several names or symbols is in the sets of each.
 */
MUST_CHECK bool match_sets(const SetFile *file, GeneLabels genes, SetMatch *match,
                           Context *context);
