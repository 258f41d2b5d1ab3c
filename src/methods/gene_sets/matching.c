#include "src/methods/gene_sets/matching.h"

#include "src/base/name_index.h"
#include "src/base/text.h"
#include "src/formats/gene_label.h"
#include "src/methods/gene_sets/row_labels.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In the order in which they are tried. Letter case comes first, as the fly's dl is not its Dl. */
typedef enum { BY_NAME, BY_SYMBOL, BY_NAME_KEY, BY_SYMBOL_KEY, WAY_COUNT } Way;

/* The rows' labels that have each text, as a chain. */
typedef struct {
    RowLabels labels;
    NameIndex texts;
    size_t *first, *next;
    bool *is_hit; /* for each of the rows' labels, by one of the file's */
} Finder;

typedef struct {
    Way way;
    size_t label; /* of the rows, the first of a chain; NO_INDEX for none */
} Hit;

static void index_labels(Finder *finder, bool by_key, Arena *scratch) {
    const RowLabels *labels = &finder->labels;
    finder->texts = (NameIndex){.memory = scratch};
    finder->first = ARENA_NEW(scratch, size_t, labels->count);
    finder->next = ARENA_NEW(scratch, size_t, labels->count);
    for (size_t i = labels->count; !scratch->failed && i-- > 0;) {
        size_t known = finder->texts.count;
        size_t text = name_index_add(
            &finder->texts, by_key ? gene_label_key(labels->texts[i], scratch) : labels->texts[i]);
        finder->next[i] = text < known ? finder->first[text] : NO_INDEX;
        finder->first[text] = i;
    }
}

static void index_genes(GeneLabels genes, const SetFile *file, Finder finders[WAY_COUNT],
                        Arena *scratch) {
    for (Way way = BY_NAME; way <= BY_SYMBOL; way++) {
        RowLabels labels =
            row_labels(way == BY_NAME ? genes.names : genes.symbols, genes.count, file, scratch);
        finders[way] = finders[BY_NAME_KEY + way] =
            (Finder){labels, .is_hit = ARENA_NEW(scratch, bool, labels.count)};
    }
    for (Way way = 0; way < WAY_COUNT; way++)
        index_labels(&finders[way], way >= BY_NAME_KEY, scratch);
}

