#include "src/methods/linear/model/covariates.h"

#include "src/base/list.h"
#include "src/base/shell.h"
#include "src/design/typos/misspelt.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>
#include <strings.h>

const char *const type_suffixes[COLUMN_TYPE_COUNT] = {
    [TYPE_FACTOR] = ":factor", [TYPE_MEASUREMENT] = ":slope"};
const char *const type_words[COLUMN_TYPE_COUNT] = {
    [TYPE_FACTOR] = "labels of groups", [TYPE_MEASUREMENT] = "a measurement"};

SheetColumn sheet_column(const Dataset *data, const Annotation *column, ColumnType type,
                         Context *context) {
    const TypedColumn *whole = column_typed(&data->columns, column);
    TypedColumn *typed = ALLOCATE(context, TypedColumn, 1);
    TypedCell *cells = ALLOCATE(context, TypedCell, data->sample_count);
    if (!typed || !cells)
        return (SheetColumn){column->name, whole, data->columns.origin};
    for (size_t s = 0; s < data->sample_count; s++)
        cells[s] = whole->cells[data->samples[s].column];
    *typed = *whole;
    typed->type = type;
    typed->cells = cells;
    return (SheetColumn){column->name, typed, data->columns.origin};
}

static TypedColumn *type_texts(const char *name, const char **texts, size_t count, Arena *memory) {
    TypedColumn *typed = ARENA_NEW(memory, TypedColumn, 1);
    RowSet all = {ARENA_NEW(memory, size_t, count), count};
    if (memory->failed)
        return NULL;
    for (size_t s = 0; s < count; s++)
        all.rows[s] = s;
    *typed = typed_column_read((Annotation){name, texts}, count, &all, 1, memory);
    return typed;
}

/* As they stand after any edits. */
static SheetColumn replicate_labels(const Dataset *data, const char *name, Context *context) {
    const char **texts = ALLOCATE(context, const char *, data->sample_count);
    for (size_t s = 0; texts && s < data->sample_count; s++)
        texts[s] = dataset_replicate_label(data, s);
    TypedColumn *typed = type_texts(name, texts, data->sample_count, &context->memory);
    if (typed)
        typed->type = TYPE_FACTOR;
    return (SheetColumn){name, typed, NULL};
}

static bool refuse_name(const Dataset *data, const char *name, Context *context) {
    List offered = {0};
    for (const Annotation *it = data->columns.all; it < data->columns.all + data->columns.count;
         it++)
        if (columns_taken_for(&data->columns, it) == TAKEN_FOR_NOTHING)
            list_append_once(&offered, it->name, context);
    if (data->replicate_count > 0)
        list_append_once(&offered, "replicate", context);
    return fail(context, FAILURE_USAGE,
                "--adjust: there is no column '%s'; add it to a sample sheet (--samples)%s%s", name,
                offered.count > 0 ? ", or choose from " : "",
                offered.count > 0 ? list_describe(offered.items, offered.count, context) : "");
}

static bool varies(const Dataset *data, const Annotation *column) {
    for (size_t s = 1; s < data->sample_count; s++)
        if (!samples_agree_in(data, column, s, 0))
            return true;
    return false;
}

/* --adjust with these items, quoted for a shell. `added` replaces the one at `place`, or with
 * NO_INDEX goes before them all. */
static const char *adjust_flag(List items, const char *added, size_t place, Arena *memory) {
    AUTO_TEXT Text list = {0};
    AUTO_TEXT Text word = {0};
    if (place == NO_INDEX)
        list_add(&list, added);
    for (size_t i = 0; i < items.count; i++)
        list_add(&list, i == place ? added : items.items[i]);
    shell_add_word(&word, text_string(&list), false);
    memory->failed |= list.failed || word.failed;
    return arena_printf(memory, "--adjust%s", text_string(&word));
}

/* Named columns replace the batch, which whoever adds one may not expect. */
static void warn_of_dropped_batch(const Dataset *data, const Adjustment *named, List items,
                                  Context *context) {
    const DesignColumns *columns = &data->columns;
    const Annotation *batch = NULL;
    for (size_t c = columns->count; c-- > 0;)
        if (is_batch_column(columns, &columns->all[c]) && varies(data, &columns->all[c]))
            batch = &columns->all[c];
    for (size_t i = 0; i < named->count; i++) {
        const Annotation *column = columns_find(columns, named->columns[i].name);
        if (column && column_typed(columns, column)->is_batch)
            return;
    }
    if (batch)
        add_warning(context,
                    "--adjust does not name '%s', so its effects may pass for real ones; to allow "
                    "for it too, use %s",
                    batch->name, adjust_flag(items, batch->name, NO_INDEX, &context->memory));
}

