/* The entries of a panel's legend: one for each name among its layers. */
#pragma once

#include "plots/description/figure.h"

enum { LEGEND_ENTRIES = 32 };

typedef struct {
    const char *name;
    /* The first layer of that name that is drawn in each way, or NULL. */
    const Layer *line, *points, *area;
} LegendEntry;

typedef struct {
    LegendEntry entries[LEGEND_ENTRIES];
    size_t count;
    bool incomplete; /* there were more names */
} Legend;

Legend panel_legend(const Panel *panel);
bool legends_match(const Legend *a, const Legend *b);
