/* Symbols and descriptions for a table's genes, from another file. */
#pragma once

#include "src/formats/annotation/gene_annotation.h"
#include "src/text/input.h"

/* Gives the table the symbols and descriptions of any table, a GTF or GFF3 file, gene_info or a GEO
 * platform; its own stay where the file has none. `annotation` is {0}, or an earlier one, which is
 * replaced. The table's arrays are not written to, and `input` may have bytes left.
 * A notice says what matched. Few matches are a warning, and none a failure. */
MUST_CHECK bool table_annotate(Input *input, Table *table, GeneAnnotation *annotation,
                               Context *context);
