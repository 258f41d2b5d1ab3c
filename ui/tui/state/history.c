#include "ui/tui/state/history.h"

bool history_add(History *history, const UserSettings *settings) {
    if (user_settings_equal(settings, history_now(history)))
        return false;
    history->newest = ++history->now;
    history->oldest += history->now - history->oldest == UNDO_STEPS;
    history->steps[history->now % UNDO_STEPS] = *settings;
    return true;
}

bool history_step(History *history, int direction) {
    const UserSettings *left = history_now(history);
    do {
        if (history->now == (direction < 0 ? history->oldest : history->newest))
            return false;
        history->now += direction;
    } while (user_settings_equal(left, history_now(history)));
    return true;
}
