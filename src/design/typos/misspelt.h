/* Rare labels in a factor that are spelled almost as a common one is. Nothing is changed. */
#pragma once

#include "src/design/design.h"

/* `names` and the column's cells have one entry a sample; a NULL name is passed over. */
void warn_of_misspelt_levels(const char *origin, const char *column_name, const TypedColumn *column,
                             const char *const *names, size_t count, Context *context);

/* The same for each of the design's batch columns. */
void warn_of_misspelt_batches(const Table *table, const Design *design, Context *context);
