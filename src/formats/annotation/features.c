/* GTF and GFF3: a genome's features, each with its attributes in the ninth column. */
#include "src/formats/annotation/readers.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { TYPE_COLUMN = 2, START_COLUMN = 3, STRAND_COLUMN = 6, ATTRIBUTE_COLUMN = 8 };
enum { RECENT_PARENTS = 256, PARENT_TEXT_BYTES = 1024 };

typedef enum {
    HOLDS_ID = 1,
    HOLDS_SYMBOL = 2,
    HOLDS_DESCRIPTION = 4,
    OF_GENES_ONLY = 8, /* a transcript's name or note is not its gene's */
    IS_OWN_ID = 16,
    IS_PARENT = 32,
} AttributeUse;

#define ATTRIBUTE(name, use)                                                                       \
    { name, sizeof(name) - 1, use }

/* Of those that hold symbols, or descriptions, the earlier is preferred. */
static const struct {
    const char *name;
    size_t length;
    unsigned use;
} attributes[] = {
    ATTRIBUTE("gene_id", HOLDS_ID),
    ATTRIBUTE("ID", HOLDS_ID | IS_OWN_ID),
    ATTRIBUTE("transcript_id", HOLDS_ID),
    ATTRIBUTE("gene_name", HOLDS_ID | HOLDS_SYMBOL),
    ATTRIBUTE("gene_symbol", HOLDS_ID | HOLDS_SYMBOL),
    ATTRIBUTE("ref_gene_name", HOLDS_SYMBOL),
    ATTRIBUTE("symbol", HOLDS_ID | HOLDS_SYMBOL),
    ATTRIBUTE("gene", HOLDS_ID | HOLDS_SYMBOL),
    ATTRIBUTE("locus", HOLDS_ID | HOLDS_SYMBOL),
    ATTRIBUTE("Name", HOLDS_ID | HOLDS_SYMBOL | OF_GENES_ONLY),
    ATTRIBUTE("locus_tag", HOLDS_ID),
    ATTRIBUTE("old_locus_tag", HOLDS_ID),
    ATTRIBUTE("protein_id", HOLDS_ID),
    ATTRIBUTE("Alias", HOLDS_ID),
    ATTRIBUTE("Dbxref", HOLDS_ID),
    ATTRIBUTE("db_xref", HOLDS_ID),
    ATTRIBUTE("Parent", IS_PARENT),
    ATTRIBUTE("description", HOLDS_DESCRIPTION),
    ATTRIBUTE("fullname", HOLDS_DESCRIPTION),
    ATTRIBUTE("product", HOLDS_DESCRIPTION),
    ATTRIBUTE("Note", HOLDS_DESCRIPTION | OF_GENES_ONLY),
};
enum { ATTRIBUTE_COUNT = COUNT_OF(attributes), MOST_VALUES = 40 };

typedef struct {
    size_t attribute;
    Cell cell;
} Value;

typedef struct {
    Value values[MOST_VALUES]; /* an attribute may come several times */
    size_t count;
} Feature;

/* A gene or a transcript whose parts may follow. */
typedef struct {
    char id[ID_BYTES], symbol[ID_BYTES], description[PARENT_TEXT_BYTES];
} Parent;

typedef struct {
    Lines *lines;
    Matches *matches;
    IdSource *sources[ATTRIBUTE_COUNT], *own_ids;
    Parent *parents; /* a ring, as a sorted file interleaves the genes that overlap */
    size_t parent_count;
    Text attribute_text;
} Reader;

static bool is_position(Cell cell) {
    size_t digits = 0;
    while (digits < cell.length && is_digit(cell.bytes[digits]))
        digits++;
    return digits > 0 && digits == cell.length;
}

static bool split_feature(Cursor row, Cell *type, Cell *attribute_cell) {
    Cell cells[ATTRIBUTE_COLUMN];
    for (size_t c = 0; c < ATTRIBUTE_COLUMN; c++)
        cells[c] = cell_next(&row);
    *type = cells[TYPE_COLUMN];
    *attribute_cell = cell_next(&row);
    return is_position(cells[START_COLUMN]) && is_position(cells[START_COLUMN + 1]) &&
           cells[STRAND_COLUMN].length == 1 && strchr("+-.?", cells[STRAND_COLUMN].bytes[0]);
}

