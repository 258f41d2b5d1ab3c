#include "ui/lessons/paper.h"

#include <string.h>

static size_t characters_in(const char *text, size_t length) {
    size_t count = 0;
    for (const char *at = text; at < text + length; count++)
        utf8_next(&at);
    return count;
}

void paper_add(Text *page, const char *label, const char *words) {
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, words);
    text_add_visible(page, label);
    size_t indent = characters_in(label, strlen(label)), column = indent;
    for (const char *word = text_string(&visible); *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " "), width = characters_in(word, length);
        if (column > indent && column + 1 + width > PAPER_WIDTH) {
            text_printf(page, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            text_add_char(page, ' ');
            column++;
        }
        text_add_bytes(page, word, length);
        column += width;
        word += length;
    }
    text_add_char(page, '\n');
    page->failed |= visible.failed;
}

void paper_add_heading(Text *page, size_t number, const char *heading) {
    text_printf(page, "\n%zu. ", number);
    text_add_visible(page, heading);
    text_add_char(page, '\n');
}

void paper_add_blank(Text *page, const char *label) {
    text_printf(page, "\n%s", label);
    for (size_t column = characters_in(label, strlen(label)); column < PAPER_WIDTH; column++)
        text_add_char(page, '_');
    text_add_char(page, '\n');
}
