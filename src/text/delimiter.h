/* What stands between the cells of a text file. */
#pragma once

#include "src/base/context.h"

/* From "tab", "comma", ..., or the character itself. */
MUST_CHECK bool delimiter_named(const char *name, char *delimiter, Context *context);
/* The one that makes the start of `text` most like a table. */
char delimiter_of_text(const char *text);
/* The commonest number of cells in the first lines of `text`. */
size_t delimiter_usual_cells(const char *text, char delimiter);
/* "tab-separated text", ... */
const char *delimiter_format(char delimiter);
