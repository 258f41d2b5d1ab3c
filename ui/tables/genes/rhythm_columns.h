/* What a rhythm adds to a table of genes. These do nothing unless the genes are ranked by one. */
#pragma once

#include "src/base/listing.h"
#include "src/cache/analysis.h"
#include "ui/writers/json.h"

/* Each condition's amplitude and phase, the kind of change, and a period that was searched for. */
MUST_CHECK bool add_rhythm_columns(Analysis *analysis, Listing *listing, Context *context);

/* Gives `rhythms` to each of `genes`, which is the JSON of a listing that has those columns. */
void put_rhythms(const Analysis *analysis, const Listing *listing, json_t *genes, Context *context);
