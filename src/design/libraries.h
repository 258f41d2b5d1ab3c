/* Lanes: columns of the table that are runs of one library, and so one sample. */
#pragma once

#include "src/design/design.h"

/* Gives the samples their libraries, where the columns or `names` show lanes and no pattern did.
 * The other facts are known already. */
void libraries_find(const char *const *names, Design *design, Arena *memory);

/* Whether libraries_find would go by this column. */
bool column_shows_lanes(const DesignColumns *columns, const Annotation *column);

/* Equal for the lanes of one library. */
const char *library_key(const SampleFacts *facts, Arena *memory);

/* For each column of the table, the first in the sheet's order that is included and has the same
 * library and facts: itself, but for a further lane. NULL if memory ran out. */
size_t *first_lanes(const Design *design, Arena *memory);
