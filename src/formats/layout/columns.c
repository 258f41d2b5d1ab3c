/* Decides which column names the rows, which hold values, and which only describe. */
#include "src/base/list.h"
#include "src/formats/layout/producer_columns.h"
#include "src/formats/layout/steps.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { TELLING_ROWS = 5 };

/* Whether the column holds whole numbers that do not repeat, and whether they count up by one. */
static bool holds_identifiers(TableLayout *layout, size_t column, bool *counts_up) {
    size_t count = 0;
    const char **cells = layout_cells(layout, column, &count);
    *counts_up = count >= TELLING_ROWS;
    for (size_t r = 0; r < count; r++) {
        if (!cells[r][0] || cells[r][strspn(cells[r], "0123456789")])
            return *counts_up = false;
        *counts_up &=
            r == 0 || strtoull(cells[r], NULL, 10) == strtoull(cells[r - 1], NULL, 10) + 1;
    }
    return layout_distinct_share(layout, column) == 1;
}

/* Whether a column is no gene or sample although it holds numbers. In a table with a column a
 * gene, only the plainest names count: there are genes called MAX, GC and T. */
static bool describes(const TableLayout *layout, const LayoutColumn *column) {
    Heading heading = column->heading;
    if (layout->rows_hold == ROWS_SAMPLES)
        return (describes_samples(heading) && strlen(column->name) > 2) || heading == HEADING_ID;
    if (layout->rows_hold == ROWS_VALUES)
        return heading != HEADING_OTHER && heading != HEADING_VALUE &&
               !is_named(column->name, "mean avg average median");
    return describes_genes(heading) || is_named(column->name, "class type age");
}

/* A column that is mostly words may still be a sample's, with faults that must be reported. */
static bool resembles_samples(const TableLayout *layout, size_t c) {
    const LayoutColumn *column = &layout->columns[c];
    if (column->heading != HEADING_OTHER || c == 0 || !column->name[0] || column->words == 0)
        return false;
    size_t neighbours = 0, stem = strcspn(column->name, "0123456789");
    for (size_t other = c - 1; other <= c + 1 && other < layout->width; other += 2) {
        const LayoutColumn *beside = &layout->columns[other];
        if (beside->use != USE_VALUE || beside->numbers == 0)
            continue;
        neighbours++;
        size_t length = strlen(column->name);
        if (stem < length && strncmp(beside->name, column->name, stem) == 0 &&
            is_digit(beside->name[stem]) && strlen(beside->name) + 1 >= length)
            return true;
    }
    return (neighbours > 0 && 3 * column->numbers >= column->words) ||
           (neighbours == 2 && column->words < TELLING_ROWS);
}

/* limma's t, B and F stand beside its p-values; elsewhere they are samples. */
static bool is_statistic(const TableLayout *layout, size_t c) {
    const LayoutColumn *column = &layout->columns[c];
    return ((c > 0 && column[-1].heading == HEADING_P_VALUE) ||
            (c + 1 < layout->width && column[1].heading == HEADING_P_VALUE)) &&
           is_among(column->name, "t B F z p q");
}

/* Makes annotations of the columns with one of these words, if two or more others are left. */
static void set_aside(TableLayout *layout, const char *words) {
    size_t others = 0;
    for (size_t c = 0; c < layout->width; c++)
        others += layout->columns[c].use == USE_VALUE && !has_word(layout->columns[c].name, words);
    for (size_t c = 0; c < layout->width && others >= 2; c++)
        if (layout->columns[c].use == USE_VALUE && has_word(layout->columns[c].name, words))
            layout->columns[c].use = USE_TEXT;
}

static bool ends_in_replicate(const char *name) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(name, false, tokens);
    return count > 2 && tokens[count - 1].is_number &&
           token_is(&tokens[count - 2], "r rep replicate");
}

/* Columns of means and SDs are not samples. Without means, SD may be "short day". A mean has no
 * replicate number, so Median_2h_r1 is a sample from a site called median. */
static void set_summaries_aside(TableLayout *layout) {
    static const char means[] = "mean avg average median";
    bool has_means = false;
    for (const LayoutColumn *it = layout->columns; it < layout->columns + layout->width; it++)
        has_means |=
            it->use == USE_VALUE && has_word(it->name, means) && !ends_in_replicate(it->name);
    if (!has_means)
        return;
    set_aside(layout, "sd se sem stdev stderr");
    set_aside(layout, means);
}

/* A few ratios beside the samples were computed from them. Where there are many, as in SILAC, they
 * are the samples. */
static void set_ratios_aside(TableLayout *layout) {
    static const char ratios[] = "ratio ratios";
    size_t values = 0;
    for (size_t c = 0; c < layout->width; c++)
        values += layout->columns[c].use == USE_VALUE;
    if (3 * layout_values_with_word(layout, ratios) <= values)
        set_aside(layout, ratios);
}

