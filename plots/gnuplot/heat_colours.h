/* A heat map's values as colours: its tiles, and their scale. Private to this folder. */
#pragma once

#include "plots/description/heat_map.h"
#include "plots/gnuplot/writer.h"

/* The width that the colour bar and its label take at the right of the box. */
double write_scale(const Writer *writer, const HeatMap *map, Box box, bool writes);

/* The data block and the plot command, for axes that are set and fill `plot`. */
void write_tiles(const Writer *writer, const HeatMap *map, Box plot);
