/* Finding the meanings of a table's columns. */
#pragma once

#include "src/base/listing.h"
#include "ui/tables/columns.h"

/* NULL for a table that has no columns, such as a list of names. */
const TableMeaning *glossary_of(const char *command, const char *table);

/* NULL where the key has none, or there is no glossary. */
const ColumnMeaning *glossary_find(const TableMeaning *glossary, const char *key);

/* A row for each column of the listing, with its key and its meaning. */
MUST_CHECK bool glossary_list(const TableMeaning *glossary, const Listing *listing,
                              Listing *meanings, Context *context);
