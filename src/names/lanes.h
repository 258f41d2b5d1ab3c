/* The mark of a sequencer's lane in a sample's name. */
#pragma once

#include "src/base/arena.h"

/* "wt_1" for "wt_1_L002" or "wt_1.lane2". A name with no such mark is returned as it is. */
const char *name_without_lane(const char *name, Arena *memory);
