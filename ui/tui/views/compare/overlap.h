/* The Compare view's other face: the named questions' lists. */
#pragma once

#include "src/stages/named/direct.h"
#include "src/stages/ranking/overlap.h"
#include "ui/tui/state/app.h"

extern const View overlap_view;

/* These give NULL where there is none, or none yet. */
const Region *selected_region(App *app, const Overlap *overlap);
/* The pair whose changes are plotted. */
const DirectTest *selected_pair(App *app);

void draw_overlap(App *app, Rect area);
