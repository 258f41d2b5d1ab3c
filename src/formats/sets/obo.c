#include "src/formats/sets/obo.h"

#include "src/base/file.h"
#include "src/base/growth.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>

#define MEND "so the file is damaged or cut short; download it again"

/* In a link, the stanza's own term, whose id may come later. */
#define OWN_TERM UINT32_MAX

typedef enum { IN_HEADER, IN_TERM, IN_OTHER } Place;

typedef struct {
    Lines *lines;
    Ontology *ontology;
    Arena *memory;
    Text line, value;
    const char *default_space;
    Place place;
    /* Of the stanza. */
    size_t first_line, first_link, id;
    OntologyTerm term;
} Reader;

/* A name may hold braces; those of trailing modifiers begin {name=value. */
static bool opens_modifiers(const char *at) {
    if (*at != '{')
        return false;
    at += 1 + strspn(at + 1, " ");
    at += strcspn(at, " ={}");
    return at[strspn(at, " ")] == '=';
}

/* Without escapes, trailing modifiers and a comment. A line end or a tab becomes a space. */
static const char *plain_value(Reader *reader, const char *at, Context *context) {
    Text *value = &reader->value;
    at = lines_text(reader->lines, (Cell){at, strlen(at), false}, context);
    text_clear(value);
    for (at += strspn(at, " \t"); *at && *at != '!' && !opens_modifiers(at); at++) {
        bool is_escape = *at == '\\' && at[1];
        at += is_escape;
        text_add_bytes(value, *at == '\t' || (is_escape && strchr("ntW", *at)) ? " " : at, 1);
    }
    while (value->length > 0 && value->bytes[value->length - 1] == ' ')
        value->bytes[--value->length] = '\0';
    return text_string(value) + strspn(text_string(value), " ");
}

/* Of the id that the text begins with. */
static uint32_t term_number(Reader *reader, const char *text) {
    Ontology *ontology = reader->ontology;
    size_t known = ontology->ids.count;
    size_t number = name_index_find(&ontology->ids, text);
    if (number == NO_INDEX)
        number = name_index_add(&ontology->ids,
                                arena_copy_bytes(reader->memory, text, strcspn(text, " ")));
    if (ontology->ids.count > known) {
        ontology->terms = with_room(reader->memory, ontology->terms, known, sizeof(OntologyTerm));
        if (ontology->terms)
            ontology->terms[known] = (OntologyTerm){.space = ""};
    }
    return (uint32_t)number;
}

static void add_link(Reader *reader, LinkKind kind, const char *id) {
    Ontology *ontology = reader->ontology;
    uint32_t other = term_number(reader, id);
    ontology->links =
        with_room(reader->memory, ontology->links, ontology->link_count, sizeof(Link));
    if (ontology->links)
        ontology->links[ontology->link_count++] =
            kind == LINK_OTHER_ID ? (Link){other, OWN_TERM, kind} : (Link){OWN_TERM, other, kind};
}

static const char *whole_of_part(const char *relationship) {
    static const char *const names[] = {"part_of ", "BFO:0000050 ", "OBO_REL:part_of "};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        size_t length = strlen(names[i]);
        if (strncmp(relationship, names[i], length) == 0)
            return relationship + length + strspn(relationship + length, " ");
    }
    return NULL;
}

static bool take_term_tag(Reader *reader, const char *tag, const char *rest, Context *context) {
    if (!is_among(tag, "id name namespace is_a relationship alt_id is_obsolete replaced_by") ||
        strstr(rest, "gci_relation=")) /* such a link holds only in some taxon or place */
        return true;
    const char *value = plain_value(reader, rest, context);
    if (!*value)
        return fail_at(reader->lines, context, "'%s' has no value, " MEND, tag);
    if (strcmp(tag, "id") == 0 && reader->id != NO_INDEX)
        return fail_at(reader->lines, context, "a second id comes with no [Term] before it, " MEND);
    if (strcmp(tag, "id") == 0)
        reader->id = term_number(reader, value);
    else if (strcmp(tag, "name") == 0)
        reader->term.name = arena_copy(reader->memory, value);
    else if (strcmp(tag, "namespace") == 0)
        reader->term.space = arena_copy(reader->memory, value);
    else if (strcmp(tag, "is_obsolete") == 0)
        reader->term.is_obsolete = is_named(value, "true");
    else if (strcmp(tag, "alt_id") == 0)
        add_link(reader, LINK_OTHER_ID, value);
    else if (strcmp(tag, "replaced_by") == 0)
        add_link(reader, LINK_REPLACEMENT, value);
    else if (strcmp(tag, "is_a") == 0 || (value = whole_of_part(value)))
        add_link(reader, LINK_PARENT, value);
    return true;
}

