/* The readers of each kind of annotation file. Private to this folder. */
#pragma once

#include "src/formats/annotation/matches.h"

/* features.c */

/* "GTF" or "GFF3" if that is what the start of a file holds; else NULL. */
const char *features_format(const char *text);

MUST_CHECK bool features_read(Lines *lines, Matches *matches, Context *context);

/* tables.c */

/* Reads up to the end, or to the line that ends a table of a SOFT file. Sets `*format`. A table
 * without symbols or descriptions adds no source, and is no failure. */
MUST_CHECK bool annotation_table_read(Lines *lines, Matches *matches, const char **format,
                                      Context *context);

bool starts_like_soft(const char *text);

/* Each table of probes in a SOFT file: a platform's, a family's, a data set's, or a .annot file. */
MUST_CHECK bool annotation_soft_read(Lines *lines, Matches *matches, Context *context);
