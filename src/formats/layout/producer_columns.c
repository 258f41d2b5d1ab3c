#include "src/formats/layout/producer_columns.h"

#include "src/formats/layout/producers.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <string.h>

bool layout_find_producer(TableLayout *layout, const char *const *options, Context *context) {
    const char *asked = options[LOAD_PRODUCER], *rows = options[LOAD_ORIENTATION];
    if (asked && !is_among(asked, "auto none"))
        return fail(context, FAILURE_USAGE, "--producer: '%s' is not auto or none", asked);
    const Producer *producer = layout->hints.header_is_first ? NULL : producer_of(layout);
    if (!producer || (rows && producer->rows_hold != ROWS_UNTOLD &&
                      strcmp(rows, rows_hold_names[producer->rows_hold]) != 0))
        return true;
    layout->has_known_producer = true;
    if (asked && strcmp(asked, "none") == 0)
        add_notice(context, "%s: read as a plain table; --producer auto reads it as %s",
                   layout->preview.name, producer->format);
    else
        layout->producer = producer;
    return true;
}

/* How many columns hold the measure, and how --sample-columns would take just those. */
static size_t count_measure(const TableLayout *layout, const char *measure, const char **columns,
                            Arena *memory) {
    bool *chosen = ARENA_NEW(memory, bool, layout->width);
    size_t count = 0, fitting = 0;
    for (size_t c = 0; chosen && c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        chosen[c] = column->numbers > 0 && measure_of(layout->producer, column->name) == measure;
        count += chosen[c];
        fitting += column->numbers > 0 && measure_fits(measure, column->name);
    }
    *columns = count > 0 && count < fitting ? layout_list_columns(layout, chosen, memory) : measure;
    return count;
}

/* The first that the table has; NULL if the producer names none. The others are rival readings. */
static const char *choose_measure(TableLayout *layout, Context *context) {
    const char *const *measures = layout->producer->measures, *chosen = NULL, *columns = NULL;
    Readings readings = {0};
    for (size_t m = 0; m < MOST_PRODUCER_MEASURES && measures[m]; m++) {
        size_t count = count_measure(layout, measures[m], &columns, &context->memory);
        if (count == 0)
            continue;
        readings_add(&readings,
                     (Reading){arena_printf(&context->memory, "the %zu column%s named %s", count,
                                            plural(count), measures[m]),
                               chosen ? "the program also writes these"
                                      : "they are the program's most finished values",
                               LOAD_SAMPLE_COLUMNS, columns, .is_taken = !chosen},
                     &context->memory);
        chosen = chosen ? chosen : measures[m];
    }
    for (size_t i = 0; i < readings.count && readings.count > 1; i++)
        readings_add(&layout->readings, readings.items[i], &context->memory);
    return chosen;
}

/* MaxQuant follows "... 1 first" and "... 1 second" with their sum, "... 1". */
static void set_channel_totals_aside(TableLayout *layout, const char *measure) {
    size_t start = strcspn(measure, "*");
    bool has_parts = false;
    for (int pass = 0; pass < 2 && measure[start]; pass++) {
        for (size_t c = 0; c < layout->width; c++) {
            LayoutColumn *column = &layout->columns[c];
            size_t digits =
                column->use == USE_VALUE ? strspn(column->name + start, "0123456789") : 0;
            has_parts |= digits > 0 && column->name[start + digits] == ' ';
            if (pass == 1 && has_parts && digits > 0 && !column->name[start + digits])
                column->use = USE_TEXT;
        }
    }
}

static double number_at(const TextRow *row, size_t column) {
    double value = NAN;
    number_read(cell_at(row, column), '.', &value);
    return value;
}

/* XCMS follows the number of a group's peaks with the number of samples of each class that have
 * one. Those columns are named by the user's classes, so only their values tell them. */
static void set_tallies_aside(TableLayout *layout, size_t total) {
    for (size_t c = total + 1; total != NO_INDEX && c < layout->width; c++) {
        for (size_t r = layout->first_data; r < layout->preview.row_count; r++) {
            const TextRow *row = &layout->preview.rows[r];
            double value = number_at(row, c);
            if (value != floor(value) || !(value <= number_at(row, total)))
                return;
        }
        layout->columns[c].use = USE_TEXT;
    }
}

/* An instrument's many figures and flags say nothing of a sample, and "Ct Mean" is no time. */
static bool describes_well(const LayoutColumn *column, bool has_samples) {
    if (describes_samples(column->heading))
        return has_word(column->name, "ct cq cp");
    return column->words == 0 || (has_samples && !describes_genes(column->heading));
}

void producer_mark_columns(TableLayout *layout, Context *context) {
    const Producer *producer = layout->producer;
    const char *measure = choose_measure(layout, context);
    bool has_samples = layout_has_heading(layout, HEADING_SAMPLE);
    for (size_t c = 0; c < layout->width; c++) {
        LayoutColumn *column = &layout->columns[c];
        bool describes = producer->describing && is_named(column->name, producer->describing);
        if (measure && measure_of(producer, column->name) == measure)
            column->use = USE_VALUE;
        else if (producer->rows_hold == ROWS_VALUES &&
                 (describes || describes_well(column, has_samples)))
            column->use = USE_NOTHING;
        else if (column->use == USE_VALUE && (measure || describes))
            column->use = USE_TEXT;
    }
    if (measure)
        set_channel_totals_aside(layout, measure);
    if (producer->tallied)
        set_tallies_aside(layout, layout_column_named(layout, producer->tallied));
}

size_t producer_name_column(const TableLayout *layout) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = 0;
    const char *names = layout->producer ? layout->producer->names : NULL;
    const char **keys = names ? names_split(names, ' ', &count, &scratch) : NULL;
    for (size_t i = 0; i < count; i++) {
        size_t c = layout_column_named(layout, keys[i]);
        if (c != NO_INDEX && layout->columns[c].numbers + layout->columns[c].words > 0)
            return c;
    }
    return NO_INDEX;
}

/* The measure that every column of values fits; NULL if there is none. */
static const char *common_measure(const TableLayout *layout) {
    const char *const *measures = layout->producer->measures;
    for (size_t m = 0; m < MOST_PRODUCER_MEASURES && measures[m]; m++) {
        bool all = true;
        for (size_t c = 0; c < layout->width && all; c++)
            all = layout->columns[c].use != USE_VALUE ||
                  measure_of(layout->producer, layout->columns[c].name) == measures[m];
        if (all)
            return measures[m];
    }
    return NULL;
}

void producer_describe_values(TableLayout *layout, Context *context) {
    const Producer *producer = layout->producer;
    layout->measure = common_measure(layout);
    if (producer->measures[0] && !layout->measure)
        return;
    layout->quantity = producer->quantity;
    if (producer->missing)
        values_add_missing(&layout->values, producer->missing, &context->memory);
    if (producer->note)
        add_notice(context, "%s: %s", layout->preview.name, producer->note);
}
