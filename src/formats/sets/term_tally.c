#include "src/formats/sets/term_tally.h"

#include "src/base/list.h"

/* Files of different releases lose a few lines. More than 1 in this many is worth a warning. */
enum { FEW_LOST = 20 };

static TermFate fate_of(Ascent *ascent, size_t term) {
    const OntologyTerm *terms = ascent->ontology->terms;
    if (term == NO_INDEX)
        return TERM_UNKNOWN;
    if (term_is_current(&terms[term]))
        return TERM_CURRENT;
    ascent_clear(ascent);
    ascent_add(ascent, term);
    TermFate fate = TERM_UNKNOWN;
    for (size_t i = 0; i < ascent->count && fate != TERM_REPLACED; i++)
        if (terms[ascent->found[i]].name)
            fate = terms[ascent->found[i]].is_obsolete ? TERM_RETIRED : TERM_REPLACED;
    return fate;
}

bool term_tally_match(TermTally *tally, size_t *term_of, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Gaf *gaf = tally->gaf;
    Ascent ascent = ascent_start(tally->ontology, &scratch);
    size_t *lines = ARENA_NEW(&scratch, size_t, gaf->terms.count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < gaf->line_count; i++)
        ++*(gaf->lines[i].is_negated ? &tally->negated : &lines[gaf->lines[i].term]);
    for (size_t i = 0; i < gaf->terms.count; i++) {
        size_t term = name_index_find(&tally->ontology->ids, gaf->terms.names[i]);
        TermFate fate = fate_of(&ascent, term);
        term_of[i] = fate <= TERM_REPLACED ? term : NO_INDEX;
        if (lines[i] > 0 && tally->fates[fate].terms++ == 0)
            tally->fates[fate].example = gaf->terms.names[i];
        tally->fates[fate].lines += lines[i];
        if (!report_progress(context, i, gaf->terms.count))
            return false;
    }
    return true;
}

static const char *lines_of(const TermTally *tally, TermFate fate, Arena *memory) {
    size_t lines = tally->fates[fate].lines, terms = tally->fates[fate].terms;
    return arena_printf(memory, "%zu line%s on %zu term%s (%s%.40s)", lines, plural(lines), terms,
                        plural(terms), terms > 1 ? "such as " : "", tally->fates[fate].example);
}

static const char *lack_in_words(const TermTally *tally, Arena *memory) {
    const Ontology *ontology = tally->ontology;
    size_t term = 0;
    while (!term_is_current(&ontology->terms[term]))
        term++;
    return arena_printf(
        memory,
        "%s: left out %s that %s lacks, which has %zu like %.40s. It may be a slim, "
        "older, or cut short; name a whole and recent go-basic.obo in --sets, with any slim beside "
        "it",
        tally->name, lines_of(tally, TERM_UNKNOWN, memory), ontology->name, ontology->current_count,
        ontology->ids.names[term]);
}

static void tell_of_lines(const TermTally *tally, bool is_warned, Context *context) {
    Arena *memory = &context->memory;
    const char *parts[4];
    size_t count = 0, no_data = tally->gaf->no_data;
    if (tally->negated > 0)
        parts[count++] = arena_printf(
            memory, "%zu NOT line%s%s", tally->negated, plural(tally->negated),
            tally->contradicted > 0
                ? arena_printf(memory, " (for %zu, another line puts the gene in the term)",
                               tally->contradicted)
                : "");
    if (no_data > 0)
        parts[count++] =
            arena_printf(memory, "%zu line%s of no data (ND)", no_data, plural(no_data));
    if (tally->fates[TERM_RETIRED].lines > 0)
        parts[count++] = arena_printf(memory, "%s obsolete with no replacement",
                                      lines_of(tally, TERM_RETIRED, memory));
    if (tally->fates[TERM_UNKNOWN].lines > 0 && !is_warned)
        parts[count++] = arena_printf(memory, "%s that %s lacks",
                                      lines_of(tally, TERM_UNKNOWN, memory), tally->ontology->name);
    if (count > 0)
        add_notice(context, "%s: left out %s", tally->name, list_describe(parts, count, context));
    if (tally->fates[TERM_REPLACED].lines > 0)
        add_notice(context, "%s: moved %s to what %s has in their place", tally->name,
                   lines_of(tally, TERM_REPLACED, memory), tally->ontology->name);
}

bool term_tally_tell(const TermTally *tally, const SetFile *file, Context *context) {
    const Gaf *gaf = tally->gaf;
    size_t unknown = tally->fates[TERM_UNKNOWN].lines;
    bool lacks_many = FEW_LOST * unknown > gaf->line_count - tally->negated;
    if (file->count == 0 && lacks_many)
        return fail(context, FAILURE_DATA, "%s", lack_in_words(tally, &context->memory));
    if (file->count == 0)
        return fail(context, FAILURE_DATA,
                    "%s: no line puts a gene in a term that can be a set, as each is NOT, ND, "
                    "obsolete or outside the slim; use other annotations",
                    tally->name);
    add_message(context, MESSAGE_ROUTINE, "%s and %s give %zu set%s of %zu gene%s (%s)",
                tally->name, tally->ontology->name, file->count, plural(file->count),
                gaf->genes.count, plural(gaf->genes.count),
                gaf->taxa.count ? names_in_brief(gaf->taxa.names, gaf->taxa.count, &context->memory)
                                : "no taxon");
    if (lacks_many)
        add_warning(context, "%s", lack_in_words(tally, &context->memory));
    tell_of_lines(tally, lacks_many, context);
    return allocated(context, NULL);
}
