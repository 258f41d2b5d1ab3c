/* Putting the collections of several files together, and taking some of them out again. */
#pragma once

#include "src/base/context.h"
#include "src/formats/set_file.h"

/* "a.gmt", "a.gmt with b.gmt", or "a.gmt with 2 more files"; "" for none. */
const char *files_in_words(const char *const *names, size_t count, Arena *memory);

/* One after another, with all their labels. The collections' names are made distinct. */
MUST_CHECK bool collections_join(const SetFile *parts, size_t count, SetFile *joined,
                                 Context *context);

/* Marks those that a list such as "GO:BP,kegg" names; NULL names them all. */
MUST_CHECK bool collections_named(const SetFile *file, const char *list, bool *is_chosen,
                                  Context *context);

/* As if only these had been read: each of their labels is there once, and no other. A name that
 * several of their sets have is followed by the collection's. */
MUST_CHECK bool collections_choose(const SetFile *file, const bool *is_chosen, SetFile *chosen,
                                   Context *context);
