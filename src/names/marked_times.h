/* Times that a unit or a word marks in the sample names. */
#pragma once

#include "src/names/name_set.h"

/* Reads "0_5h" as 0.5 h. */
void join_split_decimals(NameSet *set);
/* Reads "D-7" as day -7 where other names have no hyphen, as in "D0". */
void read_minus_signs(NameSet *set);
/* Returns whether the names have such a time. */
bool take_marked_times(NameSet *set);
