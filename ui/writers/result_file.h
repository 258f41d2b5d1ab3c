/* A result as a file, whose contents are what its name says. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

/* The name without a last ".gz". */
const char *path_unpacked(const char *path, Arena *memory);

/* As file_write, but in gzip if the name ends in .gz. Refuses a name such as x.xls or x.zip, which
 * other programs would fail to open. */
MUST_CHECK bool result_file_write(const char *path, const Text *text, Context *context);
