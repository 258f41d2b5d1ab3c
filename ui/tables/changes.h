/* The `changes` command: by how much each gene changes at each time. */
#pragma once

#include "ui/tables/output.h"

/* A row for each gene and time. */
MUST_CHECK bool list_time_changes(Analysis *analysis, Listing *listing, Context *context);

/* A row for each time, with the numbers of genes up and down. */
MUST_CHECK bool list_up_and_down(Analysis *analysis, Listing *listing, Context *context);
