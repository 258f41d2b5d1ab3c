#include "src/design/column_levels.h"

#include "src/base/name_index.h"
#include "src/base/text.h"

size_t design_included(const Design *design) {
    size_t count = 0;
    for (size_t s = 0; s < design->sample_count; s++)
        count += !design->samples[s].excluded;
    return count;
}

static size_t count_levels(const Annotation *const *columns, size_t count, const Design *design,
                           size_t *of_one) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text key = {0};
    NameIndex seen = {.memory = &scratch};
    size_t *sizes = ARENA_NEW(&scratch, size_t, design->sample_count);
    for (size_t s = 0; sizes && s < design->sample_count; s++) {
        text_clear(&key);
        for (size_t i = 0; i < count; i++)
            text_printf(&key, "%s\n", columns[i] ? columns[i]->values[s] : "");
        if (!design->samples[s].excluded)
            sizes[name_index_add(&seen, arena_copy(&scratch, text_string(&key)))]++;
    }
    for (size_t i = 0; sizes && i < seen.count; i++)
        *of_one += sizes[i] == 1;
    return seen.count;
}

size_t column_levels(const Annotation *const *columns, size_t count, const Design *design) {
    return count_levels(columns, count, design, &(size_t){0});
}

size_t column_levels_of_one(const Annotation *const *columns, size_t count, const Design *design) {
    size_t of_one = 0;
    count_levels(columns, count, design, &of_one);
    return of_one;
}
