/* Sending the screen's plots to gnuplot. */
#pragma once

#include "ui/tui/state/app.h"

void plot_on_request(App *app, int argument);

/* Redraws the live window, if there is one and it or the screen has changed. */
void live_plot_follow(App *app);
/* Can be read when live_plot_follow is due. -1 if there is nothing to wait for. */
int live_plot_descriptor(const App *app);

/* What a plot needs from the screen, taken on the input thread. */
typedef struct {
    const PlotKind *kind;
    GeneList genes;   /* the marked ones or else the selected one; none to leave it to the plot */
    Figure *figure;   /* ready made, where no analysis holds what it shows; else NULL */
    const char *show; /* the selected condition as a value of --show, if it stands in; else NULL */
} PlotOrder;

/* In the context's memory. `kind` may be NULL. */
PlotOrder plot_order(App *app, const PlotKind *kind, Context *context);

/* On the task thread. NULL with the reason in the task's context. */
MUST_CHECK Figure *plot_order_build(PlotOrder order, Task *task);
