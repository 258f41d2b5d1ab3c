/* A lesson's file, cut into its "key: text" entries. */
#pragma once

#include "src/base/context.h"

/* Those after ENTRY_STEP belong to a step. */
typedef enum {
    ENTRY_TITLE,
    ENTRY_SUMMARY,
    ENTRY_DATA,
    ENTRY_TRUTH,
    ENTRY_STEP,
    ENTRY_VIEW,
    ENTRY_SET,
    ENTRY_SAY,
    ENTRY_TURN,
    ENTRY_THEN,
    ENTRY_TERM,
    ENTRY_HOW,
    ENTRY_PREDICT,
    ENTRY_CHOICE,
    ENTRY_WHEN,
    ENTRY_ASK,
    ENTRY_ANSWER,
    ENTRY_WITHIN,
    ENTRY_HINT,
    ENTRY_CLAIM,
    ENTRY_TASK,
    ENTRY_NOTE,
    ENTRY_COUNT
} EntryKey;

typedef enum {
    HOLDS_PLAIN,
    HOLDS_PROSE, /* which may quote formulas */
    HOLDS_FORMULA,
} KeyContent;

typedef struct {
    const char *name;
    KeyContent content;
    bool repeats;      /* a step may have several */
    bool follows_turn; /* its numbers are those once the knob has been turned */
} LessonKey;

extern const LessonKey lesson_keys[ENTRY_COUNT];

typedef struct {
    EntryKey key;
    size_t line;
    const char *text; /* not empty; with the indented lines that continue it */
} LessonEntry;

MUST_CHECK bool entries_read(const char *path, LessonEntry **entries, size_t *count,
                             Context *context);

/* Like fail(), with the file and the line in front. An argument may be the context's message. */
#define fail_on_line(...) (set_failure_on_line(__VA_ARGS__), always_false())
PRINTF_LIKE(4, 5)
void set_failure_on_line(const char *path, size_t line, Context *context, const char *format, ...);
