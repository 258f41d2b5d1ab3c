/* A guided lesson, read from the plain text file that docs/teaching.md describes. */
#pragma once

#include "ui/lessons/step.h"

typedef struct {
    const char *path, *title, *summary;
    const char *data, *truth; /* paths of files that exist */
    Step *steps;
    size_t step_count; /* at least 1 */
} Lesson;

/* Finds every mistake that can be found without the data. */
MUST_CHECK bool lesson_read(const char *path, Lesson *lesson, Context *context);

size_t lesson_question_count(const Lesson *lesson);
