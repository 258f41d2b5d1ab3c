/* Each layer becomes a data block and an element of the plot command. */
#pragma once

#include "plots/description/scale.h"
#include "plots/gnuplot/writer.h"

/* The data blocks and the plot command of a panel whose axes are set. */
void write_layers(const Writer *writer, const Panel *panel, Scale x, Scale y);
