/* Writes a design as a sample sheet. A lack of memory shows in out->failed. */
#pragma once

#include "src/base/text.h"
#include "src/design/design.h"

/* Adds a tab-separated sample sheet that reads back to the same facts, with their exclusions and
 * their time unit. */
void sheet_write(const Table *table, const Design *design, Text *out);

/* The same, followed by the design's columns that those facts do not replace. The name of one that
 * would be mistaken for a fact on reading gets NOT_USED_MARK. */
void sheet_write_with_columns(const Table *table, const Design *design, Text *out);
