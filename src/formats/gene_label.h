/* A gene's id or symbol, as other files spell it. */
#pragma once

#include "src/base/arena.h"

/* Each may return its argument. */

/* The label that a cell stands for. Some programs write the Entrez number 7157 as 7157.0. */
const char *gene_label_in(const char *cell, Arena *memory);

enum { ID_BYTES = 256 };

/* What spellings of one label share, in lower case. It lacks the "gene:" of a GFF file and the
 * version of an Ensembl or RefSeq accession; any other dot is part of the id, as in SPAC212.11.
 * False for a label that is empty or too long to be an id. */
bool gene_label_stem(const char *id, size_t length, char stem[ID_BYTES]);
/* The stem, or else the label. */
const char *gene_label_key(const char *label, Arena *memory);
