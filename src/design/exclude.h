/* Leaving samples out of a design. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"
#include "src/design/design.h"
#include "src/formats/table.h"

/* Whether one item of --exclude fits the column's name or title. */
bool exclusion_names(const char *pattern, const Table *table, size_t column);
/* Adds a name to a list for --exclude, with its wildcards escaped. */
void exclusion_add(Text *list, const char *name);
/* `list`, which may be NULL, with these names added. */
const char *exclusion_with(const char *list, const char *const *names, size_t count, Arena *memory);
/* Adds the lanes of the libraries that the item fits, and returns whether there were any. */
bool exclusion_add_lanes(Text *list, const char *pattern, const Table *table, const Design *design);

/* The most samples that a message offers to exclude by name. */
enum { MOST_OFFERED_EXCLUSIONS = 12 };

/* By the names and patterns of --exclude. */
MUST_CHECK bool exclude_named(const Table *table, const char *list, Design *design,
                              Context *context);

/* By a sheet's column of yes and no. `origin` names the sheet in messages. */
MUST_CHECK bool exclude_marked(const Annotation *column, const char *origin, Design *design,
                               Context *context);
