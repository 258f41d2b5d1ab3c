/* A table of any layout: a file of its own, or the body of a format with metadata. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

/* Reads from the current place on. */
MUST_CHECK bool plain_table_read(Lines *lines, FormatHints hints, const Guidance *guidance,
                                 Table *table, Context *context);
