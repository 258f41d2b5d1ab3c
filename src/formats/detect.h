/* Detects a text's format by its first cell, and calls that format's reader. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

/* Whether `text` starts as the report that featureCounts writes beside each table. */
bool starts_like_summary(const char *text);

/* `lines` is at its top, and `table` starts as {0}. */
MUST_CHECK bool detect_and_read(Lines *lines, const Guidance *guidance, Table *table,
                                Context *context);
