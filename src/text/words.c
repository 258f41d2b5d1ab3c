#include "src/text/words.h"

#include <string.h>

bool is_among(const char *word, const char *words) {
    size_t length = strlen(word);
    if (length == 0 || strchr(word, ' '))
        return false;
    for (const char *at = words; (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

void name_key(const char *name, char key[NAME_KEY_BYTES]) {
    size_t length = 0;
    for (; *name && length + 1 < NAME_KEY_BYTES; name++)
        if (is_letter(*name) || is_digit(*name))
            key[length++] = lower_case(*name);
    key[length] = '\0';
}

bool is_named(const char *name, const char *words) {
    char key[NAME_KEY_BYTES];
    name_key(name, key);
    return is_among(key, words);
}
