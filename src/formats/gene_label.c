#include "src/formats/gene_label.h"

#include "src/text/exported.h"
#include "src/text/words.h"

#include <string.h>

#define DIGITS "0123456789"

enum { LEAST_ENSEMBL_DIGITS = 6 };

const char *gene_label_in(const char *cell, Arena *memory) {
    size_t digits = strspn(cell, DIGITS);
    return digits > 0 && strcmp(cell + digits, ".0") == 0 ? arena_copy_bytes(memory, cell, digits)
                                                          : text_before_export(cell, memory);
}

static size_t prefix_length(const char *id, size_t length) {
    static const char *const prefixes[] = {"gene:", "Gene:", "gene-", "transcript:", "rna-"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (id[0] == prefixes[i][0] && length > strlen(prefixes[i]) &&
            memcmp(id, prefixes[i], strlen(prefixes[i])) == 0)
            return strlen(prefixes[i]);
    return 0;
}

/* Of an id in lower case. Programs put more than versions after Ensembl's: _PAR_Y, |TP53, _at. */
static size_t length_without_version(const char *id, size_t length) {
    size_t number = strspn(id, DIGITS);
    if (number > 0)
        return strcmp(id + number, ".0") == 0 ? number : length;
    if (length > 3 && strncmp(id, "ens", 3) == 0) {
        size_t letters = strspn(id, "abcdefghijklmnopqrstuvwxyz");
        size_t end = letters + strspn(id + letters, DIGITS);
        return end - letters >= LEAST_ENSEMBL_DIGITS && !is_letter(id[end]) ? end : length;
    }
    if (length < 4 || id[2] != '_' || !strchr("nxyw", id[0]) || !strchr("mrp", id[1]))
        return length;
    size_t end = 3 + strspn(id + 3, DIGITS);
    return id[end] == '.' && end + 1 + strspn(id + end + 1, DIGITS) == length ? end : length;
}

bool gene_label_stem(const char *id, size_t length, char stem[ID_BYTES]) {
    if (length == 0 || length >= ID_BYTES)
        return false;
    size_t prefix = prefix_length(id, length);
    length -= prefix;
    for (size_t i = 0; i < length; i++)
        stem[i] = lower_case(id[prefix + i]);
    stem[length] = '\0';
    stem[length_without_version(stem, length)] = '\0';
    return true;
}

const char *gene_label_key(const char *label, Arena *memory) {
    char stem[ID_BYTES];
    return gene_label_stem(label, strlen(label), stem) ? arena_copy(memory, stem) : label;
}
