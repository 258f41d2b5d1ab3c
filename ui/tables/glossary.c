#include "ui/tables/glossary.h"

#include <string.h>

static bool names_table(const char *names, const char *table) {
    for (size_t length; *names; names += length + strspn(names + length, ", ")) {
        length = strcspn(names, ",");
        if (length == strlen(table) && strncmp(names, table, length) == 0)
            return true;
    }
    return false;
}

const TableMeaning *glossary_of(const char *command, const char *table) {
    for (const TableMeaning *glossary = table_meanings; glossary->command; glossary++)
        if (strcmp(glossary->command, command) == 0 && names_table(glossary->tables, table))
            return glossary;
    return NULL;
}

const ColumnMeaning *glossary_find(const TableMeaning *glossary, const char *key) {
    const ColumnMeaning *like = NULL;
    for (const ColumnMeaning *it = glossary ? glossary->columns : NULL; it && it->key; it++) {
        if (strcmp(it->key, key) == 0)
            return it;
        size_t fixed = strcspn(it->key, "<");
        if (!like && it->key[fixed] && strncmp(it->key, key, fixed) == 0)
            like = it;
    }
    return like;
}

bool glossary_list(const TableMeaning *glossary, const Listing *listing, Listing *meanings,
                   Context *context) {
    size_t count = listing->column_count;
    *meanings = (Listing){.row_count = count};
    const char **keys = listing_new_texts(meanings, "column", context);
    const char **texts = listing_new_texts(meanings, "meaning", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < count; c++) {
        keys[c] = listing->columns[c].key;
        const ColumnMeaning *found = glossary_find(glossary, keys[c]);
        texts[c] = found ? found->meaning : NULL;
    }
    return true;
}
