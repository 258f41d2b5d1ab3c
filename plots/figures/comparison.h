/* Plots of a comparison and of a sweep. `selected` is a gene to point out, or NO_INDEX. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/comparison/comparison.h"
#include "src/stages/comparison/sweep.h"

/* Rank against rank. Each kind of point is thinned evenly to about `most_points`. */
Panel *figure_add_ranks(Figure *figure, const Comparison *comparison, size_t most_points,
                        size_t selected, Context *context);

/* Each top gene's ranks from best to worst, thinned likewise. */
Panel *figure_add_ranges(Figure *figure, const Sweep *sweep, size_t most_genes, size_t selected,
                         Context *context);
