/* A gene's profile without the noise that genes share. */
#pragma once

#include "plots/description/figure.h"
#include "plots/figures/gene_source.h"

static inline bool shows_cleaned(GeneSource source, size_t gene) {
    return source.cleaned && is_cleaned(source.cleaned, gene);
}

/* Braille has no room for the points. */
void draw_cleaned(Panel *panel, GeneSource source, size_t gene, bool with_points, Context *context);
