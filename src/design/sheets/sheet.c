#include "src/design/sheets/sheet.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/design/exclude.h"
#include "src/names/headings.h"
#include "src/names/label_fold.h"
#include "src/names/lanes.h"
#include "src/names/tokens.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>
#include <strings.h>

enum { SHEET_ROW_LIMIT = 5 * SAMPLE_LIMIT, SHEET_COLUMN_LIMIT = 1000 };

bool sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context) {
    if (!text_rows_read(lines, SHEET_ROW_LIMIT, 50 * (size_t)SHEET_ROW_LIMIT, sheet, memory,
                        context))
        return false;
    sheet->name = arena_copy(memory, sheet->name);
    if (lines_next(lines, context))
        return fail_at(lines, context, "too long for a sample sheet; is this the table of values?");
    return !lines->failed &&
           (sheet->row_count > 0 ||
            fail(context, FAILURE_DATA,
                 "%s: the sample sheet is empty; it needs a row for each sample", sheet->name));
}

typedef struct {
    const TextRows *sheet;
    const TextRow *header;
    size_t shift; /* 1 where the header lacks its first cell */
    size_t width;
    const TextRow **rows;
    size_t row_count;
    const SheetKind *kind;
    const char *exclusions; /* as --exclude has them; may be NULL */
    List excluded;
    size_t *further_rows; /* one for each sample that the table lacks */
    Arena *scratch;
} SheetBody;

/* Takes off the apostrophe with which sheet_write keeps a cell from being run as a formula. */
static const char *unguarded(const char *cell) {
    const char *first = cell + strspn(cell, "'");
    return cell + (first > cell && *first && strchr("=+-@", *first));
}

static const char *column_name(const SheetBody *body, size_t column) {
    const char *name = column < body->shift ? "" : cell_at(body->header, column - body->shift);
    return unguarded(name + strspn(name, "# "));
}

static const char *cell_of(const SheetBody *body, size_t row, size_t column) {
    return unguarded(cell_at(body->rows[row], column));
}

static size_t known_names(const TextRow *row) {
    size_t known = 0;
    for (size_t c = 0; c < min_size(row->count, SHEET_COLUMN_LIMIT); c++)
        known += describes_samples(heading_of(row->cells[c]));
    return known;
}

/* The row with the most known names among the first wide ones. */
static size_t find_header(const TextRows *sheet) {
    size_t widest = 0, header = NO_INDEX, best = 0, wide_rows = 0;
    for (size_t r = 0; r < sheet->row_count; r++)
        widest = sheet->rows[r].is_comment ? widest : max_size(widest, sheet->rows[r].filled);
    for (size_t r = 0; r < sheet->row_count && wide_rows < 4; r++) {
        const TextRow *row = &sheet->rows[r];
        size_t known = known_names(row);
        bool is_wide =
            2 * row->filled > widest || (row->count == sheet->width && !row->cells[0][0]);
        if (known < 2 && (row->is_comment || !is_wide))
            continue;
        wide_rows++;
        if (header == NO_INDEX || (known > best && known > 1 && best < 2)) {
            header = r;
            best = known;
        }
    }
    return header == NO_INDEX ? 0 : header;
}

static bool find_body(SheetBody *body, Context *context) {
    const TextRows *sheet = body->sheet;
    size_t header = find_header(sheet), longer = 0;
    body->header = &sheet->rows[header];
    body->rows = ARENA_NEW(body->scratch, const TextRow *, sheet->row_count);
    if (!body->rows)
        return fail_memory(context);
    for (size_t r = header + 1; r < sheet->row_count; r++) {
        const TextRow *row = &sheet->rows[r];
        if (row->is_comment && (row->filled < 2 || row->count < body->header->count))
            continue;
        body->rows[body->row_count++] = row;
        longer += row->count == body->header->count + 1 && row->cells[row->count - 1][0];
    }
    body->shift = 2 * longer > body->row_count;
    body->width = body->header->count + body->shift;
    for (size_t r = 0; r < body->row_count; r++)
        for (size_t c = body->width; c < body->rows[r]->count; c++)
            if (body->rows[r]->cells[c][0])
                return fail(context, FAILURE_DATA,
                            "%s, line %zu: has %zu cells where the header has %zu; remove the "
                            "surplus, or name its column",
                            sheet->name, body->rows[r]->line, body->rows[r]->count, body->width);
    body->width = min_size(body->width, SHEET_COLUMN_LIMIT);
    body->kind = sheet_kind_of(body->header->cells, body->header->count);
    return body->row_count > 0 ||
           fail(context, FAILURE_DATA, "%s: the sample sheet has no rows below its header",
                sheet->name);
}

