/* Which source of ids is the data's, and what the user must know of the match. */
#pragma once

#include "src/formats/annotation/gene_annotation.h"
#include "src/formats/annotation/matches.h"

/* The one that matched the most ids. NULL, with a failure that shows ids of both sides, if none
 * did. */
const IdSource *choose_source(const Matches *matches, const Table *table, const char *path,
                              Context *context);

/* Says what was matched and what is doubtful. Fails if no gene gained anything. */
MUST_CHECK bool judge_annotation(const Matches *matches, const IdSource *source, const Table *table,
                                 const GeneAnnotation *annotation, Context *context);
