/* The Broad Institute's GCT 1.2 and 1.3. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

MUST_CHECK bool gct_read(Lines *lines, const Guidance *guidance, Table *table, Context *context);
