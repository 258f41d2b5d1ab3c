#include "src/methods/gene_sets/row_labels.h"

#include "src/base/name_index.h"
#include "src/formats/gene_label.h"
#include "src/text/words.h"

#include <string.h>

#define SLASHES "///"
#define MARKS ";,"

typedef struct {
    NameIndex wholes; /* the file's labels that look like lists, and their keys */
    RowLabels labels;
    size_t row;
} Parter;

static bool looks_like_list(const char *label) {
    return strpbrk(label, MARKS) || strstr(label, SLASHES);
}

/* The key of "ENSG…1;ENSG…2" is the first id's, and so says nothing of the whole. */
static bool is_whole(const NameIndex *wholes, const char *label) {
    if (!looks_like_list(label) || name_index_find(wholes, label) != NO_INDEX)
        return true;
    const char *key = gene_label_key(label, wholes->memory);
    return looks_like_list(key) && name_index_find(wholes, key) != NO_INDEX;
}

/* Whether a symbol goes on after the mark: with one or two digits, and perhaps a letter. */
static bool numbers_a_gene(const char *start, const char *mark) {
    size_t digits = strspn(mark + 1, "0123456789");
    const char *end = mark + 1 + digits;
    end += is_letter(*end);
    while (start < mark && !is_letter(*start))
        start++;
    return start < mark && digits >= 1 && digits <= 2 && (!*end || strchr(MARKS " ", *end));
}

static void add_text(Parter *parter, const char *text) {
    RowLabels *labels = &parter->labels;
    labels->rows[labels->count] = parter->row;
    labels->texts[labels->count++] = text;
}

static void add_marked_parts(Parter *parter, const char *list) {
    if (is_whole(&parter->wholes, list)) {
        add_text(parter, list);
        return;
    }
    while (*list) {
        const char *end = list + strcspn(list, MARKS);
        while (*end && numbers_a_gene(list, end))
            end += 1 + strcspn(end + 1, MARKS);
        const char *part = arena_copy_trimmed(parter->wholes.memory, list, (size_t)(end - list));
        if (*part && strcmp(part, "NA") != 0) /* R's gap, which would pass for the fly's na */
            add_text(parter, part);
        list = end + (*end != '\0');
    }
}

static void add_parts(Parter *parter, const char *cell) {
    if (*cell && is_whole(&parter->wholes, cell)) {
        add_text(parter, cell);
        return;
    }
    while (*cell) {
        const char *slashes = strstr(cell, SLASHES), *end = slashes ? slashes : strchr(cell, '\0');
        const char *part = arena_copy_trimmed(parter->wholes.memory, cell, (size_t)(end - cell));
        if (*part)
            add_marked_parts(parter, part);
        cell = slashes ? end + strlen(SLASHES) : end;
    }
}

RowLabels row_labels(const char *const *cells, size_t count, const SetFile *file, Arena *memory) {
    size_t most = count;
    for (size_t row = 0; row < count; row++)
        for (const char *at = cells[row]; (at = strpbrk(at, MARKS "/")); at++)
            most++;
    Parter parter = {{.memory = memory},
                     .labels = {ARENA_NEW(memory, const char *, most),
                                ARENA_NEW(memory, size_t, most),
                                ARENA_NEW(memory, size_t, count + 1), 0}};
    for (size_t i = 0; most > count && i < file->label_count; i++) {
        if (!looks_like_list(file->labels[i]))
            continue;
        name_index_add(&parter.wholes, file->labels[i]);
        name_index_add(&parter.wholes, gene_label_key(file->labels[i], memory));
    }
    for (; !memory->failed && parter.row < count; parter.row++) {
        add_parts(&parter, cells[parter.row]);
        parter.labels.starts[parter.row + 1] = parter.labels.count;
    }
    return parter.labels;
}
