/* One step of a lesson: its settings, the knob to turn, and its texts. */
#pragma once

#include "src/cache/settings.h"
#include "ui/lessons/entries.h"
#include "ui/session/view_names.h"

typedef enum { RELATION_EQUAL, RELATION_AT_LEAST, RELATION_AT_MOST } Relation;

/* What the learner is asked to set. */
typedef struct {
    ParameterId knob; /* PARAMETER_NONE where a step has nothing to turn */
    Relation relation;
    Value value;
} Goal;

bool goal_is_met(Goal goal, const Settings *settings);

/* Adds "10 or more". */
void goal_add_value(Text *text, Goal goal);

typedef struct {
    const char *heading;
    size_t line;
    const LessonEntry *entries; /* those under its heading, in the file's order */
    size_t entry_count;
    ViewId view;
    Settings settings; /* as the step begins, with no design */
    Goal goal;
} Step;

/* Of those with this key; NULL past the last. */
const LessonEntry *step_entry_at(const Step *step, EntryKey key, size_t index);
size_t step_count_entries(const Step *step, EntryKey key);

static inline const LessonEntry *step_entry(const Step *step, EntryKey key) {
    return step_entry_at(step, key, 0);
}

/* Its 'predict:' or its 'ask:'; NULL where it has neither. */
static inline const LessonEntry *step_question(const Step *step) {
    const LessonEntry *prediction = step_entry(step, ENTRY_PREDICT);
    return prediction ? prediction : step_entry(step, ENTRY_ASK);
}

/* The 'when:' under a 'choice:', or NULL. */
const LessonEntry *choice_condition(const Step *step, const LessonEntry *choice);

/* Adds its 'how:', or else "Set ν to 10 or more." */
void step_add_request(Text *text, const Step *step);

typedef struct {
    const char *word, *meaning;
} Definition;

Definition definition_of(const LessonEntry *entry, Arena *memory);
