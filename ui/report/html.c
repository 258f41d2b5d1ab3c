#include "ui/report/html.h"

#include <string.h>

void html_text(Text *page, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, text);
    for (const char *at = text_string(&visible); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            text_add(page, entities[found - special]);
        else
            text_add_char(page, *at);
    }
    page->failed |= visible.failed;
}

void html_element(Text *page, const char *tag, const char *format, ...) {
    AUTO_TEXT Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    text_printf(page, "<%s>", tag);
    html_text(page, text_string(&text));
    text_printf(page, "</%.*s>", (int)strcspn(tag, " "), tag);
    page->failed |= text.failed;
}
