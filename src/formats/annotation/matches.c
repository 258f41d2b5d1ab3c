#include "src/formats/annotation/matches.h"

#include "src/text/exported.h"
#include "src/text/missing_marks.h"
#include "src/text/words.h"

#include <stdio.h>
#include <string.h>

enum { MOST_DATABASES = 40, LONGEST_DATABASE = 30, LONGEST_TEXT = 1000, LONGEST_EXAMPLE = 60 };

typedef struct {
    Matches *matches;
    Naming naming;
    Lines *lines;
    Context *context;
} Offer;

static bool cell_is(Cell cell, const char *text) {
    return strlen(text) == cell.length && memcmp(cell.bytes, text, cell.length) == 0;
}

bool cell_says_nothing(Cell cell) {
    return is_missing_mark(cell.bytes, cell.length, AMONG_NAMES);
}

IdSource *matches_add_source(Matches *matches, const char *name) {
    IdSource *source = ARENA_NEW(matches->memory, IdSource, 1);
    if (!source)
        return NULL;
    *source = (IdSource){.name = arena_copy(matches->memory, name), .platform = matches->platform};
    *(matches->last ? &matches->last->next : &matches->first) = source;
    return matches->last = source;
}

/* Without the " [Source:HGNC Symbol;Acc:HGNC:5]" that ends Ensembl's descriptions. */
static const char *kept_text(const Offer *offer, Cell cell, size_t most) {
    if (cell_says_nothing(cell))
        return NULL;
    Arena *memory = offer->matches->memory;
    const char *text = lines_text(offer->lines, cell, offer->context);
    const char *credit = strstr(text, " [Source:");
    size_t length = credit ? (size_t)(credit - text) : strlen(text);
    if (length <= most)
        return text_before_export(arena_copy_bytes(memory, text, length), memory);
    while (most > 0 && (text[most] & 0xC0) == 0x80)
        most--;
    return arena_printf(memory, "%.*s...", (int)most, text);
}

static void record(const Offer *offer, IdSource *source, size_t id, Closeness closeness) {
    if (!source->matches)
        source->matches = ARENA_NEW(offer->matches->memory, Match, offer->matches->ids.names.count);
    Match *match = source->matches ? &source->matches[id] : NULL;
    if (!match || closeness < match->closeness)
        return;
    source->count += match->closeness == MET_NEVER;
    if (closeness > match->closeness)
        *match = (Match){.closeness = closeness};
    Cell symbol = offer->naming.symbol;
    if (!match->symbol) {
        match->symbol = kept_text(offer, symbol, LONGEST_TEXT);
    } else if (!cell_says_nothing(symbol) && !cell_is(symbol, match->symbol) &&
               symbol.length <= LONGEST_TEXT &&
               strcmp(lines_text(offer->lines, symbol, offer->context), match->symbol) != 0) {
        match->has_rival = true;
        return;
    }
    if (!match->description)
        match->description = kept_text(offer, offer->naming.description, LONGEST_TEXT);
}

/* Whether two spellings of one id differ in letter case. */
static bool differ_in_case(Cell cell, const char *id) {
    bool differ = false;
    for (size_t i = 0; i < cell.length && lower_case(id[i]) == lower_case(cell.bytes[i]); i++)
        differ |= id[i] != cell.bytes[i];
    return differ;
}

static bool offer_id(const Offer *offer, IdSource *source, Cell cell, Closeness at_best) {
    const GeneIds *ids = &offer->matches->ids;
    char decoded[ID_BYTES];
    if (cell.length >= ID_BYTES)
        return false;
    if (!cell_is_plain(cell)) {
        const char *text = lines_text(offer->lines, cell, offer->context);
        if (snprintf(decoded, sizeof decoded, "%s", text) >= ID_BYTES)
            return false;
        cell = (Cell){decoded, strlen(decoded), false};
    }
    size_t first = gene_ids_find(ids, cell.bytes, cell.length);
    if (first == NO_INDEX && !source->stray)
        source->stray = kept_text(offer, cell, LONGEST_EXAMPLE);
    for (size_t id = first; id != NO_INDEX; id = ids->next[id]) {
        const char *name = ids->names.names[id];
        Closeness closeness = differ_in_case(cell, name) ? MET_IN_OTHER_CASE : MET_BY_STEM;
        closeness = cell_is(cell, name) ? MET_EXACTLY : closeness;
        record(offer, source, id, closeness < at_best ? closeness : at_best);
    }
    return first != NO_INDEX;
}

/* Each database is a source of its own, since their numbers overlap. NULL if there are too many. */
static IdSource *database_in(Matches *matches, IdSource *source, Cell name) {
    size_t count = 0;
    for (IdSource *known = source->databases; known; known = known->next_database, count++)
        if (cell_is(name, known->database))
            return known;
    if (count == MOST_DATABASES || !cell_is_plain(name))
        return NULL;
    const char *database = arena_copy_bytes(matches->memory, name.bytes, name.length);
    IdSource *added = matches_add_source(
        matches, arena_printf(matches->memory, "%s (%s)", source->name, database));
    if (!added)
        return NULL;
    added->symbols_from = source->symbols_from;
    added->descriptions_from = source->descriptions_from;
    added->database = database;
    added->next_database = source->databases;
    return source->databases = added;
}

static Cell cell_after(Cell cell, const char *mark) {
    return (Cell){mark + 1, cell.length - (size_t)(mark + 1 - cell.bytes), cell.quoted};
}

static void offer_item(const Offer *offer, IdSource *source, Cell item, bool is_whole) {
    if (cell_says_nothing(item) || (!is_whole && offer_id(offer, source, item, MET_IN_LIST)))
        return;
    const char *colon = memchr(item.bytes, ':', min_size(item.length, LONGEST_DATABASE));
    if (colon && colon > item.bytes && is_letter(item.bytes[0]) &&
        !memchr(item.bytes, ' ', item.length)) {
        Cell name = {item.bytes, (size_t)(colon - item.bytes), false};
        IdSource *database = database_in(offer->matches, source, name);
        if (database)
            offer_id(offer, database, cell_after(item, colon), MET_EXACTLY);
    }
    /* NCBI puts the organism before some locus tags: Dmel_CG11023, CELE_B0019.1. */
    enum { ORGANISM_BYTES = 4 };
    if (item.length > ORGANISM_BYTES + 1 && item.bytes[ORGANISM_BYTES] == '_' &&
        is_letter(item.bytes[ORGANISM_BYTES + 1]) && is_named(source->name, "locustag"))
        offer_id(offer, source, cell_after(item, item.bytes + ORGANISM_BYTES), MET_BY_STEM);
}

/* The length of the mark between two items of a list, or 0. */
static size_t separator_at(const char *at, const char *end) {
    if (*at == '/')
        return end - at >= 3 && at[1] == '/' && at[2] == '/' ? 3 : 0;
    return *at == '|' || *at == ',' || *at == ';';
}

void matches_offer(Matches *matches, IdSource *source, Cell cell, Naming naming, Lines *lines,
                   Context *context) {
    Offer offer = {matches, naming, lines, context};
    if (!source || cell_says_nothing(cell))
        return;
    if (offer_id(&offer, source, cell, MET_EXACTLY))
        return;
    for (const char *at = cell.bytes, *end = at + cell.length; at < end;) {
        const char *stop = at;
        while (stop < end && !separator_at(stop, end))
            stop++;
        Cursor trimmer = {at, stop, '\n'};
        offer_item(&offer, source, cell_next(&trimmer), at == cell.bytes && stop == end);
        at = stop < end ? stop + separator_at(stop, end) : end;
    }
}