static Hit find(const Finder finders[WAY_COUNT], const char *label, Arena *scratch) {
    for (Way way = 0; way < WAY_COUNT; way++) {
        label = way == BY_NAME_KEY ? gene_label_key(label, scratch) : label;
        size_t text = name_index_find(&finders[way].texts, label);
        if (text != NO_INDEX)
            return (Hit){way, finders[way].first[text]};
    }
    return (Hit){BY_NAME, NO_INDEX};
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* What the sets know a row by. Of "A /// B" that is A, where no set has B. */
static const char *known_as(const Finder *finder, size_t gene, const char *cell, Arena *scratch) {
    const RowLabels *labels = &finder->labels;
    size_t first = labels->starts[gene], count = labels->starts[gene + 1] - first, hit = 0;
    if (count == 1)
        return labels->texts[first];
    const char **parts = ARENA_NEW(scratch, const char *, count);
    for (size_t i = first; parts && i < first + count; i++)
        if (finder->is_hit[i])
            parts[hit++] = labels->texts[i];
    if (hit == 0)
        return cell;
    qsort((void *)parts, hit, sizeof *parts, compare_texts);
    AUTO_TEXT Text joined = {0};
    for (size_t i = 0; i < hit; i++)
        if (i == 0 || strcmp(parts[i], parts[i - 1]) != 0)
            text_printf(&joined, "%s%s", i > 0 ? "\t" : "", parts[i]);
    return text_keep(&joined, scratch);
}

/* Returns how many there are. */
static size_t number_units(GeneLabels genes, const Finder finders[WAY_COUNT], SetMatch *match,
                           Arena *scratch) {
    NameIndex known[] = {[BY_NAME] = {.memory = scratch}, [BY_SYMBOL] = {.memory = scratch}};
    size_t *firsts[] = {ARENA_NEW(scratch, size_t, genes.count),
                        ARENA_NEW(scratch, size_t, genes.count)};
    size_t count = 0;
    for (size_t gene = 0; !scratch->failed && gene < genes.count; gene++) {
        const char *cells[] = {genes.names[gene], match->by_symbol ? genes.symbols[gene] : ""};
        size_t first = gene; /* of its symbol if it has one, or else of its name */
        for (Way way = BY_NAME; way <= BY_SYMBOL; way++) {
            if (!*cells[way])
                continue;
            size_t seen = known[way].count;
            size_t text =
                name_index_add(&known[way], known_as(&finders[way], gene, cells[way], scratch));
            first = firsts[way][text] = text < seen ? firsts[way][text] : gene;
        }
        match->unit_of[gene] = first == gene ? (uint32_t)count++ : match->unit_of[first];
    }
    return count;
}

/* The units of each label. With no `items` they are only counted. */
static void list_label_units(const Finder finders[WAY_COUNT], const Hit *hits,
                             const SetMatch *match, Membership *labels) {
    size_t total = 0;
    for (size_t label = 0; label < labels->count; label++) {
        const Finder *finder = &finders[hits[label].way];
        size_t last = NO_INDEX;
        for (size_t at = hits[label].label; at != NO_INDEX; at = finder->next[at]) {
            uint32_t unit = match->unit_of[finder->labels.rows[at]];
            if (labels->items && unit != last)
                labels->items[total] = unit;
            total += unit != last;
            last = unit;
        }
        labels->starts[label + 1] = total;
    }
}

static bool list_set_units(const SetFile *file, const Membership *labels, size_t unit_count,
                           Membership *sets, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    uint32_t *last_set = ARENA_NEW(&scratch, uint32_t, unit_count); /* 1 + the latest to hold it */
    *sets = (Membership){file->count, ALLOCATE(context, size_t, file->count + 1), NULL};
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0, total = 0, room = 0; s < file->count; s++) {
        if (!sets->items || total + unit_count > room) {
            room = 2 * total + unit_count;
            sets->items = arena_resize(&context->memory, sets->items, room, sizeof *sets->items);
        }
        if (!allocated(context, NULL) ||
            (s % 256 == 0 && !report_progress(context, s, file->count)))
            return false;
        for (size_t i = 0; i < file->sets[s].count; i++) {
            Members units = members_of(labels, file->members[file->sets[s].first + i]);
            for (const uint32_t *unit = units.items; unit < units.items + units.count; unit++) {
                if (last_set[*unit] != s + 1)
                    sets->items[total++] = *unit;
                last_set[*unit] = (uint32_t)s + 1;
            }
        }
        sets->starts[s + 1] = total;
    }
    return true;
}

bool match_sets(const SetFile *file, GeneLabels genes, SetMatch *match, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Finder finders[WAY_COUNT];
    index_genes(genes, file, finders, &scratch);
    Hit *hits = ARENA_NEW(&scratch, Hit, file->label_count);
    Membership labels = {file->label_count, ARENA_NEW(&scratch, size_t, file->label_count + 1),
                         NULL};
    *match = (SetMatch){.unit_of = ALLOCATE(context, uint32_t, genes.count)};
    if (!allocated(context, &scratch))
        return false;
    size_t symbols = 0;
    for (size_t i = 0; i < file->label_count; i++) {
        hits[i] = find(finders, file->labels[i], &scratch);
        match->labels_matched += hits[i].label != NO_INDEX;
        if (hits[i].label == NO_INDEX && match->labels_matched == i)
            match->stray_label = i;
        symbols += hits[i].way == BY_SYMBOL || hits[i].way == BY_SYMBOL_KEY;
        const Finder *finder = &finders[hits[i].way];
        for (size_t at = hits[i].label; at != NO_INDEX; at = finder->next[at])
            finder->is_hit[at] = true;
    }
    /* "na" is the usual filler for a description, and also a gene of the fly. */
    for (const NamedSet *set = file->sets; set < file->sets + file->count; set++)
        match->described_by_genes += strcasecmp(set->description, "na") != 0 &&
                                     find(finders, set->description, &scratch).label != NO_INDEX;
    match->by_symbol = 2 * symbols > match->labels_matched;
    size_t unit_count = number_units(genes, finders, match, &scratch);
    list_label_units(finders, hits, match, &labels);
    labels.items = ARENA_NEW(&scratch, uint32_t, labels.starts[labels.count]);
    if (!allocated(context, &scratch))
        return false;
    list_label_units(finders, hits, match, &labels);
    if (!list_set_units(file, &labels, unit_count, &match->of_sets, context) ||
        !membership_invert(&match->of_sets, unit_count, &match->of_units, context))
        return false;
    for (size_t unit = 0; unit < unit_count; unit++)
        match->units_matched += members_of(&match->of_units, unit).count > 0;
    return true;
}
