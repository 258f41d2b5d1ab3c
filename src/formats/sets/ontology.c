#include "src/formats/sets/ontology.h"

#include <string.h>

/* Where the link leads, if it is followed; else NO_INDEX. */
static size_t followed(const Ontology *ontology, const uint32_t *primary, Link link) {
    const OntologyTerm *from = &ontology->terms[link.from],
                       *to = &ontology->terms[primary[link.to]];
    if (link.kind != LINK_PARENT)
        return term_is_current(from) ? NO_INDEX : link.to;
    return term_is_current(from) && term_is_current(to) && strcmp(from->space, to->space) == 0
               ? primary[link.to]
               : NO_INDEX;
}

static void warn_of_lost_parents(const Ontology *ontology, const uint32_t *primary,
                                 Context *context) {
    const Link *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < ontology->link_count; i++) {
        const Link *link = &ontology->links[i];
        if (link->kind == LINK_PARENT && !ontology->terms[primary[link->to]].name && count++ == 0)
            first = link;
    }
    if (first)
        add_warning(context,
                    "%s lacks the parent term in %zu link%s, as from %.40s to %.40s, so it may be "
                    "cut short and its sets lack genes; download it again",
                    ontology->name, count, plural(count), ontology->ids.names[first->from],
                    ontology->ids.names[first->to]);
}

bool ontology_connect(Ontology *ontology, Context *context) {
    Arena *memory = ontology->ids.memory;
    size_t count = ontology->ids.count;
    uint32_t *primary = ARENA_NEW(memory, uint32_t, count);
    size_t *starts = ontology->starts = ARENA_NEW(memory, size_t, count + 2);
    ontology->onward = ARENA_NEW(memory, uint32_t, ontology->link_count);
    if (!allocated(context, memory))
        return false;
    for (size_t term = 0; term < count; term++) {
        primary[term] = (uint32_t)term;
        ontology->current_count += term_is_current(&ontology->terms[term]);
    }
    const Link *links = ontology->links;
    for (size_t i = 0; i < ontology->link_count; i++)
        if (links[i].kind == LINK_OTHER_ID && !term_is_current(&ontology->terms[links[i].from]))
            primary[links[i].from] = links[i].to;
    for (size_t i = 0; i < ontology->link_count; i++)
        starts[links[i].from + 2] += followed(ontology, primary, links[i]) != NO_INDEX;
    for (size_t term = 0; term < count; term++)
        starts[term + 2] += starts[term + 1];
    for (size_t i = 0; i < ontology->link_count; i++) {
        size_t to = followed(ontology, primary, links[i]);
        if (to != NO_INDEX)
            ontology->onward[starts[links[i].from + 1]++] = (uint32_t)to;
    }
    warn_of_lost_parents(ontology, primary, context);
    return true;
}

Ascent ascent_start(const Ontology *ontology, Arena *memory) {
    return (Ascent){ontology, ARENA_NEW(memory, uint32_t, ontology->ids.count), 0,
                    ARENA_NEW(memory, bool, ontology->ids.count)};
}

static void reach(Ascent *ascent, size_t term) {
    if (!ascent->has[term])
        ascent->found[ascent->count++] = (uint32_t)term;
    ascent->has[term] = true;
}

void ascent_add(Ascent *ascent, size_t term) {
    const Ontology *ontology = ascent->ontology;
    size_t next = ascent->count;
    for (reach(ascent, term); next < ascent->count; next++) {
        uint32_t from = ascent->found[next];
        for (size_t i = ontology->starts[from]; i < ontology->starts[from + 1]; i++)
            reach(ascent, ontology->onward[i]);
    }
}

void ascent_clear(Ascent *ascent) {
    while (ascent->count > 0)
        ascent->has[ascent->found[--ascent->count]] = false;
}
