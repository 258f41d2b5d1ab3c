/* A figure as gnuplot commands. Everything is placed by us, so all terminals show one layout. */
#pragma once

#include "plots/description/figure.h"
#include "plots/gnuplot/paper.h"
#include "src/base/text.h"

/* The grid and the size that suit the figure, with all of it on one page unless `paged`. */
Paper paper_for(const Figure *figure, bool paged, bool is_text);

/* Adds each page's data, then its commands from "set multiplot" on. Setting the terminal is left to
 * the caller. */
MUST_CHECK bool script_add_figure(Text *script, const Figure *figure, Paper paper,
                                  Context *context);
