#include "src/text/reading.h"

#include "src/base/shell.h"

void readings_add(Readings *readings, Reading reading, Arena *memory) {
    Reading *items = arena_resize(memory, readings->items, readings->count + 1, sizeof *items);
    if (!items)
        return;
    items[readings->count] = reading;
    *readings = (Readings){items, readings->count + 1};
}

bool readings_are_close(Readings readings) {
    for (size_t i = 0; i < readings.count; i++)
        if (readings.items[i].is_close)
            return true;
    return false;
}

const char *reading_flag(const Reading *reading, Arena *memory) {
    AUTO_TEXT Text flag = {0};
    text_printf(&flag, "--%s", load_options[reading->option].name);
    shell_add_word(&flag, reading->value, false);
    return text_keep(&flag, memory);
}
