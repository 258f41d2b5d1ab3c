/* A command, as one row of the table in commands.c, and what the commands share. */
#pragma once

#include "ui/session/session.h"
#include "ui/tables/output.h"

typedef struct Command Command;

/* One of the values that a command's operand or --table can have. */
typedef struct {
    const char *name, *summary; /* the name is NULL past the last */
} Item;

struct Command {
    const char *name;  /* a public name; "" for the explorer */
    const char *usage; /* what follows the name */
    const char *summary;
    unsigned groups;
    const char *operand; /* "KIND", if the first word is no file; else NULL */
    Item (*item)(const Command *command, size_t index); /* may be NULL */
    bool (*run)(const Command *command, const CommandLine *command_line, Context *context);
    const Output *output; /* for a command that only writes one */
};

/* The position of `name` among the command's items. `what` is for the message. */
MUST_CHECK bool command_find_item(const Command *command, const char *name, const char *what,
                                  size_t *index, Context *context);

/* Writes a line to standard error, with users' text made visible. */
void print_diagnostic(const char *message);
/* The context's messages, and the analysis's if there is one, unless the command line is quiet.
 * False where --strict makes one of them an error. */
MUST_CHECK bool print_messages(const CommandLine *command_line, const Analysis *analysis,
                               Context *context);

/* Opens the command line's files, and refuses an OUT that is one of them. Free the analysis
 * yourself. */
MUST_CHECK bool command_open(const CommandLine *command_line, Session *session, Analysis *analysis,
                             Context *context);

/* From --format, or else from OUT's extension. */
MUST_CHECK bool command_format(const CommandLine *command_line, Format *format, Context *context);

/* Writes to OUT, or else to standard output. */
MUST_CHECK bool command_deliver(const CommandLine *command_line, const Text *text,
                                Context *context);

/* output_command.c */

Command output_command(const Output *output);