/* What is left of a name after R, a spreadsheet or a pipeline has been at it. */
static const char *loosely(const char *name, Arena *memory) {
    name = name_stem(label_plain(name, memory), memory);
    char *loose = arena_alloc(memory, strlen(name) + 1, 1);
    for (size_t i = 0; loose && name[i]; i++)
        loose[i] =
            (char)(is_letter(name[i]) || is_digit(name[i]) || name[i] == '+' ? lower_case(name[i])
                                                                             : '_');
    return loose ? loose : "";
}

/* The archive's accession that a name starts with, as in GSM123_wt.txt; else the name. */
static const char *accession_of(const char *name, Arena *memory) {
    Token tokens[MOST_TOKENS];
    bool starts = name_tokens(name, false, tokens) > 1 && tokens[1].is_number && tokens[1].glued &&
                  token_is(tokens, "gsm srr err drr srx erx");
    return starts ? arena_copy_bytes(memory, name,
                                     (size_t)(tokens[1].text - name) +
                                         strspn(tokens[1].text, "0123456789"))
                  : name;
}

typedef enum { MATCH_EXACT, MATCH_LOOSE, MATCH_LIBRARY } MatchKind;

/* Each sample's row, or NO_INDEX. Repeated names pair up in order, but lanes share their library's
 * row. Returns how many were found. */
static size_t match(const SheetBody *body, size_t column, const char *const *names, size_t count,
                    MatchKind kind, size_t *row_of) {
    bool loose = kind != MATCH_EXACT;
    AUTO_ARENA Arena scratch = {0};
    const char **keys = ARENA_NEW(&scratch, const char *, body->row_count);
    const char **wanted = ARENA_NEW(&scratch, const char *, count);
    NameIndex rows = {.memory = &scratch};
    size_t found = 0;
    for (size_t r = 0; keys && r < body->row_count; r++)
        keys[r] = loose ? loosely(cell_of(body, r, column), &scratch) : cell_of(body, r, column);
    for (size_t s = 0; wanted && s < count; s++) {
        const char *name = kind == MATCH_LIBRARY ? name_without_lane(names[s], &scratch) : names[s];
        name = loose ? loosely(name, &scratch) : name;
        wanted[s] = kind == MATCH_LIBRARY ? accession_of(name, &scratch) : name;
    }
    if (keys && wanted) {
        names_make_distinct(keys, body->row_count, &scratch);
        if (kind != MATCH_LIBRARY)
            names_make_distinct(wanted, count, &scratch);
        for (size_t r = 0; r < body->row_count; r++)
            name_index_add(&rows, keys[r]);
        for (size_t s = 0; s < count; s++)
            found += (row_of[s] = name_index_find(&rows, wanted[s])) != NO_INDEX;
    }
    body->scratch->failed |= scratch.failed;
    return found;
}

typedef struct {
    size_t column, found;
    size_t *row_of;
} SheetKey;

static void keep_if_better(size_t column, size_t found, const size_t *row_of, size_t count,
                           SheetKey *best) {
    if (found <= best->found)
        return;
    *best = (SheetKey){column, found, best->row_of};
    memcpy(best->row_of, row_of, count * sizeof *row_of);
}

/* In ever looser ways, until every sample is found. */
static void try_key(const SheetBody *body, size_t column, const Table *table, size_t *trial,
                    SheetKey *best) {
    const struct {
        const char *const *names;
        MatchKind kind;
    } ways[] = {{table->sample_names, MATCH_EXACT},
                {table->sample_names, MATCH_LOOSE},
                {table->sample_names, MATCH_LIBRARY},
                {table->sample_titles, MATCH_LOOSE}};
    size_t count = table->sample_count;
    for (size_t w = 0; w < COUNT_OF(ways) && ways[w].names && best->found < count; w++) {
        size_t found = match(body, column, ways[w].names, count, ways[w].kind, trial);
        keep_if_better(column, found, trial, count, best);
    }
}

static bool find_key(const SheetBody *body, const char *asked, const Table *table, SheetKey *key,
                     Context *context) {
    size_t *trial = ARENA_NEW(body->scratch, size_t, table->sample_count), likeliest = NO_INDEX;
    *key = (SheetKey){.row_of = ARENA_NEW(body->scratch, size_t, table->sample_count)};
    for (size_t c = body->width; c-- > 0;)
        if (asked ? strcasecmp(column_name(body, c), asked) == 0
                  : heading_of(column_name(body, c)) == HEADING_SAMPLE)
            likeliest = c;
    if (asked && likeliest == NO_INDEX)
        return fail(context, FAILURE_USAGE, "--sheet-columns: %s has no column '%s'",
                    body->sheet->name, asked);
    likeliest = likeliest == NO_INDEX ? 0 : likeliest;
    /* The likeliest column goes first, so that it wins a tie. */
    for (size_t i = 0; i < (asked ? 1 : body->width + 1); i++) {
        if (!allocated(context, body->scratch) || !report_progress(context, i, body->width + 1))
            return false;
        try_key(body, i == 0 ? likeliest : i - 1, table, trial, key);
    }
    if (key->found > 0)
        return true;
    return fail(context, FAILURE_DATA,
                "%s: the sample sheet does not match %s: it lists '%.60s', and the table's samples "
                "are %s; use the same names in both",
                body->sheet->name, table->name, cell_of(body, 0, likeliest),
                names_in_brief(table->sample_names, table->sample_count, body->scratch));
}

