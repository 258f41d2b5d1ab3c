#include "src/formats/worksheet_choice.h"

#include "src/base/list.h"
#include "src/formats/layout/table_layout.h"
#include "src/names/infer.h"
#include "src/names/tokens.h"
#include "src/text/limits.h"
#include "src/text/workbook/worksheet.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { GLANCED_ROWS = 250, HEADER_ROWS = 5 };

typedef enum { LOOKS_UNREADABLE, LOOKS_LIKE_NUMBERS, LOOKS_LIKE_TABLE, LOOKS_DESIGNED } Looks;

typedef struct {
    Looks looks;
    bool lists_samples;
    bool names_conditions; /* in its own header */
    const char **samples;
    size_t sample_count;
} Glance;

static bool lists_samples(const TextRows *top) {
    for (size_t r = 0; r < min_size(top->row_count, HEADER_ROWS); r++) {
        bool has_key = false, has_design = false, has_genes = false;
        for (size_t c = 0; c < top->rows[r].count; c++) {
            Heading heading = heading_of(top->rows[r].cells[c]);
            has_key |= heading == HEADING_SAMPLE;
            has_design |= describes_design(heading);
            has_genes |= heading == HEADING_GENE || heading == HEADING_VALUE;
        }
        if (has_key && has_design && !has_genes && top->rows[r].count < 20)
            return true;
    }
    return false;
}

/* Faults other than the data's own are passed on. */
static bool glance_at(Workbook *book, size_t worksheet, const Guidance *guidance, Glance *glance,
                      Context *context) {
    AUTO_CONTEXT Context trial = {.job = context->job};
    AUTO_LINES Lines lines = {0};
    AUTO_LAYOUT TableLayout layout = {0};
    if (!worksheet_lines(book, worksheet, GLANCED_ROWS, &lines, context))
        return false;
    bool laid_out = layout_find(&lines, (FormatHints){0}, guidance, &layout, &trial);
    if (!laid_out && trial.failure > FAILURE_USAGE)
        return fail_like(context, &trial);
    glance->lists_samples = lists_samples(&layout.preview);
    /* A doubtful decimal mark is for the real reading to report. */
    bool has_table = layout.columns && (laid_out || layout.values.mark_is_in_doubt);
    size_t unnamed = 0;
    for (size_t c = 0; has_table && c < layout.width; c++)
        unnamed += layout.columns[c].use == USE_VALUE && !layout.columns[c].name[0];
    if (!has_table || glance->lists_samples || unnamed > 1)
        return true;
    if (layout.first_label > HEADER_ROWS && layout.preview.row_count < 2 * layout.first_data)
        return true; /* settings or notes, with a row of numbers among them */
    glance->samples = layout_names(&layout, USE_VALUE, &glance->sample_count, &book->memory);
    glance->looks = glance->sample_count > 1 ? LOOKS_LIKE_TABLE : LOOKS_LIKE_NUMBERS;
    if (layout.rows_hold != ROWS_GENES) {
        glance->looks = LOOKS_DESIGNED;
        glance->sample_count = 0;
    }
    size_t listed = 0;
    for (size_t s = 0; guidance->sheet_cells && s < glance->sample_count; s++)
        listed += name_index_find(guidance->sheet_cells, glance->samples[s]) != NO_INDEX;
    NamesShow shown = names_show(glance->samples, glance->sample_count);
    if (shown.times || shown.conditions || shown.replicates || listed > 1)
        glance->looks = LOOKS_DESIGNED;
    glance->names_conditions = shown.conditions || listed > 1;
    return allocated(context, &book->memory);
}

static const char *list_worksheets(Workbook *book, const size_t *worksheets, size_t count) {
    AUTO_TEXT Text list = {0};
    for (size_t i = 0; i < min_size(count, 16); i++)
        text_printf(&list, "%s%.40s", i ? ", " : "",
                    book->worksheets[worksheets ? worksheets[i] : i].name);
    text_add(&list, count > 16 ? ", ..." : "");
    return arena_copy(&book->memory, text_string(&list));
}

static bool take_named(Workbook *book, const char *list, WorksheetChoice *choice,
                       Context *context) {
    List listed;
    if (!list_split(list, &listed, context))
        return false;
    size_t count = listed.count;
    const char **names = listed.items;
    choice->tables = ARENA_NEW(&book->memory, size_t, count);
    if (!allocated(context, &book->memory))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t worksheet = 0;
        while (worksheet < book->worksheet_count &&
               strcasecmp(book->worksheets[worksheet].name, names[i]) != 0)
            worksheet++;
        if (worksheet == book->worksheet_count && !names[i][strspn(names[i], "0123456789")])
            worksheet = strtoul(names[i], NULL, 10) - 1;
        if (worksheet >= book->worksheet_count)
            return fail(context, FAILURE_USAGE, "--worksheet: %s has no worksheet '%s'; it has %s",
                        book->name, names[i], list_worksheets(book, NULL, book->worksheet_count));
        choice->tables[choice->table_count++] = worksheet;
    }
    return count > 0 || fail(context, FAILURE_USAGE, "--worksheet: name at least one worksheet");
}

