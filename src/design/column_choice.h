/* Which of a design's columns give the samples' condition, time and replicate. */
#pragma once

#include "src/design/design.h"

/* Fills in what design->columns are taken for. `asked` is --sheet-columns, or NULL. The design says
 * which samples are excluded so far. `sample_names` are those from which a missing time would be
 * inferred, or NULL. */
MUST_CHECK bool columns_choose(Design *design, const char *const *sample_names, const char *asked,
                               Context *context);

/* Takes other columns for the condition where they are clearly better and `asked`, which is
 * --sheet-columns or NULL, leaves that open. Adds the plausible choices to `offers`, without their
 * words. */
void columns_weigh(Design *design, const char *asked, Readings *offers, Arena *memory);

/* `asked`, saying this for the purpose in place of what it said. */
const char *columns_asked_with(const char *asked, const char *purpose, const char *name,
                               Arena *memory);

/* Says what each column was taken for, unless all have the standard names. */
void columns_report(const Design *design, Context *context);
