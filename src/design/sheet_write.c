#include "src/design/sheet_write.h"

#include "src/base/number.h"
#include "src/design/column_choice.h"
#include "src/design/grid.h"
#include "src/design/libraries.h"
#include "src/names/infer.h"
#include "src/names/lanes.h"

#include <math.h>
#include <string.h>

/* A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe before
 * it, which the sheet's reader takes off again. */
static void add_cell(Text *out, const char *cell) {
    const char *first = cell + strspn(cell, "'");
    bool guarded = *first && strchr("=+-@", *first);
    bool quoted = strpbrk(cell, "\t\r\n\",;") || cell[0] == '#';
    text_add(out, quoted ? "\"" : "");
    text_add(out, guarded ? "'" : "");
    for (const char *at = cell; *at; at++) {
        if (*at == '"')
            text_add_char(out, '"');
        text_add_char(out, *at);
    }
    text_add(out, quoted ? "\"" : "");
}

enum { MOST_FACT_COLUMNS = 6 };

/* The columns to write after the samples' names. */
typedef struct {
    Annotation *columns;
    size_t count;
    const Annotation *time; /* its numbers need no guard; may be NULL */
} SheetColumns;

static bool is_blank(const char *const *values, size_t count) {
    for (size_t s = 0; s < count; s++)
        if (values[s][0])
            return false;
    return true;
}

typedef enum {
    CELL_CONDITION,
    CELL_TIME,
    CELL_REPLICATE,
    CELL_EXCLUDE,
    CELL_ORDER,
    CELL_LIBRARY
} FactCell;

static const char *fact_cell(const Design *design, size_t s, FactCell cell, Arena *memory) {
    const SampleFacts *facts = &design->samples[s];
    const char *number =
        isnan(facts->time) ? NULL : arena_copy(memory, number_exact(facts->time).text);
    const char *cells[MOST_FACT_COLUMNS] = {[CELL_CONDITION] = facts->condition,
                                            [CELL_TIME] =
                                                facts->time_label ? facts->time_label : number,
                                            [CELL_REPLICATE] = facts->replicate,
                                            [CELL_EXCLUDE] = facts->excluded ? "yes" : "no",
                                            [CELL_ORDER] = design->spacing_unknown ? number : NULL,
                                            [CELL_LIBRARY] = facts->library};
    return cells[cell] ? cells[cell] : "";
}

static bool seems_to_have_lanes(const Table *table, const DesignColumns *extras, Arena *memory) {
    bool seems = false;
    for (size_t s = 0; s < table->sample_count; s++)
        seems |= name_without_lane(table->sample_names[s], memory) != table->sample_names[s];
    for (size_t c = 0; extras && c < extras->count; c++)
        seems |= column_shows_lanes(extras, &extras->all[c]);
    return seems;
}

/* A column that no sample needs is left out, unless the reader would then guess at its fact: from
 * the names, or from the `extras` that follow, which may be NULL. */
static void list_facts(const Table *table, const Design *design, const DesignColumns *extras,
                       SheetColumns *sheet, Arena *memory) {
    size_t count = design->sample_count;
    const char *time =
        design->time_unit ? arena_printf(memory, "time (%s)", design->time_unit) : "time";
    const char *replicate = columns_name_subjects(&design->columns) ? "subject" : "replicate";
    const char *names[MOST_FACT_COLUMNS] = {"condition", time,         replicate,
                                            "exclude",   "time order", "lane of"};
    Annotation columns[MOST_FACT_COLUMNS];
    bool needed[MOST_FACT_COLUMNS], excludes = false;
    for (FactCell cell = 0; cell <= CELL_LIBRARY; cell++) {
        columns[cell] = (Annotation){names[cell], empty_strings(count, memory)};
        if (!columns[cell].values)
            return;
        for (size_t s = 0; s < count; s++)
            columns[cell].values[s] = fact_cell(design, s, cell, memory);
        needed[cell] = !is_blank(columns[cell].values, count);
    }
    for (size_t s = 0; s < count; s++)
        excludes |= design->samples[s].excluded;
    /* A sheet of names alone is a form to fill in. */
    bool is_form = !needed[CELL_CONDITION] && !needed[CELL_TIME] && !needed[CELL_REPLICATE];
    NamesShow shown = needed[CELL_CONDITION] && needed[CELL_TIME]
                          ? (NamesShow){0}
                          : names_show(table->sample_names, count);
    needed[CELL_CONDITION] |= is_form || extras || shown.conditions;
    needed[CELL_TIME] |= is_form || shown.times;
    needed[CELL_REPLICATE] |= is_form;
    needed[CELL_EXCLUDE] = excludes;
    needed[CELL_LIBRARY] |= !is_form && seems_to_have_lanes(table, extras, memory);
    for (FactCell cell = 0; cell <= CELL_LIBRARY; cell++) {
        sheet->time =
            cell == CELL_TIME && needed[cell] ? &sheet->columns[sheet->count] : sheet->time;
        if (needed[cell])
            sheet->columns[sheet->count++] = columns[cell];
    }
}

