#include "src/formats/sets/term_sets.h"

#include "src/formats/sets/term_tally.h"
#include "src/text/limits.h"

#include <string.h>

typedef struct {
    const char *name;
    const Gaf *gaf;
    const Ontology *ontology;
    size_t *term_of; /* for each of the GAF's terms, the ontology's; NO_INDEX if it leads nowhere */
    size_t *starts;  /* gene g has those of `by_gene` from starts[g] to starts[g + 1] */
    GafLine *by_gene; /* the lines */
    bool *is_wanted;  /* for each term, whether it becomes a set if it has genes */
    size_t *places;   /* for each term, its number of genes, and later the place of the next */
    Ascent ascent;
    TermTally tally;
    Arena *scratch;
    const char *origin; /* the ontology and its slims, in words */
} Maker;

static bool want_slim(Maker *maker, const Ontology *slim, Context *context) {
    const Ontology *whole = maker->ontology;
    size_t shared = 0;
    const char *stray = "";
    for (size_t i = 0; i < slim->ids.count; i++) {
        if (!term_is_current(&slim->terms[i]))
            continue;
        size_t term = name_index_find(&whole->ids, slim->ids.names[i]);
        if (term != NO_INDEX && term_is_current(&whole->terms[term])) {
            maker->is_wanted[term] = true;
            shared++;
        } else if (!*stray) {
            stray = slim->ids.names[i];
        }
    }
    if (2 * shared < slim->current_count)
        return fail(context, FAILURE_DATA,
                    "%s has terms like %.40s, and %s like %.40s, so it is no slim of that; name "
                    "one ontology at a time in --sets",
                    slim->name, stray, whole->name, whole->ids.names[0]);
    maker->origin =
        arena_printf(&context->memory, "%s, with the slim %s", maker->origin, slim->name);
    add_notice(context, "%s is taken as a slim: only its %zu term%s can be sets%s", slim->name,
               shared, plural(shared),
               *stray ? arena_printf(maker->scratch,
                                     ", without %zu that %s lacks or has retired, such as %.40s",
                                     slim->current_count - shared, whole->name, stray)
                      : "");
    return true;
}

static bool want_terms(Maker *maker, TermSources sources, Context *context) {
    for (size_t term = 0; sources.ontology_count == 1 && term < maker->ontology->ids.count; term++)
        maker->is_wanted[term] = term_is_current(&maker->ontology->terms[term]);
    for (size_t i = 0; i < sources.ontology_count; i++)
        if (&sources.ontologies[i] != maker->ontology &&
            !want_slim(maker, &sources.ontologies[i], context))
            return false;
    return true;
}

static void sort_by_gene(Maker *maker) {
    const Gaf *gaf = maker->gaf;
    for (size_t i = 0; i < gaf->line_count; i++)
        maker->starts[gaf->lines[i].gene + 2]++;
    for (size_t gene = 0; gene < gaf->genes.count; gene++)
        maker->starts[gene + 2] += maker->starts[gene + 1];
    for (size_t i = 0; i < gaf->line_count; i++)
        maker->by_gene[maker->starts[gaf->lines[i].gene + 1]++] = gaf->lines[i];
}

/* Without `members`, the genes of each term are only counted. */
static bool pass_genes_up(Maker *maker, uint32_t *members, size_t *total, Context *context) {
    Ascent *ascent = &maker->ascent;
    *total = maker->tally.contradicted = 0;
    for (size_t gene = 0; gene < maker->gaf->genes.count; gene++) {
        const GafLine *first = maker->by_gene + maker->starts[gene];
        const GafLine *end = maker->by_gene + maker->starts[gene + 1];
        ascent_clear(ascent);
        for (const GafLine *line = first; line < end; line++)
            if (!line->is_negated && maker->term_of[line->term] != NO_INDEX)
                ascent_add(ascent, maker->term_of[line->term]);
        for (const GafLine *line = first; line < end; line++)
            maker->tally.contradicted += line->is_negated &&
                                         maker->term_of[line->term] != NO_INDEX &&
                                         ascent->has[maker->term_of[line->term]];
        for (const uint32_t *term = ascent->found; term < ascent->found + ascent->count; term++) {
            if (members && maker->is_wanted[*term])
                members[maker->places[*term]] = (uint32_t)gene;
            maker->places[*term] += maker->is_wanted[*term];
            *total += maker->is_wanted[*term];
        }
        if (*total > SET_MEMBER_LIMIT)
            return fail(context, FAILURE_DATA,
                        "%s: its sets are past the limit of %d entries; use one species, or a slim",
                        maker->name, SET_MEMBER_LIMIT);
        if (!report_progress(context, gene, maker->gaf->genes.count))
            return false;
    }
    return true;
}

