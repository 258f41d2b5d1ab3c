/* Files of gene sets, in any order: GMT files, and GAF files with their OBO file. */
#pragma once

#include "src/formats/set_file.h"
#include "src/text/input.h"

/* There is at least one set, and none is empty. Names may repeat from one collection to another,
 * and so may labels: collections_choose makes them distinct. */
MUST_CHECK bool sets_read(Input *inputs, size_t count, SetFile *file, Context *context);
