#pragma once

#include "ui/tui/state/app.h"

/* The sentence and the estimates above the genes, and the plots beside them. */
void discoveries_draw(App *app, Rect area);
/* The sentence above all four plots. */
void discoveries_draw_plots(App *app, Rect area);
