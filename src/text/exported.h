/* Text as genetempo's own exports write it. */
#pragma once

#include "src/base/arena.h"

/* Takes off the apostrophe before what a spreadsheet would run as a formula, and turns spelled-out
 * control characters back. Other text is returned as it is. */
const char *text_before_export(const char *text, Arena *memory);
