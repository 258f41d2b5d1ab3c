/* Makes a design, and says in what other ways its samples could be read. */
#pragma once

#include "src/design/design.h"

/* As design_fill. Each of the design's readings has been tried, and gives a design that can be
 * used. A close call or an odd design is a warning. */
MUST_CHECK bool design_make(Table *table, const char *const *options, Design *design,
                            Context *context);

/* The design that `read`, from design_make, would have been with other options. It borrows from
 * `read`, and has no readings. */
MUST_CHECK bool design_remake(const Table *table, const Design *read, const char *const *options,
                              Design *design, Context *context);
