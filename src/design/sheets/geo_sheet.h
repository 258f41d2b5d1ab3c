/* A GEO series matrix as the sample sheet of its series' supplementary table. */
#pragma once

#include "src/text/text_rows.h"

bool starts_like_series_matrix(const char *text);

/* A row for each sample: its accession, title, descriptions and characteristics. */
MUST_CHECK bool geo_sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context);
