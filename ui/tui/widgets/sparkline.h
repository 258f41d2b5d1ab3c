/* A row of small bars in a table's cell. */
#pragma once

#include "src/dataset/subset.h"
#include "ui/tui/widgets/gene_table.h"

/* A bar for each value, on a scale from `low` to `high`, and a gap for each NaN. */
void draw_bars(Rect *line, const double *values, size_t count, double low, double high,
               TextInk ink);

/* A gene's means over time, every condition side by side in its colour and on one scale. It is
 * blank while `subset` is NULL. */
GeneColumn profile_column(const Subset *subset);
