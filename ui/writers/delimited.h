/* Listings as TSV and CSV. */
#pragma once

#include "src/base/listing.h"
#include "src/base/text.h"

/* Numbers have 10 significant digits. */
MUST_CHECK bool listing_write_delimited(const Listing *listing, char delimiter, Text *out,
                                        Context *context);

/* One cell of text: quoted where need be, with control characters spelled out, and behind an
 * apostrophe where a spreadsheet would take it for a formula. */
void delimited_add_cell(Text *out, const char *cell, char delimiter);
