/* How a stale result is kept from looking current. Reading one dims all that is drawn after it, so
 * no drawing code has to ask. Where that would dim too much, give the part that reads it a scope.
 * Like the screen, this belongs to the input thread. */
#pragma once

#include <stdbool.h>

void dim_from_here(void);
bool is_dimming(void);

/* Dimming that begins in this block ends with it. So no result that is read in the block may be
 * drawn after it, unless is_dimming() goes along, as it does in add_column. */
#define DIMMING_SCOPE                                                                              \
    __attribute__((cleanup(dimming_restore), unused)) const bool was_dimming = is_dimming()

void dimming_restore(const bool *was_dimming);
