/* Which genes are in which of the named questions' lists. */
#pragma once

#include "ui/tables/output.h"

/* Whole sentences to go with any overlap: that absence from a list shows no difference, and then
 * each pair's direct test, or that there is none. They hold users' text. */
MUST_CHECK bool overlap_cautions(Analysis *analysis, List *sentences, Context *context);
