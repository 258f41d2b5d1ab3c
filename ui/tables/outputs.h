/* The table of results that can be written out. Each is a batch command, and the explorer's export
 * runs the same code, so the two cannot differ. */
#pragma once

#include "ui/tables/output.h"

extern const Output *const outputs[]; /* ends with NULL */

extern const Output info_output, rank_output, changes_output, discoveries_output, variance_output,
    compare_output, sweep_output, patterns_output, enrich_output, pathways_output, overlap_output;
