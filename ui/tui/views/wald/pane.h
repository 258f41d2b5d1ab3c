/* The right-hand side of the Wald view: the threshold tables and one plot. */
#pragma once

#include "ui/tui/state/app.h"

typedef enum {
    PANE_THRESHOLDS,
    PANE_GENE,
    PANE_SAM,
    PANE_NULL,
    PANE_LAMBDA,
    PANE_COUNT,
} WaldPane;

/* Where there is room, the tables stay in sight under the plot, and PANE_THRESHOLDS shows the
 * gene. */
bool wald_pane_holds_both(Rect area);

void wald_pane_draw(App *app, Rect area, WaldPane pane);
