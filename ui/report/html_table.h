/* Results as tables of the page. tables.js goes by their classes. */
#pragma once

#include "src/base/listing.h"
#include "src/base/text.h"
#include "ui/tables/glossary.h"

/* Start one as {0}, for every row. */
typedef struct {
    size_t most_rows;   /* 0 for all */
    const char *remedy; /* follows the word that rows or columns were left out; may be NULL */
    /* Each is NULL, or has an entry for each of a column's. */
    const bool *marked, *faint;
    bool is_whole; /* it takes all the height that it needs, and does not scroll */
} TableLook;

/* Columns with no value are left out. */
void html_listing(Text *page, const Listing *listing, TableLook look);

/* What the listing's columns mean, folded away. */
void html_glossary(Text *page, const Listing *listing, const TableMeaning *glossary);