static void guess_uses(TableLayout *layout) {
    bool by_gene = layout->rows_hold == ROWS_GENES;

    bool has_counts =
        by_gene && layout_column_named(layout, "estcounts numreads expectedcount") != NO_INDEX;
    bool has_tpm = by_gene && layout_column_named(layout, "tpm") != NO_INDEX;
    const char *prefix = layout->hints.sample_prefix;
    for (size_t c = 0; c < layout->width; c++) {
        LayoutColumn *column = &layout->columns[c];
        bool is_text = column->words > column->numbers || describes(layout, column) ||
                       (by_gene && is_statistic(layout, c)) ||
                       (has_counts && is_named(column->name, "tpm fpkm")) ||
                       (has_tpm && is_named(column->name, "coverage fpkm"));
        if (layout->hints.text_columns > 0)
            is_text = c < layout->hints.text_columns;
        if (prefix)
            is_text = strncmp(column->name, prefix, strlen(prefix)) != 0;
        bool is_blank = !column->name[0] && column->numbers + column->words == 0;
        column->use = is_text ? USE_TEXT : USE_VALUE;
        column->use =
            is_blank && (layout->header != NO_INDEX || c == 0) ? USE_NOTHING : column->use;
    }
    if (layout->hints.header_is_first)
        return;
    for (size_t c = 0; c < layout->width; c++)
        if (layout->columns[c].use == USE_TEXT && resembles_samples(layout, c))
            layout->columns[c].use = USE_VALUE;
    if (by_gene) {
        set_summaries_aside(layout);
        set_ratios_aside(layout);
    }
    /* Row numbers, or numeric identifiers under a name that is unlike a sample's. */
    LayoutColumn *first = layout->columns;
    bool counts_up = false, no_words = true;
    for (size_t c = 0; c < layout->width; c++)
        no_words &= layout->columns[c].use != USE_TEXT;
    if (first->use == USE_VALUE && !strpbrk(first->name, "0123456789") &&
        (!first->name[0] || (holds_identifiers(layout, 0, &counts_up) && (counts_up || no_words))))
        first->use = USE_TEXT;
}

/* An item of --sample-columns: a name, a pattern, a number or a range such as 7-24 or 7-. */
static bool mark_values(TableLayout *layout, const char *item) {
    char *end = NULL;
    size_t from = strtoul(item, &end, 10), to = from, marked = 0;
    if (is_digit(item[0]) && *end == '-')
        to = *++end ? strtoul(end, &end, 10) : layout->width;
    bool is_range = is_digit(item[0]) && !*end && from >= 1 && to <= layout->width;
    for (size_t c = 0; c < layout->width; c++) {
        LayoutColumn *column = &layout->columns[c];
        if (is_range ? c + 1 < from || c + 1 > to
                     : strcasecmp(item, column->name) != 0 && fnmatch(item, column->name, 0) != 0)
            continue;
        column->use = column->use == USE_NOTHING && column->numbers == 0 ? USE_NOTHING : USE_VALUE;
        marked++;
    }
    return marked > 0;
}

static bool take_sample_columns(TableLayout *layout, const char *list, Context *context) {
    List items;
    if (!list_split(list, &items, context))
        return false;
    for (size_t c = 0; c < layout->width; c++)
        if (layout->columns[c].use == USE_VALUE)
            layout->columns[c].use = USE_TEXT;
    for (size_t i = 0; i < items.count; i++)
        if (!mark_values(layout, items.items[i]))
            return layout_refuse_column(layout, "--sample-columns", items.items[i], context);
    return true;
}

static bool refuse_without_values(const TableLayout *layout, Context *context) {
    const char *name = layout->preview.name;
    if (layout_has_heading(layout, HEADING_SAMPLE) && !layout_has_heading(layout, HEADING_GENE))
        return fail(context, FAILURE_DATA,
                    "%s: this looks like a sample sheet; name the table of values first, and the "
                    "sheet with --samples",
                    name);
    if (layout_has_heading(layout, HEADING_P_VALUE))
        return fail(context, FAILURE_DATA,
                    "%s: this looks like a table of test results, with no column for each sample; "
                    "open the counts or intensities that were tested, or name the samples with "
                    "--sample-columns",
                    name);
    if (layout->width == 1)
        return fail(context, FAILURE_DATA,
                    "%s: has one column only, and so no samples; if its cells are separated, say "
                    "by what with --delimiter",
                    name);
    const TextRow *row = &layout->preview.rows[layout->preview.row_count - 1];
    return fail(context, FAILURE_DATA,
                "%s: no column holds samples' numbers (line %zu ends in '%.40s'); name the columns "
                "with --sample-columns, or check --delimiter",
                name, row->line, cell_at(row, layout->width - 1));
}

/* Each of them, as in "wt_1_count"; in long format, the first. */
static bool are_called_counts(const TableLayout *layout) {
    for (size_t c = 0; c < layout->width; c++) {
        const char *name = layout->columns[c].name;
        if (layout->columns[c].use != USE_VALUE)
            continue;
        if (!has_word(name, "count counts readcount numreads") ||
            has_word(name, "norm normalized normalised log scaled per"))
            return false;
        if (layout->rows_hold == ROWS_VALUES)
            break;
    }
    return true;
}

bool layout_choose_columns(TableLayout *layout, const Guidance *guidance, Context *context) {
    guess_uses(layout);
    const char *listed = guidance->options[LOAD_SAMPLE_COLUMNS];
    size_t reading_count = layout->readings.count;
    if (layout->producer)
        producer_mark_columns(layout, context);
    if (listed)
        layout->readings.count = reading_count; /* the user has chosen among the measures */
    if (listed && !take_sample_columns(layout, listed, context))
        return false;
    size_t values = 0;
    for (size_t c = 0; c < layout->width; c++)
        values += layout->columns[c].use == USE_VALUE;
    if (values == 0)
        return refuse_without_values(layout, context);
    if (layout->producer)
        producer_describe_values(layout, context);
    else if (are_called_counts(layout))
        layout->quantity = QUANTITY_COUNTS;
    return layout_choose_name_column(layout, guidance->options[LOAD_GENE_COLUMN], context) &&
           (layout->rows_hold != ROWS_GENES ||
            layout_check_genes_in_rows(layout, guidance->options, context));
}
