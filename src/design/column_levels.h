/* How a design's columns divide its included samples. */
#pragma once

#include "src/design/design.h"

size_t design_included(const Design *design);

/* The number of distinct combinations of these columns, of which any may be NULL. */
size_t column_levels(const Annotation *const *columns, size_t count, const Design *design);
/* How many of those have a single sample. */
size_t column_levels_of_one(const Annotation *const *columns, size_t count, const Design *design);
