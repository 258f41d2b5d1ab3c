#include "src/design/doubt.h"

#include <string.h>

const Doubt *doubt_new(Arena *memory, const char *remedy, const char *cause, ...) {
    static const Doubt out_of_memory = {"memory ran out", NULL};
    Doubt *doubt = ARENA_NEW(memory, Doubt, 1);
    if (!doubt)
        return &out_of_memory;
    va_list arguments;
    va_start(arguments, cause);
    *doubt = (Doubt){arena_vprintf(memory, cause, arguments), remedy};
    va_end(arguments);
    return doubt;
}

const char *doubt_text(const Doubt *doubt, Arena *memory) {
    if (!doubt)
        return NULL;
    return doubt->remedy ? arena_printf(memory, "%s; %s", doubt->cause, doubt->remedy)
                         : doubt->cause;
}

const Doubt *doubt_from_text(const char *text, Arena *memory) {
    if (!text)
        return NULL;
    /* A cause may quote a name with a semicolon; a remedy has none. */
    const char *joint = strrchr(text, ';');
    if (!joint || joint[1] != ' ')
        return doubt_new(memory, NULL, "%s", text);
    return doubt_new(memory, arena_copy(memory, joint + 2), "%.*s", (int)(joint - text), text);
}
