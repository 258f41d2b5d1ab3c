/* Lists as users type them: items between commas or line ends, quoted as in CSV where need be. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

typedef struct {
    const char **items;
    size_t count;
} List;

/* Drops the spaces around items, and empty items. NULL is an empty list. */
MUST_CHECK bool list_split(const char *text, List *list, Context *context);

/* As list_split, for finite numbers. `what` names the setting in a message. */
MUST_CHECK bool list_numbers(const char *text, const char *what, double **numbers, size_t *count,
                             Context *context);

/* Adds an item so that list_split gives it back. */
void list_add(Text *list, const char *item);

/* For messages, as "a, b, c and 4 more". The first is for choices, and names up to twelve in full;
 * the second is for examples from a file, and names fewer and cuts long ones. */
const char *list_describe(const char *const *items, size_t count, Context *context);
const char *names_in_brief(const char *const *names, size_t count, Arena *memory);

/* Appends a borrowed item, unless an equal one is there, to a list that began as {0}. */
void list_append_once(List *list, const char *item, Context *context);
