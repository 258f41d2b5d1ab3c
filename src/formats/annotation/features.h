/* GTF and GFF3: a genome's features, each with its attributes in the ninth column. */
#pragma once

#include "src/formats/annotation/matches.h"

/* "GTF" or "GFF3" if that is what the start of a file holds; else NULL. */
const char *features_format(const char *text);

MUST_CHECK bool features_read(Lines *lines, Matches *matches, Context *context);
