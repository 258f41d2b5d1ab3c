/* Pieces of a page. Every string but a tag is text: it can never become markup. */
#pragma once

#include "src/base/text.h"

void html_style(Text *page);

/* Safe between tags and inside a quoted attribute. */
void html_text(Text *page, const char *text);
/* `tag` may have attributes after its name. */
PRINTF_LIKE(3, 4) void html_element(Text *page, const char *tag, const char *format, ...);