/* A browser's "track" line may stand among the comments. */
static bool is_remark(Cursor row) {
    return row_is_comment(row) || strncmp(row.at, "track ", 6) == 0 ||
           strncmp(row.at, "browser ", 8) == 0;
}

const char *features_format(const char *text) {
    bool says_so = strncmp(text, "##gff-version", 13) == 0;
    while (*(text += strspn(text, "\r\n"))) {
        Cursor row = {text, text + strcspn(text, "\r\n"), '\t'};
        Cell type, cell;
        text = row.end;
        if (is_remark(row))
            continue;
        if (!split_feature(row, &type, &cell))
            break;
        size_t name = strcspn(cell.bytes, " =\r\n");
        return name < cell.length && cell.bytes[name] == ' ' ? "GTF" : "GFF3";
    }
    return says_so ? "GFF3" : NULL;
}

static bool is_hex(char byte) {
    return is_digit(byte) || (unsigned char)(lower_case(byte) - 'a') < 6;
}

/* GFF3 writes a comma as %2C. Returns the new length. */
static size_t unescape(char *text, size_t length) {
    if (!memchr(text, '%', length))
        return length;
    size_t kept = 0;
    for (size_t i = 0; i < length; i++, kept++) {
        text[kept] = text[i];
        if (text[i] != '%' || i + 2 >= length || !is_hex(text[i + 1]) || !is_hex(text[i + 2]))
            continue;
        unsigned long byte = strtoul((char[]){text[i + 1], text[i + 2], '\0'}, NULL, 16);
        text[kept] = (char)(byte < ' ' ? ' ' : byte);
        i += 2;
    }
    return kept;
}

static size_t attribute_named(const char *name, size_t length) {
    for (size_t a = 0; a < ATTRIBUTE_COUNT; a++)
        if (attributes[a].length == length && memcmp(attributes[a].name, name, length) == 0)
            return a;
    return NO_INDEX;
}

/* Takes both `name "value";` and `name=value;`. The text is changed in place. */
static void parse_attributes(char *at, Feature *feature) {
    feature->count = 0;
    while (*at && feature->count < MOST_VALUES) {
        while (*at == ' ' || *at == ';')
            at++;
        const char *name = at;
        while (*at && *at != ' ' && *at != '=' && *at != ';')
            at++;
        size_t attribute = attribute_named(name, (size_t)(at - name));
        bool is_escaped = *at == '=';
        at += is_escaped;
        while (*at == ' ')
            at++;
        bool is_quoted = *at == '"';
        char *value = at + is_quoted;
        at = value + strcspn(value, is_quoted ? "\"" : ";");
        size_t length = (size_t)(at - value);
        at += *at != '\0';
        if (attribute == NO_INDEX)
            continue;
        while (length > 0 && value[length - 1] == ' ')
            length--;
        length = is_escaped ? unescape(value, length) : length;
        feature->values[feature->count++] = (Value){attribute, {value, length, false}};
    }
}

/* The preferred value among the attributes with this use and none of those `unwanted`. */
static Cell value_for(const Feature *feature, unsigned use, unsigned unwanted) {
    Value best = {NO_INDEX, {"", 0, false}};
    for (size_t i = 0; i < feature->count; i++) {
        Value value = feature->values[i];
        unsigned uses = attributes[value.attribute].use;
        if ((uses & use) && !(uses & unwanted) && value.attribute < best.attribute &&
            !cell_says_nothing(value.cell))
            best = value;
    }
    return best.cell;
}

static Cell cell_of(const char *text) {
    return (Cell){text, strlen(text), false};
}

static const Parent *parent_of(const Reader *reader, Cell id) {
    size_t count = id.length > 0 && id.length < ID_BYTES ? reader->parent_count : 0;
    for (size_t back = 1; back <= min_size(count, RECENT_PARENTS); back++) {
        const Parent *parent = &reader->parents[(count - back) % RECENT_PARENTS];
        if (parent->id[id.length] == '\0' && memcmp(parent->id, id.bytes, id.length) == 0)
            return parent;
    }
    return NULL;
}

