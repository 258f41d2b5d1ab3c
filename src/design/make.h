/* Gathers a design from columns and from sample names, by one reading. */
#pragma once

#include "src/design/making.h"

/* Fills in the facts of a design that has its columns. Sets the table's sample titles. */
MUST_CHECK bool design_fill(Table *table, const char *const *options, Design *design,
                            Offers *offers, Context *context);
