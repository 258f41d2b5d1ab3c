/* Seeded normal noise in a full factorial design, for tests to shape and then lay out. */
#pragma once

#include "src/dataset/subset.h"
#include "src/simulation/simulation.h"

typedef struct {
    Simulation simulation;
    Dataset data;
    Subset subset;
    Context context;
} Noise;

void noise_start(Noise *noise, size_t genes, size_t conditions, size_t replicates, size_t times);

/* Column (condition × replicates + replicate) × times + time. */
static inline double *noise_row(Noise *noise, size_t gene) {
    return noise->simulation.table.values + gene * noise->simulation.table.sample_count;
}

/* Makes about this share of the cells missing. */
void noise_drop_cells(Noise *noise, double share);

/* The subset of all conditions and times, after any changes to the values and the design. */
const Subset *noise_subset(Noise *noise);
