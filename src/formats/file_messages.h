/* Merges the messages that many input files repeat. */
#pragma once

#include "src/base/context.h"

typedef struct Topic Topic;

/* Start one as {.memory = arena}. A lack of memory shows in the arena. */
typedef struct {
    Arena *memory;
    Topic *topics;
    size_t count;
} FileMessages;

/* Copies what it needs. */
void file_messages_add(FileMessages *gathered, const char *file, Messages messages);
/* Passes on the first message on each topic, with the other files that had one. */
void file_messages_pass(const FileMessages *gathered, Context *context);
