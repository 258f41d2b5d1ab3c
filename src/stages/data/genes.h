/* Genes by name. */
#pragma once

#include "src/base/list.h"
#include "src/base/listing.h"
#include "src/dataset/dataset.h"

/* Indices into a data set. */
typedef struct {
    size_t *genes;
    size_t count;
} GeneList;

/* The genes that a list (see list.h) names, in its order and once each. An item is a name or else,
 * in any letter case, a name or a symbol; failing that, * stands for any text, and NAME#2 is the
 * second row of that name. Items that match nothing get a notice, and it is an error if all do. */
MUST_CHECK bool genes_named(const Dataset *data, const char *text, const char *flag, GeneList *list,
                            Context *context);

/* The same among all of a table's rows. */
MUST_CHECK bool table_rows_named(const Table *table, const char *text, const char *flag,
                                 GeneList *list, Context *context);

/* The text that genes_named reads back as these genes. */
MUST_CHECK bool genes_as_text(const Dataset *data, GeneList list, const char **text,
                              Context *context);

/* NO_INDEX where the transform dropped that row. */
size_t gene_of_table_row(const Dataset *data, size_t row);

/* Whether the name, the symbol or the description holds `part`, in any letter case. */
bool gene_matches(const Dataset *data, size_t gene, const char *part);

/* Adds `symbol` and `description`, where the table has them, to a listing of the data's genes. */
void listing_add_annotations(Listing *listing, const Dataset *data, Context *context);
