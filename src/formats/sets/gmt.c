#include "src/formats/sets/gmt.h"

#include "src/base/growth.h"
#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/formats/gene_label.h"
#include "src/text/exported.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>

#define GMT_LAYOUT "each line must hold a set's name, a description and its genes, between tabs"

enum { LEAST_ACCESSION_DIGITS = 3, MOST_ACCESSION_LETTERS = 10, QUOTED = 3 };

typedef struct {
    Lines *lines;
    SetFile *file;
    NameIndex labels;
    size_t member_count, largest;
    const char *empty[QUOTED]; /* the first lines that hold no gene */
    size_t empty_count;
    Arena *scratch;
} Reader;

/* Enrichr writes a weight after each gene: TP53,1.0. */
static const char *without_weight(const char *cell, Arena *memory) {
    const char *comma = strchr(cell, ',');
    bool is_weighted = comma && comma > cell && is_digit(comma[1]) && strchr(comma, '.') &&
                       comma[1 + strspn(comma + 1, "0123456789.")] == '\0';
    return is_weighted ? arena_copy_bytes(memory, cell, (size_t)(comma - cell)) : cell;
}

static bool add_member(Reader *reader, const char *label, Context *context) {
    SetFile *file = reader->file;
    size_t number = name_index_add_copy(&reader->labels, label);
    if (reader->member_count >= SET_MEMBER_LIMIT || reader->labels.count > GENE_LIMIT)
        return fail_at(reader->lines, context,
                       "past the limit of %d genes, or of %d entries in all; use fewer sets",
                       GENE_LIMIT, SET_MEMBER_LIMIT);
    file->members =
        with_room(&context->memory, file->members, reader->member_count, sizeof *file->members);
    if (!allocated(context, NULL))
        return false;
    file->members[reader->member_count++] = (uint32_t)number;
    return true;
}

static const char *next_text(Lines *lines, Context *context) {
    return text_before_export(lines_copy(lines, cell_next(&lines->row), &context->memory, context),
                              &context->memory);
}

static bool is_header(const NamedSet *set, const SetFile *file, const NameIndex *labels) {
    return file->count == 0 && labels->names &&
           is_named(set->description, "description desc name") &&
           is_named(labels->names[0], "gene genes gene1 members");
}

static bool read_set(Reader *reader, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Lines *lines = reader->lines;
    SetFile *file = reader->file;
    NamedSet set = {.name = next_text(lines, context), .first = reader->member_count};
    set.description = next_text(lines, context);
    while (cells_remain(&lines->row)) {
        const char *cell = lines_text(lines, cell_next(&lines->row), context);
        if (cell[0] &&
            !add_member(reader, gene_label_in(without_weight(cell, &scratch), &scratch), context))
            return false;
    }
    set.count = reader->member_count - set.first;
    if (set.count == 0) {
        if (reader->empty_count < QUOTED)
            reader->empty[reader->empty_count] =
                arena_printf(reader->scratch, "%s %zu ('%.40s')", lines_noun(lines), lines->line,
                             set.name[0] ? set.name : set.description);
        reader->empty_count++;
        return lines_count_idle(lines, context);
    }
    if (!set.name[0])
        return fail_at(lines, context, "the set has no name; " GMT_LAYOUT);
    if (is_header(&set, file, &reader->labels)) {
        reader->labels = (NameIndex){.memory = &context->memory};
        reader->member_count = 0;
        return lines_count_idle(lines, context);
    }
    if (file->count >= SET_LIMIT)
        return fail_at(lines, context, "past the limit of %d sets; use fewer", SET_LIMIT);
    file->sets = with_room(&context->memory, file->sets, file->count, sizeof set);
    if (!allocated(context, &scratch))
        return false;
    file->sets[file->count++] = set;
    reader->largest = max_size(reader->largest, set.count);
    return true;
}

