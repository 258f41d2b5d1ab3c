/* The groups of the Patterns view, each with its plot and its caption. */
#pragma once

#include "src/stages/ranking/patterns.h"
#include "ui/tui/state/app.h"

/* NO_INDEX where there is no gene, or it is in no group. */
size_t selected_group(App *app, const Patterns *patterns);
void select_in_group(App *app, const Patterns *patterns, size_t group);

/* As many as can be read, on the page that has the selected gene's. */
void draw_groups(App *app, Rect area, const Patterns *patterns);
