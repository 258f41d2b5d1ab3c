/* `info` as a page to read. */
#pragma once

#include "src/base/list.h"
#include "src/base/text.h"
#include "src/cache/analysis.h"

MUST_CHECK bool info_write_plain(Analysis *analysis, Text *out, Context *context);

/* What the page and the JSON both give. */
const char **annotation_names(const Table *table, Context *context);
List list_warnings(const Analysis *analysis, Context *context);
