/* What an operation tells the user besides its result. Code goes by a message's kind, never by its
 * wording. */
#pragma once

#include "src/base/arena.h"

typedef enum {
    MESSAGE_WARNING, /* the result may be wrong */
    MESSAGE_NOTICE,  /* what was done */
    MESSAGE_ROUTINE, /* that nothing needed doing: not worth a row of the screen */
    MESSAGE_FINDING, /* the result in a sentence, for a table that cannot hold one */
} MessageKind;

typedef struct {
    MessageKind kind;
    const char *text; /* may quote users' text: show it made visible */
    /* Each may be NULL, and is only compared as a pointer. */
    const char *topic; /* the same in all messages from one place in the code */
    const char *file;  /* the path of the companion file that it is about */
} Message;

/* Start one as {0}. It borrows its texts. A lack of memory shows in the arena. */
typedef struct {
    Message *items;
    size_t count;
} Messages;

void messages_add(Messages *messages, Message message, Arena *memory);
bool messages_contain(Messages messages, const char *text);
/* Adds those of `more` that are not there yet. */
void messages_merge(Messages *messages, Messages more, Arena *memory);
size_t messages_count_kind(Messages messages, MessageKind kind);
