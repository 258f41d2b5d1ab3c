/* Pieces of a page. Every string but a tag is text: it can never become markup. */
#pragma once

#include "plots/description/figure.h"
#include "src/base/listing.h"
#include "src/base/text.h"
#include "ui/tables/glossary.h"

extern const char report_style[];

/* Safe between tags and inside a quoted attribute. */
void html_text(Text *page, const char *text);
/* `tag` may have attributes after its name. */
PRINTF_LIKE(3, 4) void html_element(Text *page, const char *tag, const char *format, ...);

/* The first rows and columns, less columns with no value. `marked` is NULL, or has an entry for
 * each of a column's. Says what was left out, if anything, and then `remedy`. */
void html_listing(Text *page, const Listing *listing, size_t most_rows, const bool *marked,
                  const char *remedy);

/* What the listing's columns mean, folded away. */
void html_glossary(Text *page, const Listing *listing, const TableMeaning *glossary);

/* An image that holds its own bytes. Adds nothing if it fails. */
MUST_CHECK bool html_figure(Text *page, const Figure *figure, const char *caption,
                            Context *context);
