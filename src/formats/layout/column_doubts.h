/* Rival readings of which columns are samples, in a table with a row a gene. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* Warns of a sample that may be an annotation, and of the reverse. */
void layout_doubt_columns(TableLayout *layout, Context *context);
