/* What `compare` shares with `sweep`, since one view exports both. */
#pragma once

#include "ui/tables/output.h"

MUST_CHECK bool list_sweep_values(Analysis *analysis, Listing *listing, Context *context);
MUST_CHECK bool list_sweep_genes(Analysis *analysis, Listing *listing, Context *context);
