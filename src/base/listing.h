/* A table of results, by column. Text, CSV, JSON and HTML are all written from it. */
#pragma once

#include "src/base/context.h"

typedef enum { COLUMN_TEXT, COLUMN_REAL, COLUMN_INTEGER } ColumnKind;

typedef struct {
    const char *key; /* the header and the JSON key: a public name */
    ColumnKind kind;
    const double *numbers;    /* NaN is NA */
    const char *const *texts; /* NULL is NA */
} Column;

/* Start one as {.row_count = n}. */
typedef struct {
    const char *title; /* may be NULL */
    size_t row_count;
    const size_t *rows; /* row i is entry rows[i] of each column; NULL for entry i */
    Column *columns;
    size_t column_count;
} Listing;

/* All of these report a lack of memory through allocated(context, ...). */

/* Adds a column that borrows its entries. */
void listing_add(Listing *listing, Column column, Context *context);
/* Add a column of row_count entries, all NA, for the caller to fill. */
double *listing_new_reals(Listing *listing, const char *key, Context *context);
double *listing_new_integers(Listing *listing, const char *key, Context *context);
const char **listing_new_texts(Listing *listing, const char *key, Context *context);

/* NULL where there is none. */
const Column *listing_find(const Listing *listing, const char *key);

static inline size_t listing_entry(const Listing *listing, size_t row) {
    return listing->rows ? listing->rows[row] : row;
}
