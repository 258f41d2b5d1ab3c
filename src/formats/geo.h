/* NCBI GEO's series matrix and its data sets in SOFT, with the design in their metadata. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

MUST_CHECK bool geo_read_series_matrix(Lines *lines, const Guidance *guidance, Table *table,
                                       Context *context);
MUST_CHECK bool geo_read_soft(Lines *lines, const Guidance *guidance, Table *table,
                              Context *context);

/* Of a series matrix, only the samples' annotations, titles and names; the last two may be NULL. */
MUST_CHECK bool geo_read_samples(Lines *lines, Table *listed, Context *context);

/* The accession of a platform, such as GPL96, in the first `length` bytes of a string; or NULL. */
const char *geo_platform_in(const char *text, size_t length, Arena *memory);