/* GO:0042254, R-HSA-72312 or hsa03010; or one packed with more, as in RIBOSOME%GOCC%GO:0005840. */
static bool is_accession(const char *name) {
    size_t length = strlen(name), letters = length;
    while (letters > 0 && is_digit(name[letters - 1]))
        letters--;
    return strchr(name, '%') != strrchr(name, '%') ||
           (length - letters >= LEAST_ACCESSION_DIGITS && letters <= MOST_ACCESSION_LETTERS &&
            !strchr(name, ' '));
}

static bool is_readable(const char *description) {
    return description[0] && !strstr(description, "://") && !is_accession(description) &&
           !is_named(description, "na none null");
}

/* A description that several sets share, such as their source, is no use as a title. */
static void choose_titles(SetFile *file, Arena *scratch) {
    NameIndex descriptions = {.memory = scratch};
    size_t *uses = ARENA_NEW(scratch, size_t, file->count);
    for (size_t i = 0; uses && i < file->count; i++)
        uses[name_index_add(&descriptions, file->sets[i].description)]++;
    for (NamedSet *set = file->sets; !scratch->failed && set < file->sets + file->count; set++)
        set->title = is_accession(set->name) && is_readable(set->description) &&
                             uses[name_index_find(&descriptions, set->description)] == 1
                         ? set->description
                         : set->name;
}

static void make_names_distinct(SetFile *file, Arena *scratch, Context *context) {
    const char **names = ARENA_NEW(scratch, const char *, file->count), *example = NULL;
    for (size_t i = 0; names && i < file->count; i++)
        names[i] = file->sets[i].name;
    size_t renamed = names ? names_make_distinct(names, file->count, &context->memory) : 0;
    for (size_t i = 0; renamed > 0 && i < file->count; i++) {
        example = !example && names[i] != file->sets[i].name ? names[i] : example;
        file->sets[i].name = names[i];
    }
    if (example)
        add_notice(context, "%s: numbered %zu set%s whose name was taken, as in '%.60s'",
                   file->name, renamed, plural(renamed), example);
}

static bool read_sets(Lines *lines, SetFile *file, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Reader reader = {lines, file, {.memory = &context->memory}, .scratch = &scratch};
    while (lines_next(lines, context))
        if (!(row_is_comment(lines->row) ? lines_count_idle(lines, context)
                                         : read_set(&reader, context)))
            return false;
    if (lines->failed)
        return false;
    if (reader.largest < 2)
        return fail(context, FAILURE_DATA, "%s: no line holds several genes; " GMT_LAYOUT,
                    lines->name);
    if (reader.empty_count > 0)
        add_notice(context, "%s: skipped %zu %s%s with no genes: %s%s", file->name,
                   reader.empty_count, lines_noun(lines), plural(reader.empty_count),
                   list_describe(reader.empty, min_size(reader.empty_count, QUOTED), context),
                   reader.empty_count > QUOTED ? ", ..." : "");
    file->labels = reader.labels.names;
    file->label_count = reader.labels.count;
    make_names_distinct(file, &scratch, context);
    choose_titles(file, &scratch);
    set_file_collect(file, collection_of_file(file->name, &scratch), &context->memory);
    return allocated(context, &scratch);
}

/* Lines differ in length, which misleads a guess that is meant for tables: take the commonest. */
static char delimiter_of_sets(const char *text) {
    size_t counts[UINT8_MAX + 1] = {0};
    for (; *text; text++)
        counts[(unsigned char)*text]++;
    char best = '\t';
    for (const char *other = ";,|"; !counts['\t'] && *other; other++)
        if (counts[(unsigned char)*other] > counts[(unsigned char)best])
            best = *other;
    return best;
}

bool gmt_read(Lines *lines, const char *name, SetFile *file, Context *context) {
    *file = (SetFile){.name = name};
    if (lines->input)
        lines->delimiter = delimiter_of_sets(lines->buffer.bytes);
    return read_sets(lines, file, context);
}
