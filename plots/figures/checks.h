/* Plots of the first checks on the samples. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/data/colouring.h"

/* Adds a panel of the samples on their first two components, and returns it. Where there are more
 * groups than markers each has a letter, which stands beside its points or, `in_cells`, on them. */
Panel *figure_add_components(Figure *figure, const Dataset *data, const Components *components,
                             const Colouring *colouring, bool in_cells, Context *context);
