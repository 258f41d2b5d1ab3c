/* The zip archive inside the self-contained executable. bundle.py says what it holds. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

/* Adds a member's bytes to `text`. False if there is none of that name, or memory ran out. */
MUST_CHECK bool bundle_read(const char *name, Text *text);

/* Writes a folder of the archive into the user's cache, where it is not there yet. */
MUST_CHECK bool bundle_unpack(const char *folder, const char **path, Context *context);
