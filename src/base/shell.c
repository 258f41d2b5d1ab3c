#include "src/base/shell.h"

#include <string.h>

static bool needs_no_quotes(const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                                "_-+.,/:@%=";
    return *word && *word != '=' && word[strspn(word, plain)] == '\0'; /* zsh expands =NAME */
}

/* A line end stays as it is, because $(...) would drop it. */
static bool can_be_shown(uint32_t code, bool ascii) {
    return code == '\n' || (character_is_inert(code) && code != 0xFFFD && (!ascii || code < 0x80));
}

void shell_add_word(Text *line, const char *word, bool ascii) {
    text_add_char(line, ' ');
    if (needs_no_quotes(word)) {
        text_add(line, word);
        return;
    }
    text_add_char(line, '\'');
    for (bool spelling = false; *word || spelling;) {
        const char *start = word;
        bool shown = !*word || can_be_shown(utf8_next(&word), ascii);
        if (shown == spelling)
            text_add(line, spelling ? "')\"'" : "'\"$(printf '");
        spelling = !shown;
        for (; start < word; start++) {
            if (spelling)
                text_printf(line, "\\%03o", (unsigned char)*start);
            else if (*start == '\'')
                text_add(line, "'\\''");
            else
                text_add_char(line, *start);
        }
    }
    text_add_char(line, '\'');
}
