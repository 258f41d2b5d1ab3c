/* Warnings about the samples, from their values and the design. They change nothing. */
#pragma once

#include "src/methods/quality/suspects.h"

/* Of samples that differ in overall level, of the suspects that it finds, and of single extreme
 * values. Where the design is not known, `suspects` is NULL and only the levels are checked. */
MUST_CHECK bool raise_sample_alarms(const Dataset *data, Suspects *suspects, Context *context);

/* The table's columns that hold the suspects, with all their lanes, ascending. */
size_t *suspect_columns(const Dataset *data, const Suspects *suspects, size_t *count,
                        Context *context);
