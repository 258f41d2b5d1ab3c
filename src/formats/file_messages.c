#include "src/formats/file_messages.h"

#include "src/base/list.h"
#include "src/base/name_index.h"

struct Topic {
    Message first;
    NameIndex files;
};

void file_messages_add(FileMessages *gathered, const char *file, Messages messages) {
    Arena *memory = gathered->memory;
    size_t earlier = gathered->count;
    for (size_t i = 0; i < messages.count; i++) {
        Message message = messages.items[i];
        size_t t = 0;
        while (t < earlier && (gathered->topics[t].first.topic != message.topic ||
                               gathered->topics[t].first.kind != message.kind))
            t++;
        if (t == earlier) {
            Topic *topics =
                arena_resize(memory, gathered->topics, gathered->count + 1, sizeof *topics);
            if (!topics)
                return;
            message.text = arena_copy(memory, message.text);
            gathered->topics = topics;
            topics[t = gathered->count++] = (Topic){message, {.memory = memory}};
        }
        name_index_add(&gathered->topics[t].files, arena_copy(memory, file));
    }
}

void file_messages_pass(const FileMessages *gathered, Context *context) {
    for (size_t t = 0; t < gathered->count; t++) {
        const Topic *topic = &gathered->topics[t];
        size_t others = topic->files.count - min_size(topic->files.count, 1);
        if (others == 0)
            add_message(context, topic->first.kind, "%s", topic->first.text);
        else if (topic->first.kind == MESSAGE_WARNING)
            add_warning(context, "%s (likewise %s)", topic->first.text,
                        names_in_brief(topic->files.names + 1, others, gathered->memory));
        else
            add_message(context, topic->first.kind, "%s (likewise %zu more table%s)",
                        topic->first.text, others, plural(others));
    }
}
