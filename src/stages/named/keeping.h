/* Keeping the current question under a name, renaming one and dropping one. */
#pragma once

#include "src/methods/question.h"
#include "src/stages/named/question.h"

/* Whether the settings ask this question, and cut its list where it does. */
bool question_is_current(const NamedQuestion *question, const Settings *settings);

/* A short name for the current question, which none of the named ones has. `question` is NULL
 * until it is known. */
const char *suggest_name(const Settings *settings, const Question *question, NamedQuestions named,
                         Arena *memory);

/* Each changes PARAMETER_ASK, and takes off a --region that would then mean other genes. The new
 * texts are in the context's memory. */

/* It replaces any question of that name. Without q-values, its list is the top genes. */
MUST_CHECK bool keep_question(Settings *settings, const char *name, bool has_q_values,
                              Context *context);
MUST_CHECK bool rename_question(Settings *settings, size_t index, const char *name,
                                Context *context);
MUST_CHECK bool drop_question(Settings *settings, size_t index, Context *context);