static void tell_of_other_type(SheetColumn column, List items, size_t place, Context *context) {
    Arena *memory = &context->memory;
    ColumnType other = column.typed->type == TYPE_FACTOR ? TYPE_MEASUREMENT : TYPE_FACTOR;
    const char *item = arena_printf(memory, "%s%s", column.name, type_suffixes[other]);
    add_notice(context, "the numbers in '%s' were taken as %s; if they are %s, use %s", column.name,
               type_words[column.typed->type], type_words[other],
               adjust_flag(items, item, place, memory));
}

/* Takes a type's suffix off *name, and returns the type; COLUMN_TYPE_COUNT if there is none. */
static ColumnType take_suffix(const char **name, Arena *memory) {
    const char *suffix = strrchr(*name, ':');
    for (ColumnType type = 0; suffix && type < COLUMN_TYPE_COUNT; type++)
        if (strcasecmp(suffix, type_suffixes[type]) == 0) {
            *name = arena_copy_bytes(memory, *name, (size_t)(suffix - *name));
            return type;
        }
    return COLUMN_TYPE_COUNT;
}

static void check_spelling(const Dataset *data, SheetColumn column, Context *context) {
    const char **names = ALLOCATE(context, const char *, data->sample_count);
    for (size_t s = 0; names && s < data->sample_count; s++)
        names[s] = data->samples[s].name;
    if (!context->memory.failed)
        warn_of_misspelt_levels(column.origin, column.name, column.typed, names, data->sample_count,
                                context);
}

/* The column that one of --adjust's items names. */
static bool find_column(const Dataset *data, List items, size_t place, SheetColumn *found,
                        Context *context) {
    const char *name = items.items[place];
    const DesignColumns *columns = &data->columns;
    ColumnType asked =
        columns_find(columns, name) ? COLUMN_TYPE_COUNT : take_suffix(&name, &context->memory);
    const Annotation *column = columns_find(columns, name);
    if (data->replicate_count > 0 &&
        (column ? column == columns->replicate : strcasecmp(name, "replicate") == 0)) {
        *found = replicate_labels(data, column ? column->name : "replicate", context);
        return asked != TYPE_MEASUREMENT ||
               fail(context, FAILURE_USAGE,
                    "--adjust: '%s' labels the replicates, and so has no slope; leave out '%s'",
                    found->name, type_suffixes[asked]);
    }
    if (!column)
        return refuse_name(data, name, context);
    const TypedColumn *typed = column_typed(columns, column);
    *found = sheet_column(data, column, asked == COLUMN_TYPE_COUNT ? typed->type : asked, context);
    if (asked == COLUMN_TYPE_COUNT && typed->is_ambiguous)
        tell_of_other_type(*found, items, place, context);
    /* A batch was checked with the samples. */
    if (found->typed->type == TYPE_FACTOR && !is_batch_column(columns, column))
        check_spelling(data, *found, context);
    return true;
}

bool adjustment_named(const Dataset *data, const char *text, Adjustment *adjustment,
                      Context *context) {
    const DesignColumns *columns = &data->columns;
    List names = {0};
    bool has_names = text && strcasecmp(text, "none") != 0;
    if (has_names && !list_split(text, &names, context))
        return false;
    if (has_names && names.count == 0)
        return refuse_name(data, text, context);
    *adjustment =
        (Adjustment){ALLOCATE(context, SheetColumn, names.count + columns->count), 0, text != NULL};
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; !text && c < columns->count; c++)
        if (is_batch_column(columns, &columns->all[c]))
            adjustment->columns[adjustment->count++] =
                sheet_column(data, &columns->all[c], TYPE_FACTOR, context);
    for (size_t i = 0; i < names.count; i++)
        if (!find_column(data, names, i, &adjustment->columns[adjustment->count++], context))
            return false;
    if (has_names)
        warn_of_dropped_batch(data, adjustment, names, context);
    return allocated(context, NULL);
}

