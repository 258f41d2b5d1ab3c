#include "src/base/messages.h"

#include <string.h>

void messages_add(Messages *messages, Message message, Arena *memory) {
    Message *items = arena_resize(memory, messages->items, messages->count + 1, sizeof *items);
    if (!items)
        return;
    messages->items = items;
    items[messages->count++] = message;
}

bool messages_contain(Messages messages, const char *text) {
    for (size_t i = 0; i < messages.count; i++)
        if (strcmp(messages.items[i].text, text) == 0)
            return true;
    return false;
}

void messages_merge(Messages *messages, Messages more, Arena *memory) {
    for (size_t i = 0; i < more.count; i++)
        if (!messages_contain(*messages, more.items[i].text))
            messages_add(messages, more.items[i], memory);
}

size_t messages_count_kind(Messages messages, MessageKind kind) {
    size_t count = 0;
    for (size_t i = 0; i < messages.count; i++)
        count += messages.items[i].kind == kind;
    return count;
}
