/* Tables as an Excel workbook. Text is stored as text, so SEPT2 does not become a date. */
#pragma once

#include "src/base/listing.h"
#include "src/base/text.h"

/* A worksheet for each listing. The names are the program's own, and short. */
MUST_CHECK bool workbook_write(const Listing *listings, const char *const *names, size_t count,
                               Text *out, Context *context);
