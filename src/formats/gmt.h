/* Gene sets in GMT: a line a set, with its name, a description, and then its genes. */
#pragma once

#include "src/formats/set_file.h"
#include "src/text/input.h"

/* From text or from a workbook's first worksheet. There is at least one set, and none is empty. */
MUST_CHECK bool gmt_read(Input *input, SetFile *file, Context *context);
