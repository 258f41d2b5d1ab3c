/* Makes a design, and says in what other ways its samples could be read. */
#pragma once

#include "src/design/design.h"

/* Completes a design from design_start, and types its columns: a sheet's, which it has already, or
 * else the table's sample annotations. Sets the table's sample titles. Each of its readings has
 * been tried, and gives a design that can be used. A close call or an odd design is a warning. */
MUST_CHECK bool design_make(Table *table, const char *const *options, Design *design,
                            Context *context);

/* The design that `read`, from design_make, would have been with other options. It borrows from
 * `read`, and has no readings. */
MUST_CHECK bool design_remake(const Table *table, const Design *read, const char *const *options,
                              Design *design, Context *context);
