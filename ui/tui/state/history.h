/* The one undo history, for all views. */
#pragma once

#include "ui/tui/state/view_settings.h"

enum { UNDO_STEPS = 200 };

/* Start one as {0}, with the first settings in steps[0]. */
typedef struct {
    UserSettings steps[UNDO_STEPS]; /* a ring */
    size_t oldest, now, newest;
} History;

static inline const UserSettings *history_now(const History *history) {
    return &history->steps[history->now % UNDO_STEPS];
}

/* Adds a step, in place of any that were undone. False, adding none, if nothing differs. */
bool history_add(History *history, const UserSettings *settings);

/* Goes back (-1) or forward (+1), past any edits of a design that has since been replaced. False
 * at the end. */
bool history_step(History *history, int direction);
