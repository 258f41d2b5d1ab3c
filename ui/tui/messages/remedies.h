/* Messages name their remedies as flags, which suit a batch command. The explorer calls the same
 * things by their knobs' names, and offers them on one key. */
#pragma once

#include "ui/tui/state/app.h"

#define REMEDY_KEY "y"

enum { MOST_REMEDIES = 24 };

typedef struct {
    ParameterId knob;
    LoadOptionId option; /* where there is no knob */
    const char *value;   /* NULL where the message leaves that to the user */
    const char *words;   /* "statistic mb-scaled" */
} Remedy;

/* Start one as {0}. */
typedef struct {
    Remedy items[MOST_REMEDIES];
    size_t count;
} Remedies;

/* The message in the explorer's words. With `found`, it also names the key after any remedies that
 * would change something, and adds those. */
const char *without_flags(const App *app, const char *message, Remedies *found, Arena *memory);

/* For a message that stays while the key can be pressed. */
static inline const char *with_remedy_key(const App *app, const char *message, Arena *memory) {
    return without_flags(app, message, &(Remedies){0}, memory);
}
