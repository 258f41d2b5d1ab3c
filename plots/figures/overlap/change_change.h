/* One named question's change against another's, for each gene. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/ranking/overlap.h"

/* For a pane: the genes of the lists, with `region`'s drawn over the rest. It may be NULL. */
Panel *figure_add_region_changes(Figure *figure, const Overlap *overlap, size_t first,
                                 size_t second, const Region *region, Context *context);
