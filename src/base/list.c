#include "src/base/list.h"

#include "src/base/number.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static const char SEPARATORS[] = ",\n\r\t";

static const char *read_quoted(const char *at, Text *item) {
    for (at++; *at; at++) {
        if (*at == '"' && *++at != '"')
            break;
        text_add_char(item, *at);
    }
    return at;
}

bool list_split(const char *text, List *list, Context *context) {
    size_t most = 1;
    for (const char *at = text; at && *at; at++)
        most += strchr(SEPARATORS, *at) != NULL;
    *list = (List){.items = ALLOCATE(context, const char *, most)};
    AUTO_TEXT Text item = {0};
    for (const char *at = text; list->items && at && *at; at += *at != '\0') {
        text_clear(&item);
        at += strspn(at, " ");
        if (*at == '"')
            at = read_quoted(at, &item);
        size_t length = strcspn(at, SEPARATORS), kept = length;
        while (kept > 0 && at[kept - 1] == ' ')
            kept--;
        text_add_bytes(&item, at, kept);
        at += length;
        if (item.length > 0)
            list->items[list->count++] = arena_copy(&context->memory, text_string(&item));
    }
    return item.failed ? fail_memory(context) : allocated(context, NULL);
}

bool list_numbers(const char *text, const char *what, double **numbers, size_t *count,
                  Context *context) {
    List list;
    if (!list_split(text, &list, context))
        return false;
    *count = list.count;
    *numbers = ALLOCATE(context, double, list.count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < list.count; i++)
        if (!number_parse(list.items[i], &(*numbers)[i]) || !isfinite((*numbers)[i]))
            return fail(context, FAILURE_USAGE,
                        "%s: '%s' is not a number; give numbers with commas between them", what,
                        list.items[i]);
    return true;
}

void list_add(Text *list, const char *item) {
    if (list->length > 0)
        text_add_char(list, ',');
    size_t length = strlen(item);
    bool quoted = strpbrk(item, SEPARATORS) || strchr("\" @", item[0]) || item[length - 1] == ' ';
    if (!quoted) {
        text_add(list, item);
        return;
    }
    text_add_char(list, '"');
    for (; *item; item++)
        text_add_bytes(list, *item == '"' ? "\"\"" : item, *item == '"' ? 2 : 1);
    text_add_char(list, '"');
}

static const char *join_first(const char *const *items, size_t count, size_t shown, int most_bytes,
                              Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t i = 0; i < shown; i++)
        text_printf(&text, "%s%.*s", i > 0 ? ", " : "", most_bytes, items[i]);
    if (shown < count)
        text_printf(&text, " and %zu more", count - shown);
    return text_keep(&text, memory);
}

const char *list_describe(const char *const *items, size_t count, Context *context) {
    return join_first(items, count, min_size(count, 12), INT_MAX, &context->memory);
}

const char *names_in_brief(const char *const *names, size_t count, Arena *memory) {
    return join_first(names, count, count > 8 ? 6 : count, 60, memory);
}

void list_append_once(List *list, const char *item, Context *context) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], item) == 0)
            return;
    const char **items =
        arena_resize(&context->memory, list->items, list->count + 1, sizeof *items);
    if (!items)
        return;
    list->items = items;
    items[list->count++] = item;
}
