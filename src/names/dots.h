/* Which dots between digits in sample names are separators, and not decimal points. */
#pragma once

#include "src/names/name_set.h"

/* "t0.1 t0.2 t30.1 t30.2" count replicates after the dot. */
bool last_dot_separates(const NameSet *set);

/* As bits, the first dot lowest. None unless all the stems have as many dots. */
uint32_t separating_dots(const NameSet *set);
/* The stem, of the same length, with underscores for those of them that stand between digits. */
const char *with_dots_as_gaps(const char *stem, uint32_t dots, Arena *memory);