/* Columns that make the condition together each say more than it does. */
static bool is_extra(const DesignColumns *columns, const Annotation *column) {
    TakenFor purpose = columns_taken_for(columns, column);
    return purpose == TAKEN_FOR_NOTHING || purpose == TAKEN_FOR_TITLE ||
           (purpose == TAKEN_FOR_CONDITION && columns->condition_count > 1);
}

/* Puts the column after the facts, and asks what the reader would take it for. */
static bool would_be_mistaken(SheetColumns facts, Annotation column, size_t sample_count,
                              Arena *memory) {
    AUTO_CONTEXT Context trial = {0};
    Annotation columns[MOST_FACT_COLUMNS + 1];
    memcpy(columns, facts.columns, facts.count * sizeof *columns);
    columns[facts.count] = column;
    const Annotation *extra = &columns[facts.count];
    Design read;
    bool started = design_start(sample_count, &read, &trial);
    read.columns = (DesignColumns){.all = columns, .count = facts.count + 1};
    memory->failed |= !started || !columns_choose(&read, NULL, NULL, &trial);
    return !is_extra(&read.columns, extra) || extra == read.columns.rival_time ||
           columns_find(&read.columns, column.name) != extra;
}

static void list_extras(const Design *design, SheetColumns *sheet, Arena *memory) {
    SheetColumns facts = *sheet;
    for (size_t c = 0; c < design->columns.count; c++) {
        if (!is_extra(&design->columns, &design->columns.all[c]))
            continue;
        Annotation column = design->columns.all[c];
        if (would_be_mistaken(facts, column, design->sample_count, memory))
            column.name = arena_printf(memory, "%s" NOT_USED_MARK, column.name);
        sheet->columns[sheet->count++] = column;
    }
}

static void add_rows(const Table *table, const Design *design, SheetColumns sheet, Text *out,
                     Arena *scratch) {
    const SampleFacts **listed = design_in_order(design, scratch);
    out->failed |= scratch->failed;
    if (scratch->failed)
        return;
    text_add(out, "sample");
    for (size_t c = 0; c < sheet.count; c++) {
        text_add_char(out, '\t');
        add_cell(out, sheet.columns[c].name);
    }
    text_add_char(out, '\n');
    for (size_t i = 0; i < design->sample_count; i++) {
        size_t s = (size_t)(listed[i] - design->samples);
        add_cell(out, table->sample_names[s]);
        for (size_t c = 0; c < sheet.count; c++) {
            text_add_char(out, '\t');
            if (&sheet.columns[c] == sheet.time && !listed[i]->time_label)
                text_add(out, sheet.columns[c].values[s]);
            else
                add_cell(out, sheet.columns[c].values[s]);
        }
        text_add_char(out, '\n');
    }
}

void sheet_write(const Table *table, const Design *design, Text *out) {
    AUTO_ARENA Arena scratch = {0};
    Annotation columns[MOST_FACT_COLUMNS];
    SheetColumns sheet = {.columns = columns};
    list_facts(table, design, NULL, &sheet, &scratch);
    add_rows(table, design, sheet, out, &scratch);
}

void sheet_write_with_columns(const Table *table, const Design *design, Text *out) {
    AUTO_ARENA Arena scratch = {0};
    size_t extras = 0;
    for (size_t c = 0; c < design->columns.count; c++)
        extras += is_extra(&design->columns, &design->columns.all[c]);
    SheetColumns sheet = {.columns = ARENA_NEW(&scratch, Annotation, MOST_FACT_COLUMNS + extras)};
    if (sheet.columns) {
        list_facts(table, design, extras > 0 ? &design->columns : NULL, &sheet, &scratch);
        list_extras(design, &sheet, &scratch);
    }
    add_rows(table, design, sheet, out, &scratch);
}
