/* A gene's replicates over time, with their means or the linear model's curve, and a band; the
 * same without the noise that genes share; and the truth. */
#pragma once

#include "plots/figures/gene_source.h"
#include "plots/figures/parts/labels.h"

/* Adds a panel and returns it; as with all builders, check allocated(context, NULL) afterwards.
 * `in_full` adds what is too much for braille, and longer names. */
Panel *figure_add_gene(Figure *figure, GeneSource source, size_t gene, bool in_full,
                       Context *context);
