/* Where nothing marks a time or a replicate, a bare number or letter is told by how it varies
 * among otherwise equal names. */
#pragma once

#include "src/names/name_set.h"

/* Each returns whether it found one. */
bool take_bare_times(NameSet *set, bool has_replicates);
bool take_bare_replicates(NameSet *set);