static bool are_alike(const char *a, const char *b, Arena *memory) {
    return strcmp(a, b) == 0 || strcmp(label_fold(label_plain(a, memory), memory),
                                       label_fold(label_plain(b, memory), memory)) == 0;
}

/* Rows of one sample's runs or files differ only in what describes those. Returns a column in which
 * two rows differ otherwise, or NO_INDEX. */
static size_t disagreement(const SheetBody *body, size_t first, size_t second) {
    for (size_t c = 0; c < body->width; c++) {
        const char *name = column_name(body, c);
        if (!are_alike(cell_of(body, first, c), cell_of(body, second, c), body->scratch) &&
            !is_technical_column(body->kind, name) &&
            !has_word(name, "lane flowcell fastq fq run file filename"))
            return c;
    }
    return NO_INDEX;
}

static bool is_left_out(const SheetBody *body, const Table *table, size_t sample) {
    for (size_t i = 0; i < body->excluded.count; i++)
        if (exclusion_names(body->excluded.items[i], table, sample))
            return true;
    return false;
}

static const char *flag_to_exclude(const SheetBody *body, const char *const *names, size_t count) {
    const char *list = exclusion_with(body->exclusions, names, count, body->scratch);
    return count > MOST_OFFERED_EXCLUSIONS
               ? "--exclude"
               : reading_flag(&(Reading){.option = LOAD_EXCLUDE, .value = list}, body->scratch);
}

/* Marks as used the rows that repeat a used one. */
static bool fold_repeats(const SheetBody *body, SheetKey key, const Table *table, bool *used,
                         Context *context) {
    NameIndex listed = {.memory = body->scratch};
    size_t *samples = ARENA_NEW(body->scratch, size_t, table->sample_count), folded = 0;
    for (size_t s = 0; samples && s < table->sample_count; s++)
        if (key.row_of[s] != NO_INDEX)
            samples[name_index_add(&listed, cell_of(body, key.row_of[s], key.column))] = s;
    for (size_t r = 0; samples && r < body->row_count; r++) {
        const char *name = cell_of(body, r, key.column);
        size_t found = used[r] ? NO_INDEX : name_index_find(&listed, name);
        used[r] |= found != NO_INDEX;
        if (found == NO_INDEX || is_left_out(body, table, samples[found]))
            continue;
        size_t column = disagreement(body, key.row_of[samples[found]], r);
        if (column != NO_INDEX)
            return fail(context, FAILURE_DATA,
                        "%s, line %zu: sample '%.60s' is listed twice, and its rows differ in "
                        "'%.40s'; keep one row, or leave the sample out with %s",
                        body->sheet->name, body->rows[r]->line, name, column_name(body, column),
                        flag_to_exclude(body, &table->sample_names[samples[found]], 1));
        folded++;
    }
    if (folded > 0)
        add_notice(context, "%s: %zu row%s only another run or file of a sample", body->sheet->name,
                   folded, folded == 1 ? " lists" : "s list");
    return true;
}

