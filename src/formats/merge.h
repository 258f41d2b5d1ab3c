/* Joins the samples of several files or worksheets, by gene. */
#pragma once

#include "src/base/name_index.h"
#include "src/formats/table.h"

typedef struct Piece Piece;

/* Start one as {0}. */
typedef struct {
    Piece *pieces;
    size_t piece_count, sample_count;
    NameIndex genes; /* distinct, where the first piece's repeat */
    Table first;     /* its gene names and annotations, in the context's memory */
    Arena memory;
} Merger;

#define AUTO_MERGER __attribute__((cleanup(merger_free)))

/* Copies what it needs, so that each table can be freed before the next is read. `label` is the
 * file's path or the worksheet's name. */
MUST_CHECK bool merger_add(Merger *merger, const Table *table, const char *label, Context *context);
MUST_CHECK bool merger_finish(Merger *merger, Table *table, Context *context);
void merger_free(Merger *merger);
