/* What is selected in the overlap. */
#pragma once

#include "src/stages/named/direct.h"
#include "src/stages/ranking/overlap.h"
#include "ui/tui/state/app.h"

/* These give NULL where there is none, or none yet. */
const Region *selected_region(App *app, const Overlap *overlap);
/* The pair whose changes are plotted. */
const DirectTest *selected_pair(App *app);
