/* The marks that stand for a missing value. Which of them count depends on what the cell holds. */
#pragma once

#include "src/base/attributes.h"

typedef enum {
    AMONG_NUMBERS, /* every mark, in any letter case */
    AMONG_LABELS,  /* not "-", "none" or "ND", which may name a treatment or a diet */
    AMONG_NAMES,   /* of genes, by exact case: "na" and "nan" are genes of the fly */
} CellContent;

/* An empty cell is missing everywhere. `text` need not end after its `length` bytes. */
bool is_missing_mark(const char *text, size_t length, CellContent content);
