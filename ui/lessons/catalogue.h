/* The lessons that are installed: every NAME.txt or NUMBER-NAME.txt in the lessons folder. */
#pragma once

#include "src/base/context.h"

typedef struct {
    const char *name, *path;
    const char *title, *summary; /* the name and a warning, where it has a mistake */
} LessonCard;

/* "knots" for lessons/4-knots.txt. */
const char *lesson_name_of(const char *path, Arena *memory);

/* In the order of the files' names. */
MUST_CHECK bool lessons_installed(LessonCard **cards, size_t *count, Context *context);

/* The path of an installed lesson's name, or else of a file. */
MUST_CHECK bool lesson_find(const char *name, const char **path, Context *context);
