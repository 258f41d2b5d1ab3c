/* Times in tables of results. */
#pragma once

#include "src/base/listing.h"
#include "src/dataset/dataset.h"

/* Where the times are only labels in an order, puts those in place of the numbers in the column
 * with this key. A lack of memory shows in the context. */
void label_time_column(Listing *listing, const char *key, const Dataset *data, Context *context);
