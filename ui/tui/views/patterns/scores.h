/* The pane that shows how well each number of groups does. */
#pragma once

#include "src/stages/ranking/patterns.h"
#include "ui/tui/state/app.h"

void draw_group_scores(App *app, Rect area, const Patterns *patterns);
