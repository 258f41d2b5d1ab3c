/* Brings times that were given in several units to one. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"
#include "src/names/times.h"

/* Gives the design these times, one a sample, in the smallest unit among them. Where that takes
 * a guess, the design becomes unclear. `m_means` is "minutes", "months" or NULL. */
void times_assign(const Moment *moments, const char *const *spellings, const char *m_means,
                  Design *design, Context *context);
