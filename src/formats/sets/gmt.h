/* Gene sets in GMT: a line a set, with its name, a description, and then its genes. */
#pragma once

#include "src/formats/set_file.h"
#include "src/text/lines.h"

/* The sets are one collection, and borrow the file's name. There is at least one, and none is
 * empty. */
MUST_CHECK bool gmt_read(Lines *lines, const char *name, SetFile *file, Context *context);