/* The observed samples whose cell is in this state, as "s1 ('<7'), s5"; NULL if there are none. */
static const char *samples_with(const Observations *observations, const TypedColumn *column,
                                CellState state, Context *context) {
    List found = {0};
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        if (cell_state(column, sample) != state)
            continue;
        const char *name = observations->data->samples[sample].name;
        const char *text = column->cells[sample].text;
        list_append_once(&found,
                         *text ? arena_printf(&context->memory, "%s ('%.40s')", name, text) : name,
                         context);
    }
    return found.count > 0 ? list_describe(found.items, found.count, context) : NULL;
}

static const Doubt *unusable_cells(const Observations *observations, SheetColumn column,
                                   Context *context) {
    Arena *memory = &context->memory;
    const char *bad = samples_with(observations, column.typed, CELL_BAD, context);
    const char *gaps = samples_with(observations, column.typed, CELL_GAP, context);
    const char *place = column.origin ? arena_printf(memory, " in %s", column.origin) : "";
    if (bad)
        return doubt_new(memory, "correct those cells, or drop those samples with --exclude",
                         "'%s'%s has %s for %s%s%s", column.name, place,
                         column.typed->type == TYPE_FACTOR ? "a spreadsheet's error"
                                                           : "no plain number",
                         bad, gaps ? ", and no value for " : "", gaps ? gaps : "");
    return gaps ? doubt_new(memory,
                            "fill the gaps in the sheet, or drop those samples with --exclude",
                            "'%s' has no value for %s%s", column.name, gaps, place)
                : NULL;
}

Covariate numeric_covariate(const Observations *observations, const char *name,
                            const double *numbers, Arena *memory) {
    Covariate covariate = {name,
                           .values = ARENA_NEW(memory, double, observations->data->sample_count),
                           .means = ARENA_NEW(memory, double, 1)};
    double mean = 0, squares = 0, count = (double)observations->count;
    const Observation *end = observations->all + observations->count;
    for (const Observation *it = observations->all; it < end; it++) {
        mean += numbers[it->sample] / count;
        covariate.is_slope |= numbers[it->sample] != numbers[observations->all->sample];
    }
    covariate.term_count = covariate.is_slope;
    for (const Observation *it = observations->all; it < end; it++)
        squares += square(numbers[it->sample] - mean);
    for (const Observation *it = observations->all; covariate.values && it < end; it++)
        if (covariate.is_slope && squares > 0)
            covariate.values[it->sample] = (numbers[it->sample] - mean) / sqrt(squares / count);
    return covariate;
}

static bool code_measurement(const Observations *observations, SheetColumn column,
                             Covariate *covariate, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *numbers = ARENA_NEW(&scratch, double, observations->data->sample_count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0; s < observations->data->sample_count; s++)
        numbers[s] = column.typed->cells[s].number;
    *covariate = numeric_covariate(observations, column.name, numbers, &context->memory);
    return allocated(context, NULL);
}

/* Treatment coding of the levels that were observed, with the first as the reference. */
static bool code_factor(const Observations *observations, SheetColumn column, Covariate *covariate,
                        Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t levels = column.typed->level_count, observed = 0;
    size_t *place = ARENA_NEW(&scratch, size_t, levels); /* from 1 */
    *covariate = (Covariate){column.name,
                             .values = ALLOCATE(context, double, observations->data->sample_count),
                             .means = ALLOCATE(context, double, levels)};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample, level = column.typed->cells[sample].level;
        place[level] = place[level] ? place[level] : ++observed;
        covariate->values[sample] = (double)(place[level] - 1);
        if (place[level] > 1)
            covariate->means[place[level] - 2] += 1 / (double)observations->count;
    }
    covariate->term_count = observed > 0 ? observed - 1 : 0;
    return true;
}

bool covariate_build(const Observations *observations, SheetColumn column, Covariate *covariate,
                     const Doubt **obstacle, Context *context) {
    *obstacle = unusable_cells(observations, column, context);
    if (*obstacle)
        return allocated(context, NULL);
    return (column.typed->type == TYPE_MEASUREMENT ? code_measurement : code_factor)(
        observations, column, covariate, context);
}

void covariate_fill(const Covariate *covariate, size_t sample, double *terms) {
    double value = covariate->values[sample];
    if (covariate->is_slope)
        terms[0] = value;
    else if (value > 0)
        terms[(size_t)value - 1] = 1;
}
