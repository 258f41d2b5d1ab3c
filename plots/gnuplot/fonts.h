#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

/* gnuplot's cairo terminals draw a character that no font has as a box far larger than the page.
 * This puts a small box in the place of each such character of a script, and adds a notice. */
MUST_CHECK bool replace_characters_without_font(Text *script, Context *context);
