/* One set's score over time, in each condition. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/pathways/pathways.h"

/* `in_full` is for gnuplot; without it the panel suits braille. NULL with the reason in the
 * context. */
Panel *figure_add_pathway_score(Figure *figure, const PathwayTests *tested, const Pathway *pathway,
                                bool in_full, Context *context);
