/* A heat map as gnuplot commands. */
#pragma once

#include "plots/description/figure.h"
#include "plots/gnuplot/writer.h"

/* All of a panel, in `box`. */
void write_heat_map(const Writer *writer, const Panel *panel, Box box);
