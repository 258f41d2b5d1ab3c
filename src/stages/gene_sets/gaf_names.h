/* Which of a GAF's genes each row of the table is: by id, by symbol, or by a synonym. */
#pragma once

#include "src/formats/set_file.h"
#include "src/formats/table.h"

/* A copy of the file, in which each GAF gene that the table has is labelled as the table spells it.
 * It goes by all rows, so that no filter lets one gene take the place of another. */
MUST_CHECK bool gaf_names_apply(const SetFile *file, const char *gaf, const Table *table,
                                SetFile *named, Context *context);
