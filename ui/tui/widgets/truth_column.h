/* The mark of a false or a missed gene. These do nothing unless the truth knows the genes. */
#pragma once

#include "ui/tui/widgets/gene_table.h"

/* For a list whose genes are called at q ≤ 0.05. */
void add_truth_column(App *app, GeneColumns *columns);
/* For one whose genes are called by being in the tail. */
void add_tail_truth_column(App *app, GeneColumns *columns);

/* A line of the help page. */
void explain_truth_column(const App *app, Text *page);
