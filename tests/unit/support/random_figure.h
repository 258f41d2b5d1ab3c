/* Panels of every kind of layer, with awkward numbers and names, for testing both renderers. */
#pragma once

#include "plots/description/figure.h"

void add_random_panel(Figure *figure, uint64_t seed);
