/* A guided lesson, read from the plain text file that docs/teaching.md describes. */
#pragma once

#include "src/cache/settings.h"
#include "ui/session/view_names.h"

typedef enum { RELATION_EQUAL, RELATION_AT_LEAST, RELATION_AT_MOST } Relation;

/* What the learner is asked to set. */
typedef struct {
    ParameterId knob; /* PARAMETER_NONE where a step is only to be read */
    Relation relation;
    Value value;
} Goal;

typedef struct {
    const char *heading;
    const char *before, *after; /* what is said until the goal is met, and from then on */
    size_t line;
    ViewId view;
    Settings settings; /* as the step begins, with no design */
    Goal goal;
} Step;

typedef struct {
    const char *path, *title, *summary;
    const char *data, *truth; /* paths of files that exist */
    Step *steps;
    size_t step_count; /* at least 1 */
} Lesson;

MUST_CHECK bool lesson_read(const char *path, Lesson *lesson, Context *context);

bool goal_is_met(Goal goal, const Settings *settings);

/* Adds "Set ν to 10 or more." */
void goal_add_request(Text *text, Goal goal);
