#include "src/formats/sets/gaf.h"

#include "src/base/growth.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>
#include <strings.h>

#define MEND "download the file again, or mend or delete the line"

/* Once a gene's synonyms are this long, its further lines add none. */
enum { MOST_SYNONYM_BYTES = 4000 };

typedef struct {
    Lines *lines;
    Gaf *gaf;
    Cell cells[GAF_COLUMNS];
    Text key;
} Reader;

static bool cell_is(Cell cell, const char *word) {
    return cell.length == strlen(word) && strncasecmp(cell.bytes, word, cell.length) == 0;
}

/* NOT stands alone, or on either side of a relation. */
static bool is_negation(Cell qualifier) {
    Cursor parts = {qualifier.bytes, qualifier.bytes + qualifier.length, '|'};
    while (cells_remain(&parts))
        if (cell_is(cell_next(&parts), "NOT"))
            return true;
    return false;
}

static const char *text_of(Reader *reader, size_t column, Context *context) {
    return lines_text(reader->lines, reader->cells[column], context);
}

static bool has_part(const char *list, const char *part, size_t length) {
    for (const char *at = list; (at = memmem(at, strlen(at), part, length)); at++)
        if ((at == list || at[-1] == '|') && (at[length] == '|' || !at[length]))
            return true;
    return false;
}

/* The lines of one gene come from several curators, and need not agree on its other names. */
static void add_synonyms(GeneNames *names, const char *more, Arena *memory) {
    if (!*more || has_part(names->synonyms, more, strlen(more)) ||
        strlen(names->synonyms) > MOST_SYNONYM_BYTES)
        return;
    names->synonyms =
        arena_printf(memory, "%s%s%s", names->synonyms, *names->synonyms ? "|" : "", more);
}

static bool take_gene(Reader *reader, uint32_t *gene, Context *context) {
    Gaf *gaf = reader->gaf;
    Arena *memory = &context->memory;
    text_clear(&reader->key);
    text_add(&reader->key, text_of(reader, GAF_DATABASE, context));
    text_add_char(&reader->key, ':');
    size_t known = gaf->genes.count, prefix = reader->key.length;
    text_add(&reader->key, text_of(reader, GAF_ID, context));
    *gene = (uint32_t)name_index_add_copy(&gaf->genes, text_string(&reader->key));
    if (gaf->genes.count > known)
        gaf->names = with_room(memory, gaf->names, known, sizeof *gaf->names);
    memory->failed |= reader->key.failed;
    if (!allocated(context, gaf->genes.memory))
        return false;
    GeneNames *names = &gaf->names[*gene];
    if (gaf->genes.count > known) {
        const char *key = arena_copy(memory, text_string(&reader->key));
        *names = (GeneNames){key, *key ? key + prefix : key,
                             arena_copy(memory, text_of(reader, GAF_SYMBOL, context)), ""};
        const char *taxa = text_of(reader, GAF_TAXON, context);
        if (*taxa) /* a second one is the host's or the parasite's */
            name_index_add(&gaf->taxa,
                           arena_copy_bytes(gaf->taxa.memory, taxa, strcspn(taxa, "|")));
    } else if (strcmp(text_of(reader, GAF_SYMBOL, context), names->symbol) != 0) {
        add_synonyms(names, text_of(reader, GAF_SYMBOL, context), memory);
    }
    add_synonyms(names, text_of(reader, GAF_SYNONYMS, context), memory);
    /* TAIR has the locus where others have a description. */
    Cell name = reader->cells[GAF_NAME];
    if (!memchr(name.bytes, ' ', name.length))
        add_synonyms(names, text_of(reader, GAF_NAME, context), memory);
    return true;
}

static bool take_cells(Reader *reader, Context *context) {
    Lines *lines = reader->lines;
    for (size_t count = 1; count < GAF_COLUMNS; count++) {
        if (!cells_remain(&lines->row))
            return fail_at(lines, context,
                           "has %zu cell%s between tabs where GAF has %d or more, so the file is "
                           "damaged or cut short; " MEND,
                           count, plural(count), GAF_COLUMNS);
        reader->cells[count] = cell_next(&lines->row);
    }
    if (reader->cells[GAF_ID].length == 0)
        return fail_at(lines, context, "column %d lacks the gene's id; " MEND, GAF_ID + 1);
    Cell term = reader->cells[GAF_TERM];
    return (memchr(term.bytes, ':', term.length) && is_digit(term.bytes[term.length - 1])) ||
           fail_at(lines, context,
                   "column %d has '%.40s' where GAF has a term like GO:0006412; " MEND,
                   GAF_TERM + 1, text_of(reader, GAF_TERM, context));
}

static bool take_line(Reader *reader, Context *context) {
    Gaf *gaf = reader->gaf;
    GafLine line = {0};
    if (!take_cells(reader, context) || !take_gene(reader, &line.gene, context))
        return false;
    if (gaf->line_count >= SET_MEMBER_LIMIT || gaf->genes.count > GENE_LIMIT)
        return fail_at(reader->lines, context,
                       "past the limit of %d genes, or of %d lines; use the file of one species",
                       GENE_LIMIT, SET_MEMBER_LIMIT);
    if (cell_is(reader->cells[GAF_EVIDENCE], "ND")) {
        gaf->no_data++;
        return true;
    }
    line.is_negated = is_negation(reader->cells[GAF_QUALIFIER]);
    line.term = (uint32_t)name_index_add_copy(&gaf->terms, text_of(reader, GAF_TERM, context));
    gaf->lines = with_room(gaf->terms.memory, gaf->lines, gaf->line_count, sizeof line);
    if (!allocated(context, gaf->terms.memory))
        return false;
    gaf->lines[gaf->line_count++] = line;
    return true;
}

bool gaf_read(Lines *lines, Gaf *gaf, Context *context) {
    Reader reader = {lines, gaf, .key = {0}};
    size_t before = gaf->line_count + gaf->no_data;
    bool is_sound = true, is_ended = true;
    lines->usual_cells = 0; /* so that no quote joins lines */
    while (is_sound && lines_next(lines, context)) {
        is_ended = *lines->row.end != '\0';
        Cell first = reader.cells[GAF_DATABASE] = cell_next(&lines->row);
        is_sound = first.length > 0 && first.bytes[0] == '!' ? lines_count_idle(lines, context)
                                                             : take_line(&reader, context);
    }
    text_free(&reader.key);
    if (!is_sound || lines->failed)
        return false;
    if (gaf->line_count + gaf->no_data == before)
        return fail(
            context, FAILURE_DATA,
            "%s: has a GAF's header but no annotation, so it is cut short; download it again",
            lines->name);
    if (!is_ended)
        add_notice(context, "%s: its last line has no end; if it was cut short, download it again",
                   lines->name);
    return true;
}
