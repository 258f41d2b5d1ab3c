/* A file of genes' names: a plain list, a table with a column of them, or gene sets (GMT). */
#pragma once

#include "src/base/context.h"

/* `*list` is text for list_split. The file may be in any encoding or packing that a table may. */
MUST_CHECK bool gene_list_read(const char *path, const char **list, Context *context);
