/* Plain text that fits a printed page. */
#pragma once

#include "src/base/text.h"

enum { PAPER_WIDTH = 76 };

/* Adds a paragraph after a label, with its further lines under its first. Both may be a user's. */
void paper_add(Text *page, const char *label, const char *words);

/* After an empty line. */
void paper_add_heading(Text *page, size_t number, const char *heading);

/* Adds a label, and a rule to write on from there to the margin. */
void paper_add_blank(Text *page, const char *label);
