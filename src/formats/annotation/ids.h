/* The ids of a table's genes, found again as other files spell them. */
#pragma once

#include "src/base/name_index.h"
#include "src/formats/gene_label.h"
#include "src/formats/table.h"

typedef struct {
    NameIndex names; /* the distinct ids */
    size_t *of_row;  /* each row's number among them */
    NameIndex stems;
    size_t *first, *next; /* chains of the ids that share a stem; NO_INDEX ends one */
} GeneIds;

/* A lack of memory shows in the arena. */
GeneIds gene_ids_of(const Table *table, Arena *memory);

/* The first id that has the stem of this text, or NO_INDEX. */
size_t gene_ids_find(const GeneIds *ids, const char *text, size_t length);
