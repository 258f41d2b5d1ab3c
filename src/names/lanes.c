#include "src/names/lanes.h"

#include "src/names/tokens.h"

#include <string.h>

/* Illumina writes L001 to L008. A shorter L1 may be a line or a larval stage. */
static bool is_lane(const Token *word) {
    const Token *number = word + 1;
    if (!number->is_number || word->glued)
        return false;
    return token_is(word, "lane") ||
           (token_is(word, "l") && number->glued && strncmp(number->text, "00", 2) == 0 &&
            strspn(number->text, "0123456789") == 3);
}

const char *name_without_lane(const char *name, Arena *memory) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(name, true, tokens);
    for (size_t i = 1; i + 1 < count; i++) {
        if (!is_lane(&tokens[i]))
            continue;
        const char *number = tokens[i + 1].text;
        return arena_printf(memory, "%.*s%s", (int)(tokens[i].text - 1 - name), name,
                            number + strspn(number, "0123456789"));
    }
    return name;
}
