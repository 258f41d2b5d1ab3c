/* Weighs the columns that were taken for the facts against the others that could give them. */
#pragma once

#include "src/design/design.h"

/* Takes other columns for the condition where they are clearly better and `asked`, which is
 * --sheet-columns or NULL, leaves that open. Adds the plausible choices to `offers`, without their
 * words. */
void columns_weigh(Design *design, const char *asked, Readings *offers, Arena *memory);

/* `asked`, saying this for the purpose in place of what it said. */
const char *columns_asked_with(const char *asked, const char *purpose, const char *name,
                               Arena *memory);
