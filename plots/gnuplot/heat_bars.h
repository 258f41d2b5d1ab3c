/* A heat map's annotation bars, and their legend. Private to this folder. */
#pragma once

#include "plots/description/heat_map.h"
#include "plots/gnuplot/writer.h"

void write_rectangle(const Writer *writer, Box box, unsigned rgb);

/* The room that the bars take above the tiles, and to their left. */
double column_bars_height(const Writer *writer, const HeatMap *map);
double row_bar_width(const Writer *writer, const HeatMap *map);
/* Of the widest of the column bars' names. They stand to the left, at most `room` wide. */
double bar_names_width(const Writer *writer, const HeatMap *map, double room);

void write_bars(const Writer *writer, const HeatMap *map, Box tiles, double room_for_names);

double bars_legend_height(const Writer *writer, const HeatMap *map, double width);
void write_bars_legend(const Writer *writer, const HeatMap *map, Box box);
