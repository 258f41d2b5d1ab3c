/* The words of the report's section on gene sets. */
#pragma once

#include "ui/report/methods.h"

const char *gene_sets_finding(const Analysis *analysis, Arena *memory);
void describe_gene_sets(const Analysis *analysis, Methods *methods);
