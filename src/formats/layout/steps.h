/* The steps by which find.c infers a layout. Private to this folder. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* header.c */

/* `header_line` is --header-line, or NULL. */
MUST_CHECK bool layout_find_header(TableLayout *layout, const Lines *lines, const char *header_line,
                                   Context *context);

/* orientation.c */

MUST_CHECK bool layout_choose_orientation(TableLayout *layout, const Guidance *guidance,
                                          Context *context);

/* columns.c */

MUST_CHECK bool layout_choose_columns(TableLayout *layout, const Guidance *guidance,
                                      Context *context);

/* name_column.c */

/* `asked` is --gene-column, or NULL. */
MUST_CHECK bool layout_choose_name_column(TableLayout *layout, const char *asked, Context *context);

/* checks.c */

MUST_CHECK bool layout_check_genes_in_rows(const TableLayout *layout, const char *const *options,
                                           Context *context);

/* column_doubts.c */

/* Warns of a sample that may be an annotation, and of the reverse. */
void layout_doubt_columns(TableLayout *layout, Context *context);
