#include "src/methods/gene_sets/matching.h"

#include "src/base/name_index.h"
#include "src/formats/gene_label.h"

#include <strings.h>

/* In the order in which they are tried. Letter case comes first, as the fly's dl is not its Dl. */
typedef enum { BY_NAME, BY_SYMBOL, BY_NAME_KEY, BY_SYMBOL_KEY, WAY_COUNT } Way;

/* The genes of each text, as a chain. */
typedef struct {
    NameIndex texts;
    size_t *first, *next;
} Finder;

typedef struct {
    Way way;
    size_t gene; /* the first of a chain; NO_INDEX for none */
} Hit;

static void index_genes(GeneLabels genes, Way way, Finder *finder, Arena *scratch) {
    const char *const *labels = way == BY_NAME || way == BY_NAME_KEY ? genes.names : genes.symbols;
    *finder = (Finder){{.memory = scratch},
                       ARENA_NEW(scratch, size_t, genes.count),
                       ARENA_NEW(scratch, size_t, genes.count)};
    for (size_t gene = genes.count; !scratch->failed && gene-- > 0;) {
        if (!labels[gene][0])
            continue;
        size_t known = finder->texts.count;
        size_t text = name_index_add(&finder->texts, way >= BY_NAME_KEY
                                                         ? gene_label_key(labels[gene], scratch)
                                                         : labels[gene]);
        finder->next[gene] = text < known ? finder->first[text] : NO_INDEX;
        finder->first[text] = gene;
    }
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

/* Returns how many there are. A chain ascends, so its first gene is met first. */
static size_t number_units(GeneLabels genes, const Finder finders[WAY_COUNT], SetMatch *match) {
    size_t count = 0;
    for (size_t gene = 0; gene < genes.count; gene++) {
        bool by_symbol = match->by_symbol && genes.symbols[gene][0];
        const Finder *finder = &finders[by_symbol ? BY_SYMBOL : BY_NAME];
        size_t text =
            name_index_find(&finder->texts, by_symbol ? genes.symbols[gene] : genes.names[gene]);
        size_t first = text == NO_INDEX ? gene : finder->first[text];
        match->unit_of[gene] = first == gene ? (uint32_t)count++ : match->unit_of[first];
    }
    return count;
}

/* The units of each label, once each. With no `items` they are only counted. */
static void list_label_units(const Finder finders[WAY_COUNT], const Hit *hits,
                             const SetMatch *match, Membership *labels) {
    size_t total = 0;
    for (size_t label = 0; label < labels->count; label++) {
        const size_t *next = finders[hits[label].way].next;
        size_t last = NO_INDEX;
        for (size_t gene = hits[label].gene; gene != NO_INDEX; gene = next[gene]) {
            if (labels->items && match->unit_of[gene] != last)
                labels->items[total] = match->unit_of[gene];
            total += match->unit_of[gene] != last;
            last = match->unit_of[gene];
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
        if (total + unit_count > room) {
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
    for (Way way = 0; way < WAY_COUNT; way++)
        index_genes(genes, way, &finders[way], &scratch);
    Hit *hits = ARENA_NEW(&scratch, Hit, file->label_count);
    Membership labels = {file->label_count, ARENA_NEW(&scratch, size_t, file->label_count + 1),
                         NULL};
    *match = (SetMatch){.unit_of = ALLOCATE(context, uint32_t, genes.count)};
    if (!allocated(context, &scratch))
        return false;
    size_t symbols = 0;
    for (size_t i = 0; i < file->label_count; i++) {
        hits[i] = find(finders, file->labels[i], &scratch);
        match->labels_matched += hits[i].gene != NO_INDEX;
        if (hits[i].gene == NO_INDEX && match->labels_matched == i)
            match->stray_label = i;
        symbols += hits[i].way == BY_SYMBOL || hits[i].way == BY_SYMBOL_KEY;
    }
    /* "na" is the usual filler for a description, and also a gene of the fly. */
    for (const NamedSet *set = file->sets; set < file->sets + file->count; set++)
        match->described_by_genes += strcasecmp(set->description, "na") != 0 &&
                                     find(finders, set->description, &scratch).gene != NO_INDEX;
    match->by_symbol = 2 * symbols > match->labels_matched;
    size_t unit_count = number_units(genes, finders, match);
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
