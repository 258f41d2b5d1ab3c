/* The text of PARAMETER_ASK: a line "NAME: FLAGS" for each question. */
#pragma once

#include "src/stages/named/question.h"

/* NULL holds no question. An @FILE is read, and added to `files`, only if that is not NULL: a saved
 * analysis must not open files. */
MUST_CHECK bool ask_text_read(const char *text, NamedQuestions *named, List *files,
                              Context *context);

/* The reverse; NULL for no question. It names no file. */
const char *ask_text_of(const NamedQuestion *questions, size_t count, Arena *memory);

/* Checks what was typed in `*text`, and puts the questions of `before` in front of it. */
MUST_CHECK bool ask_text_append(const char *before, const char **text, List *files,
                                Context *context);

/* Gives each question those of the settings that it fixes and does not give itself. */
MUST_CHECK bool ask_text_share(const char **text, const Override *settings, size_t count,
                               Context *context);
