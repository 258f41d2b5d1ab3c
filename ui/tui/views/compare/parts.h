/* The parts of the Compare view, which shows either a comparison or a sweep. */
#pragma once

#include "src/stages/ranking/statistics.h"
#include "ui/tui/state/app.h"

void draw_comparison(App *app, Rect area);
void draw_sweep(App *app, Rect area);

/* A menu of things to compare with, which sets PARAMETER_AGAINST. */
void against_pick(App *app);
/* Moves PARAMETER_AGAINST through that menu. */
void against_turn(App *app, int direction);

/* The statistic that is in use or, while that is not yet known, MB. */
StatisticId compared_statistic(const App *app);
