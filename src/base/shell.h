/* Commands that the user may paste into a shell. */
#pragma once

#include "src/base/text.h"

/* Adds a space, and a word that a POSIX shell reads back as exactly these bytes. But for a line
 * end, it has no character that commands a terminal; with `ascii`, none outside ASCII. */
void shell_add_word(Text *line, const char *word, bool ascii);
