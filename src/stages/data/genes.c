#include "src/stages/data/genes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A name or a symbol. Sorted, these find many genes without a pass over the table for each. */
typedef struct {
    const char *label;
    size_t gene;
    bool is_name;
} Entry;

typedef struct {
    const Dataset *data;
    Entry *entries;
    size_t count;
} Index;

bool gene_matches(const Dataset *data, size_t gene, const char *part) {
    return strcasestr(data->gene_names[gene], part) || strcasestr(gene_symbol(data, gene), part) ||
           strcasestr(gene_description(data, gene), part);
}

size_t gene_of_table_row(const Dataset *data, size_t row) {
    size_t low = 0, high = data->gene_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (data->table_rows[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low < data->gene_count && data->table_rows[low] == row ? low : NO_INDEX;
}

static int by_label(const void *a, const void *b) {
    const Entry *first = a, *second = b;
    int order = strcasecmp(first->label, second->label);
    return order ? order : (first->gene > second->gene) - (first->gene < second->gene);
}

static bool index_genes(const Dataset *data, Index *index, Arena *scratch, Context *context) {
    *index = (Index){data, ARENA_NEW(scratch, Entry, 2 * data->gene_count), 0};
    if (!allocated(context, scratch))
        return false;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        index->entries[index->count++] = (Entry){data->gene_names[gene], gene, true};
        if (*gene_symbol(data, gene))
            index->entries[index->count++] = (Entry){gene_symbol(data, gene), gene, false};
    }
    qsort(index->entries, index->count, sizeof *index->entries, by_label);
    return true;
}

/* Fills `found` with the genes that have exactly this name or, loosely, any label like it. */
static size_t look_up(const Index *index, const char *label, bool exactly, size_t *found) {
    size_t low = 0, high = index->count, count = 0;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcasecmp(index->entries[middle].label, label) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < index->count && strcasecmp(index->entries[low].label, label) == 0; low++)
        if (!exactly || (index->entries[low].is_name && !strcmp(index->entries[low].label, label)))
            found[count++] = index->entries[low].gene;
    return count;
}

/* In any letter case. Only * is special, since names hold brackets and question marks. */
static bool fits(const char *pattern, const char *label) {
    const char *star = NULL, *resume = NULL;
    while (*label) {
        if (*pattern == '*') {
            star = ++pattern;
            resume = label;
        } else if (tolower((unsigned char)*pattern) == tolower((unsigned char)*label)) {
            pattern++;
            label++;
        } else if (star) {
            pattern = star;
            label = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static size_t look_up_pattern(const Dataset *data, const char *pattern, size_t *found) {
    size_t count = 0;
    for (size_t gene = 0; gene < data->gene_count; gene++)
        if (fits(pattern, data->gene_names[gene]) || fits(pattern, gene_short_name(data, gene)))
            found[count++] = gene;
    return count;
}

static size_t look_up_item(const Index *index, const char *item, size_t *found, Arena *scratch) {
    size_t count = look_up(index, item, true, found);
    if (count == 0)
        count = look_up(index, item, false, found);
    if (count == 0 && strchr(item, '*'))
        count = look_up_pattern(index->data, item, found);
    const char *hash = strrchr(item, '#');
    if (count > 0 || !hash)
        return count;
    char *end = NULL;
    size_t which = strtoul(hash + 1, &end, 10);
    count = look_up(index, arena_copy_bytes(scratch, item, (size_t)(hash - item)), true, found);
    if (*end != '\0' || which < 1 || which > count)
        return 0;
    found[0] = found[which - 1];
    return 1;
}

static const char *among_which(const Dataset *data) {
    if (data->gene_count + data->spike_ins.count < data->table->gene_count)
        return data->spike_ins.count ? " among those with enough counts, besides the spike-ins"
                                     : " among those with enough counts";
    return data->spike_ins.count ? " besides the spike-ins" : "";
}

bool genes_named(const Dataset *data, const char *text, const char *flag, GeneList *list,
                 Context *context) {
    AUTO_ARENA Arena scratch = {0};
    bool *taken = ARENA_NEW(&scratch, bool, data->gene_count);
    size_t *found = ARENA_NEW(&scratch, size_t, 2 * data->gene_count), unknown = 0;
    *list = (GeneList){ALLOCATE(context, size_t, data->gene_count), 0};
    Index index;
    List items;
    if (!index_genes(data, &index, &scratch, context) || !list_split(text, &items, context))
        return false;
    for (size_t i = 0; i < items.count; i++) {
        size_t count = look_up_item(&index, items.items[i], found, &scratch);
        if (count == 0)
            items.items[unknown++] = items.items[i];
        for (size_t j = 0; j < count; j++) {
            if (!taken[found[j]])
                list->genes[list->count++] = found[j];
            taken[found[j]] = true;
        }
    }
    const char *names = list_describe(items.items, unknown, context);
    if (list->count == 0)
        return fail(context, FAILURE_DATA, "%s: no gene is named '%s'%s; names look like '%s'",
                    flag, names, among_which(data), data->gene_names[0]);
    if (unknown > 0)
        add_notice(context, "%s: %zu of %zu names match no gene: %s", flag, unknown, items.count,
                   names);
    return allocated(context, &scratch);
}

bool table_rows_named(const Table *table, const char *text, const char *flag, GeneList *list,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *rows = ARENA_NEW(&scratch, size_t, table->gene_count);
    for (size_t row = 0; rows && row < table->gene_count; row++)
        rows[row] = row;
    Dataset all = {table, table->gene_count, .gene_names = table->gene_names, .table_rows = rows};
    return allocated(context, &scratch) && genes_named(&all, text, flag, list, context);
}

bool genes_as_text(const Dataset *data, GeneList list, const char **text, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *found = ARENA_NEW(&scratch, size_t, 2 * data->gene_count);
    Index index;
    if (!index_genes(data, &index, &scratch, context))
        return false;
    AUTO_TEXT Text items = {0};
    for (size_t i = 0; i < list.count; i++) {
        const char *name = data->gene_names[list.genes[i]];
        size_t count = look_up(&index, name, true, found), which = 0;
        while (which < count && found[which] != list.genes[i])
            which++;
        bool plain = count == 1 && *name && strcmp(name, "auto") != 0;
        list_add(&items, plain ? name : arena_printf(&scratch, "%s#%zu", name, which + 1));
    }
    *text = arena_copy(&context->memory, text_string(&items));
    return items.failed ? fail_memory(context) : allocated(context, &scratch);
}

static void add_annotation(Listing *listing, const char *key, const Annotation *annotation,
                           const Dataset *data, Context *context) {
    const char **texts = annotation ? ALLOCATE(context, const char *, data->gene_count) : NULL;
    if (!texts)
        return;
    for (size_t gene = 0; gene < data->gene_count; gene++)
        texts[gene] = annotation->values[data->table_rows[gene]];
    listing_add(listing, (Column){.key = key, .kind = COLUMN_TEXT, .texts = texts}, context);
}

void listing_add_annotations(Listing *listing, const Dataset *data, Context *context) {
    add_annotation(listing, "symbol", data->table->symbols, data, context);
    add_annotation(listing, "description", data->table->descriptions, data, context);
}
