/* Times in the sample names that have no unit to mark them: pre, V2, E15 beside P1, 1:30. */
#pragma once

#include "src/names/name_set.h"

/* Where no name has a marked time. Returns whether all have one of these. */
bool take_labelled_times(NameSet *set);

/* Beside marked times, the other names may have a label or a bare 0. */
size_t count_labels_among_times(const NameSet *set);
void take_labels_among_times(NameSet *set);
