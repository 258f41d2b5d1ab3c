/* The parts of the Compare view, which shows a comparison, a sweep or the overlap. */
#pragma once

#include "src/stages/named/region.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tui/state/app.h"

typedef struct {
    bool sweeping;
    size_t visit;  /* in which it was last drawn */
    Value against; /* of the last comparison that was drawn */
    /* Of the overlap: */
    ListSet region; /* under the cursor, which stays on it as the order changes */
    size_t pair;
} CompareViewState;

static inline CompareViewState *compare_state(const App *app) {
    return app_view_state(app, VIEW_COMPARE);
}

void draw_comparison(App *app, Rect area);
void draw_sweep(App *app, Rect area);
void draw_overlap(App *app, Rect area);

/* A menu of things to compare with, which sets PARAMETER_AGAINST. */
void against_pick(App *app);
/* Moves PARAMETER_AGAINST through that menu. */
void against_turn(App *app, int direction);

/* The statistic that is in use or, while that is not yet known, MB. */
StatisticId compared_statistic(const App *app);
