/* Each section's finding in a sentence, from an analysis that has built the section's first table.
 */
#pragma once

#include "src/cache/analysis.h"

const char *data_finding(const Analysis *analysis, Arena *memory);
const char *question_finding(const Analysis *analysis, Arena *memory);
const char *ranking_finding(const Analysis *analysis, Arena *memory);
const char *marked_finding(const Analysis *analysis, Arena *memory);
const char *changes_finding(const Analysis *analysis, Arena *memory);
const char *patterns_finding(const Analysis *analysis, Arena *memory);
const char *gene_sets_finding(const Analysis *analysis, Arena *memory);
const char *moving_sets_finding(const Analysis *analysis, Arena *memory);
const char *lists_finding(const Analysis *analysis, Arena *memory);
const char *comparison_finding(const Analysis *analysis, Arena *memory);
const char *discoveries_finding(const Analysis *analysis, Arena *memory);
const char *variance_finding(const Analysis *analysis, Arena *memory);
