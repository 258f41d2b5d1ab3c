/* The questions of --ask. question.h says what each one fixes, and gives its settings. */
#pragma once

#include "src/cache/run.h"
#include "src/stages/named/question.h"

extern const Stage named_questions_stage; /* NamedQuestions; there may be none */