/* A sheet may cover more samples than the table, or fewer. Both at once is a misspelling. */
static bool report_strays(SheetBody *body, SheetKey key, const Table *table, Design *design,
                          Context *context) {
    const char **unlisted = ARENA_NEW(body->scratch, const char *, table->sample_count);
    bool *used = ARENA_NEW(body->scratch, bool, body->row_count);
    NameIndex absent = {.memory = body->scratch};
    body->further_rows = ARENA_NEW(body->scratch, size_t, body->row_count);
    if (!allocated(context, body->scratch))
        return false;
    size_t unlisted_count = 0;
    for (size_t s = 0; s < table->sample_count; s++) {
        if (key.row_of[s] != NO_INDEX)
            used[key.row_of[s]] = true;
        else if (!is_left_out(body, table, s))
            unlisted[unlisted_count++] = table->sample_names[s];
    }
    if (!fold_repeats(body, key, table, used, context))
        return false;
    const char *name = body->sheet->name;
    for (size_t r = 0; r < body->row_count; r++)
        if (!used[r] && cell_of(body, r, key.column)[0])
            body->further_rows[name_index_add(&absent, cell_of(body, r, key.column))] = r;
    size_t absent_count = design->columns.further_rows = absent.count;
    const char *in_table = names_in_brief(unlisted, unlisted_count, body->scratch);
    const char *in_sheet = names_in_brief(absent.names, absent_count, body->scratch);
    if (unlisted_count > 0 && absent_count > 0)
        design->unclear = doubt_new(
            &context->memory,
            arena_printf(&context->memory,
                         "use the same names in both, or leave the table's out with %s",
                         flag_to_exclude(body, unlisted, unlisted_count)),
            "%s does not match the table: only the sheet has %s, and only the table has %s", name,
            in_sheet, in_table);
    else if (unlisted_count > 0)
        add_notice(context, "%s: excluded %zu sample%s that it does not list: %s", name,
                   unlisted_count, plural(unlisted_count), in_table);
    else if (absent_count > 0)
        add_notice(context, "%s: lists %zu sample%s that the table lacks: %s", name, absent_count,
                   plural(absent_count), in_sheet);
    return true;
}

static bool is_indicator(const Annotation *column, const Design *design) {
    bool all = heading_of(column->name) == HEADING_OTHER && column->name[0];
    for (size_t s = 0; all && s < design->sample_count; s++)
        all = design->samples[s].excluded || is_among(column->values[s], "0 1");
    return all;
}

/* maSigPro's sheet is Time, Replicate, and a column of 0 and 1 for each condition. Its Replicate
 * numbers the groups of replicates, so the conditions take its place. */
static void fold_indicators(Annotation *columns, Design *design, Context *context) {
    enum { FIRST = 2 };
    size_t count = design->columns.count;
    if (count < FIRST + 2 || heading_of(columns[0].name) != HEADING_TIME ||
        !is_named(columns[1].name, "replicate replicates"))
        return;
    const char **conditions =
        empty_strings(design->sample_count + design->columns.further_rows, &context->memory);
    for (size_t c = FIRST; c < count; c++)
        if (!conditions || !is_indicator(&columns[c], design))
            return;
    for (size_t s = 0; s < design->sample_count; s++) {
        /* A sample that conditions share has no one condition, and the design is then unclear. */
        size_t ones = 0;
        for (size_t c = FIRST; c < count; c++)
            if (strcmp(columns[c].values[s], "1") == 0)
                conditions[s] = ones++ == 0 ? columns[c].name : "";
    }
    columns[1] = (Annotation){"condition", conditions};
    design->columns.count = FIRST;
    add_notice(context,
               "the sheet was read as maSigPro's: its columns of 0 and 1 are the conditions");
}

bool sheet_attach(const TextRows *sheet, const char *const *options, const Table *table,
                  Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    SheetBody body = {.sheet = sheet, .exclusions = options[LOAD_EXCLUDE], .scratch = &scratch};
    const char *key_name = column_asked_for(options[LOAD_SHEET_COLUMNS], "sample", &scratch);
    SheetKey key;
    if (!list_split(body.exclusions, &body.excluded, context) || !find_body(&body, context) ||
        !find_key(&body, key_name, table, &key, context) ||
        !report_strays(&body, key, table, design, context))
        return false;
    size_t count = table->sample_count;
    for (size_t s = 0; s < count; s++) {
        design->samples[s].excluded = key.row_of[s] == NO_INDEX;
        design->samples[s].position =
            key.row_of[s] == NO_INDEX ? body.row_count + s : key.row_of[s];
    }
    Annotation *columns = ALLOCATE(context, Annotation, body.width);
    design->columns.all = columns;
    design->columns.kind = body.kind;
    if (body.kind)
        add_notice(context, "%s was read as %s", sheet->name, body.kind->name);
    for (size_t c = 0; c < body.width && !context->memory.failed; c++) {
        const char *name = column_name(&body, c);
        if (c == key.column && !describes_design(heading_of(name)) &&
            !(body.kind && is_named(name, body.kind->library)))
            continue;
        size_t row_count = count + design->columns.further_rows;
        const char **values = empty_strings(row_count, &context->memory);
        for (size_t s = 0; values && s < row_count; s++) {
            size_t row = s < count ? key.row_of[s] : body.further_rows[s - count];
            if (row != NO_INDEX)
                values[s] = label_plain(cell_of(&body, row, c), &context->memory);
        }
        columns[design->columns.count++] =
            (Annotation){label_plain(name, &context->memory), values};
    }
    if (!context->memory.failed)
        fold_indicators(columns, design, context);
    return allocated(context, &scratch);
}
