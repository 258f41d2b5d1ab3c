/* The part of a gene's details that says by how much it changes, and when. */
#pragma once

#include "ui/tui/state/results.h"

/* As far as the view wants summary_stage and optional_changes_stage. */
void add_gene_changes(Text *page, const Results *results, size_t gene);
