/* Gathers a design from columns and from sample names, by one reading. */
#pragma once

#include "src/design/making.h"

/* Fills in a design from design_start. If it has a sheet, it has that sheet's columns already.
 * Otherwise it takes the table's sample annotations. Sets the table's sample titles. */
MUST_CHECK bool design_fill(Table *table, const char *const *options, Design *design,
                            Offers *offers, Context *context);
