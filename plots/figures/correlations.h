/* The heat map of the correlations between samples. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/data/checks.h"

/* Of these samples of the data set, each against all in the order of `correlations`. A row for
 * NO_INDEX is empty. The colours span the correlations between samples that are no suspects, or one
 * failed sample would leave all others alike. It has no names yet. */
HeatMap correlation_map(const Checked *checked, const SampleCorrelations *correlations,
                        const size_t *samples, size_t count, Arena *memory);
