/* The genes that each row stands for. A probe or a protein group may name several. */
#pragma once

#include "src/formats/set_file.h"

/* Row r has the texts from starts[r] to starts[r + 1], and rows[i] is the row of text i. */
typedef struct {
    const char **texts;
    size_t *rows, *starts;
    size_t count;
} RowLabels;

/* Parts "A /// B", "A;B" and "A, B", but no label that the file has as it stands, and no gene's own
 * number, as in PIP2;1 or ARG5,6. An empty cell has no text. A lack of memory shows in the arena.
 */
RowLabels row_labels(const char *const *cells, size_t count, const SetFile *file, Arena *memory);