static void copy_cell(char *into, size_t room, Cell cell) {
    size_t length = min_size(cell.length, room - 1);
    memmove(into, cell.bytes, length);
    into[length] = '\0';
}

static void remember(Reader *reader, Cell id, Naming naming) {
    Parent *parent = &reader->parents[reader->parent_count++ % RECENT_PARENTS];
    copy_cell(parent->id, sizeof parent->id, id);
    copy_cell(parent->symbol, sizeof parent->symbol, naming.symbol);
    copy_cell(parent->description, sizeof parent->description, naming.description);
}

static bool type_has(Cell type, const char *part) {
    return memmem(type.bytes, type.length, part, strlen(part)) != NULL;
}

static void take_feature(Reader *reader, Cell type, const Feature *feature, Context *context) {
    Cell id = value_for(feature, IS_OWN_ID, 0), parent_id = value_for(feature, IS_PARENT, 0);
    unsigned unwanted = parent_id.length > 0 ? OF_GENES_ONLY : 0;
    Naming naming = {value_for(feature, HOLDS_SYMBOL, unwanted),
                     value_for(feature, HOLDS_DESCRIPTION, unwanted)};
    const Parent *parent = parent_of(reader, parent_id);
    if (parent && (*parent->symbol || naming.symbol.length == 0))
        naming.symbol = cell_of(parent->symbol);
    /* Often only a gene's transcript or coding sequence says what it makes. */
    if (parent && naming.description.length > 0)
        matches_offer(reader->matches, reader->own_ids, parent_id, naming, reader->lines, context);
    else if (parent)
        naming.description = cell_of(parent->description);
    for (size_t i = 0; i < feature->count; i++)
        matches_offer(reader->matches, reader->sources[feature->values[i].attribute],
                      feature->values[i].cell, naming, reader->lines, context);
    if (id.length > 0 &&
        (type_has(type, "gene") || type_has(type, "RNA") || type_has(type, "transcript")))
        remember(reader, id, naming);
}

static bool read_rows(Reader *reader, Context *context) {
    Lines *lines = reader->lines;
    Text *text = &reader->attribute_text;
    size_t odd_count = 0, odd_line = 0;
    while (lines_next(lines, context) && !reader->matches->memory->failed) {
        Cell type, cell;
        Feature feature;
        if (*lines->row.at == '>' || strncmp(lines->row.at, "##FASTA", 7) == 0)
            break;
        if (!split_feature(lines->row, &type, &cell)) {
            odd_line = odd_count == 0 ? lines->line : odd_line;
            odd_count += !is_remark(lines->row);
            continue;
        }
        /* A spreadsheet quotes the whole cell, and doubles the quotes inside. */
        cell = cell.quoted ? cell_of(lines_text(lines, cell, context)) : cell;
        text_clear(text);
        text_add_bytes(text, cell.bytes, cell.length);
        if (text->failed)
            return fail_memory(context);
        if (text->length == 0)
            continue;
        parse_attributes(text->bytes, &feature);
        take_feature(reader, type, &feature, context);
    }
    if (odd_count > 0)
        add_warning(context,
                    "%s: skipped %zu line%s without the nine columns of a feature, such as line "
                    "%zu; if the file is damaged, get it again",
                    lines->name, odd_count, plural(odd_count), odd_line);
    return !lines->failed;
}

bool features_read(Lines *lines, Matches *matches, Context *context) {
    Reader reader = {lines, matches, .parents = ARENA_NEW(matches->memory, Parent, RECENT_PARENTS)};
    for (size_t a = 0; a < ATTRIBUTE_COUNT; a++) {
        if (attributes[a].use & HOLDS_ID)
            reader.sources[a] = matches_add_source(matches, attributes[a].name);
        if (attributes[a].use & IS_OWN_ID)
            reader.own_ids = reader.sources[a];
    }
    lines->delimiter = '\t';
    bool read = allocated(context, matches->memory) && read_rows(&reader, context);
    text_free(&reader.attribute_text);
    return read;
}