/* GO's three come first, and in this order. */
static void list_collections(Maker *maker, NameIndex *spaces, SetFile *file, Arena *memory) {
    const Ontology *ontology = maker->ontology;
    for (size_t i = 0; i < GO_ASPECT_COUNT; i++)
        name_index_add(spaces, go_aspects[i].space);
    for (size_t term = 0; term < ontology->ids.count; term++)
        if (maker->places[term] > 0)
            name_index_add(spaces, ontology->terms[term].space);
    SetCollection *all = file->collections = ARENA_NEW(memory, SetCollection, spaces->count);
    if (!all || maker->scratch->failed)
        return;
    for (size_t term = 0; term < ontology->ids.count; term++)
        if (maker->places[term] > 0)
            all[name_index_find(spaces, ontology->terms[term].space)].count++;
    for (size_t i = 0; i < spaces->count; i++) {
        const char *name = i < GO_ASPECT_COUNT ? go_aspects[i].collection
                           : *spaces->names[i] ? arena_copy(memory, spaces->names[i])
                                               : collection_of_file(ontology->name, memory);
        size_t count = all[i].count;
        all[i] = (SetCollection){name, file->name, file->count, 0, maker->origin};
        file->count += count;
    }
}

static bool list_sets(Maker *maker, SetFile *file, Context *context) {
    const Ontology *ontology = maker->ontology;
    NameIndex spaces = {.memory = maker->scratch};
    list_collections(maker, &spaces, file, &context->memory);
    file->sets = ALLOCATE(context, NamedSet, file->count);
    if (!allocated(context, maker->scratch))
        return false;
    for (size_t term = 0, first = 0; term < ontology->ids.count; term++) {
        size_t count = maker->places[term];
        if (count == 0)
            continue;
        SetCollection *own =
            &file->collections[name_index_find(&spaces, ontology->terms[term].space)];
        const char *id = arena_copy(&context->memory, ontology->ids.names[term]);
        const char *name = arena_copy(&context->memory, ontology->terms[term].name);
        file->sets[own->first + own->count++] =
            (NamedSet){id, name, *name ? name : id, first, count, own->name};
        maker->places[term] = first;
        first += count;
    }
    for (size_t i = 0; i < spaces.count; i++)
        if (file->collections[i].count > 0)
            file->collections[file->collection_count++] = file->collections[i];
    return true;
}

bool term_sets_make(TermSources sources, SetFile *file, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Gaf *gaf = sources.gaf;
    const Ontology *ontology = sources.ontologies;
    for (size_t i = 1; i < sources.ontology_count; i++)
        if (sources.ontologies[i].current_count > ontology->current_count)
            ontology = &sources.ontologies[i];
    Maker maker = {sources.name,
                   gaf,
                   ontology,
                   ARENA_NEW(&scratch, size_t, gaf->terms.count),
                   ARENA_NEW(&scratch, size_t, gaf->genes.count + 2),
                   ARENA_NEW(&scratch, GafLine, gaf->line_count),
                   ARENA_NEW(&scratch, bool, ontology->ids.count),
                   ARENA_NEW(&scratch, size_t, ontology->ids.count),
                   ascent_start(ontology, &scratch),
                   {.name = sources.name, .gaf = gaf, .ontology = ontology},
                   &scratch,
                   arena_printf(&context->memory, *ontology->version ? "%s (%.60s)" : "%s%s",
                                ontology->name, ontology->version)};
    *file = (SetFile){.name = sources.name,
                      .labels = ALLOCATE(context, const char *, gaf->genes.count),
                      .label_count = gaf->genes.count,
                      .names = gaf->names,
                      .named_count = gaf->genes.count};
    if (!allocated(context, &scratch) || !want_terms(&maker, sources, context) ||
        !term_tally_match(&maker.tally, maker.term_of, context))
        return false;
    for (size_t gene = 0; gene < file->label_count; gene++)
        file->labels[gene] = gene_names_in_brief(&gaf->names[gene], &context->memory);
    sort_by_gene(&maker);
    size_t total = 0;
    if (!pass_genes_up(&maker, NULL, &total, context) || !list_sets(&maker, file, context))
        return false;
    file->members = ALLOCATE(context, uint32_t, total);
    return allocated(context, NULL) && pass_genes_up(&maker, file->members, &total, context) &&
           term_tally_tell(&maker.tally, file, context);
}
