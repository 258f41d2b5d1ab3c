/* The paper that a heat map wants. Private to this folder. */
#pragma once

#include "plots/description/heat_map.h"

/* In points, at this width: every named row can be read, and the bars and their legend fit. */
double heat_map_height(const HeatMap *map, double width);
/* The width that a map with long names wants. */
double heat_map_width(const HeatMap *map);