/* The same samples twice, as raw and as normalised, must not pass as two conditions. */
static bool are_versions(const Workbook *book, const Glance *glances,
                         const WorksheetChoice *choice) {
    static const char *const kinds[] = {"raw",           "norm normalized normalised",
                                        "count counts",  "tpm",
                                        "fpkm rpkm cpm", "log vst rlog",
                                        "filtered",      "mean means average averages",
                                        "copy sheet"};
    const Glance *first = &glances[choice->tables[0]];
    for (size_t i = 1; i < choice->table_count; i++) {
        const Glance *other = &glances[choice->tables[i]];
        const char *a = book->worksheets[choice->tables[0]].name,
                   *b = book->worksheets[choice->tables[i]].name;
        for (size_t k = 0; k < COUNT_OF(kinds); k++)
            if (has_word(a, kinds[k]) != has_word(b, kinds[k]))
                return true;
        bool same = first->sample_count > 0 && other->sample_count > 0 &&
                    strcmp(first->samples[0], other->samples[0]) == 0;
        Moment one, two;
        bool are_times = time_read(a, &one) && time_read(b, &two) && one.unit && two.unit;
        if (other->looks != LOOKS_DESIGNED || (same && other->names_conditions && !are_times))
            return true;
    }
    return false;
}

static bool take_best(Workbook *book, const Glance *glances, WorksheetChoice *choice,
                      Context *context) {
    choice->tables = ARENA_NEW(&book->memory, size_t, book->worksheet_count);
    if (!allocated(context, &book->memory))
        return false;
    Looks best = LOOKS_LIKE_NUMBERS;
    for (size_t s = 0; s < book->worksheet_count; s++)
        best = glances[s].looks > best ? glances[s].looks : best;
    for (size_t s = 0; s < book->worksheet_count; s++)
        if (glances[s].looks == best)
            choice->tables[choice->table_count++] = s;
    /* Reading the only worksheet will say what is wrong with it. */
    if (choice->table_count == 0 && book->worksheet_count == 1)
        choice->table_count = 1;
    if (choice->table_count == 0)
        return fail(context, FAILURE_DATA,
                    "%s: no worksheet looks like a table of genes by samples; name one with "
                    "--worksheet to learn why (%s)",
                    book->name, list_worksheets(book, NULL, book->worksheet_count));
    const char *chosen = list_worksheets(book, choice->tables, choice->table_count);
    if (are_versions(book, glances, choice))
        return fail(context, FAILURE_DATA,
                    "%s: several worksheets hold tables (%s); choose one with --worksheet, or "
                    "several that are conditions",
                    book->name, chosen);
    if (book->worksheet_count > 1)
        add_notice(context, "%s: read %zu of %zu worksheets (%s); --worksheet chooses others",
                   book->name, choice->table_count, book->worksheet_count, chosen);
    return true;
}

bool worksheets_choose(Workbook *book, const Guidance *guidance, WorksheetChoice *choice,
                       Context *context) {
    *choice = (WorksheetChoice){.sample_sheet = NO_INDEX};
    Glance *glances = ARENA_NEW(&book->memory, Glance, book->worksheet_count);
    if (!allocated(context, &book->memory))
        return false;
    for (size_t s = book->worksheet_count; s-- > 0;) {
        if (!book->worksheets[s].hidden && !glance_at(book, s, guidance, &glances[s], context))
            return false;
        choice->sample_sheet = glances[s].lists_samples ? s : choice->sample_sheet;
    }
    const char *named = guidance->options[LOAD_WORKSHEET];
    if (!(named ? take_named(book, named, choice, context)
                : take_best(book, glances, choice, context)))
        return false;
    for (size_t i = 0; i < choice->table_count; i++)
        if (choice->tables[i] == choice->sample_sheet)
            choice->sample_sheet = NO_INDEX;
    return true;
}

bool worksheet_of_samples(Workbook *book, size_t *worksheet, Context *context) {
    *worksheet = 0;
    for (size_t s = book->worksheet_count; s-- > 0;) {
        AUTO_LINES Lines lines = {0};
        TextRows top;
        if (!worksheet_lines(book, s, HEADER_ROWS, &lines, context) ||
            !text_rows_read(&lines, HEADER_ROWS, SIZE_MAX, &top, &book->memory, context))
            return false;
        *worksheet = lists_samples(&top) ? s : *worksheet;
    }
    return book->worksheet_count > 0 ||
           fail(context, FAILURE_DATA, "%s: the workbook has no worksheets", book->name);
}
