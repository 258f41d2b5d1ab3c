/* What a file that is there already holds, by its first bytes. Nothing is read from a pipe. */
#pragma once

#include "src/base/context.h"

/* The mark of a saved analysis. */
#define SAVED_FORMAT "genetempo-analysis"

bool looks_like_json(const char *path);

/* Also true where there is no file, or an empty one. */
bool is_absent_or_begins_with(const char *path, const char *start);

/* Fails if `path` is a saved analysis, which only another may replace. */
MUST_CHECK bool spares_analyses(const char *path, Context *context);
