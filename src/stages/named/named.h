/* The questions of --ask. question.h says what each one fixes, and gives its settings. */
#pragma once

#include "src/cache/run.h"
#include "src/stages/named/question.h"

extern const Stage named_questions_stage; /* NamedQuestions; there may be none */

/* Under which a stage answers that question. */
static inline StageKey named_question_key(const NamedQuestion *question) {
    return (StageKey){.overrides = question->overrides, .override_count = question->override_count};
}
