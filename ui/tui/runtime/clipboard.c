#include "ui/tui/runtime/clipboard.h"

#include "src/base/base64.h"

#include <stdio.h>

bool clipboard_send(const Text *text) {
    AUTO_TEXT Text sequence = {0};
    text_add(&sequence, "\033]52;c;");
    text_add_base64(&sequence, text_string(text), text->length);
    text_add_char(&sequence, '\a');
    return !text->failed && !sequence.failed && fputs(text_string(&sequence), stdout) != EOF &&
           fflush(stdout) == 0;
}