/* Several stanzas may describe one term. */
static bool close_stanza(Reader *reader, Context *context) {
    Ontology *ontology = reader->ontology;
    if (reader->place != IN_TERM)
        return true;
    if (reader->id == NO_INDEX)
        return fail(context, FAILURE_DATA, "%s, line %zu: the term has no id, " MEND,
                    reader->lines->name, reader->first_line);
    if (ontology->ids.count > SET_LIMIT)
        return fail_at(reader->lines, context, "past the limit of %d terms; use go-basic.obo",
                       SET_LIMIT);
    for (size_t i = reader->first_link; i < ontology->link_count; i++) {
        Link *link = &ontology->links[i];
        *(link->kind == LINK_OTHER_ID ? &link->to : &link->from) = (uint32_t)reader->id;
    }
    OntologyTerm *term = &ontology->terms[reader->id], said = reader->term;
    if (!term->name)
        *term = (OntologyTerm){"", reader->default_space, false};
    *term =
        (OntologyTerm){said.name ? said.name : term->name, said.space ? said.space : term->space,
                       said.is_obsolete || term->is_obsolete};
    return true;
}

static bool take_line(Reader *reader, char *line, Context *context) {
    if (*line == '!' || !*line)
        return lines_count_idle(reader->lines, context);
    if (*line == '[' && strchr(line, ']')) {
        if (!close_stanza(reader, context))
            return false;
        reader->place = strncmp(line, "[Term]", strlen("[Term]")) == 0 ? IN_TERM : IN_OTHER;
        reader->first_line = reader->lines->line;
        reader->first_link = reader->ontology->link_count;
        reader->id = NO_INDEX;
        reader->term = (OntologyTerm){0};
        return true;
    }
    char *colon = strchr(line, ':');
    if (!colon)
        return fail_at(reader->lines, context, "'%.40s' is no tag with a value, " MEND,
                       plain_value(reader, line, context));
    line[strcspn(line, ": \t")] = '\0';
    if (reader->place == IN_HEADER && strcmp(line, "default-namespace") == 0)
        reader->default_space = arena_copy(reader->memory, plain_value(reader, colon + 1, context));
    if (reader->place == IN_HEADER && strcmp(line, "data-version") == 0)
        reader->ontology->version =
            arena_copy(reader->memory, plain_value(reader, colon + 1, context));
    return reader->place != IN_TERM || take_term_tag(reader, line, colon + 1, context);
}

/* After a backslash that is not itself escaped, the line goes on in the next. */
static bool goes_on(Cursor row) {
    const char *at = row.end;
    while (at > row.at && at[-1] == '\\')
        at--;
    return (row.end - at) % 2 == 1 && *row.at != '!';
}

static bool take_lines(Reader *reader, Context *context) {
    Lines *lines = reader->lines;
    Text *line = &reader->line;
    while (lines_next(lines, context)) {
        bool is_partial = goes_on(lines->row);
        text_add_bytes(line, lines->row.at, (size_t)(lines->row.end - lines->row.at) - is_partial);
        if (is_partial)
            continue;
        if (!line->failed && !take_line(reader, line->bytes + strspn(line->bytes, " \t"), context))
            return false;
        reader->memory->failed |= line->failed || reader->value.failed;
        if (!allocated(context, reader->memory))
            return false;
        text_clear(line);
    }
    return !lines->failed && close_stanza(reader, context);
}

bool obo_read(Lines *lines, Ontology *ontology, Arena *scratch, Context *context) {
    *ontology =
        (Ontology){arena_copy(scratch, path_name(lines->name)), "", .ids = {.memory = scratch}};
    Reader reader = {lines, ontology, scratch, .default_space = ""};
    lines->usual_cells = 0; /* so that no quote joins lines */
    bool is_read = take_lines(&reader, context);
    text_free(&reader.line);
    text_free(&reader.value);
    return is_read && ontology_connect(ontology, context) &&
           (ontology->current_count > 0 ||
            fail(context, FAILURE_DATA, "%s: holds no [Term] that is in use, " MEND, lines->name));
}
