/* Decides which column names the rows; in long format, the genes. */
#include "src/formats/layout/producer_columns.h"
#include "src/formats/layout/steps.h"
#include "src/names/tokens.h"
#include "src/text/evidence.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* By name, or else by number from 1. */
static size_t column_called(const TableLayout *layout, const char *name) {
    for (size_t c = 0; c < layout->width; c++)
        if (strcasecmp(layout->columns[c].name, name) == 0)
            return c;
    char *end = NULL;
    unsigned long number = strtoul(name, &end, 10);
    return is_digit(name[0]) && !*end && number >= 1 && number <= layout->width ? number - 1
                                                                                : NO_INDEX;
}

/* Points are in hundredths, so that the share of distinct cells can break a tie. */
enum { POINT = 100 };

/* The evidence from a column's heading and type of cells that it holds the rows' names. */
static void weigh_heading(const TableLayout *layout, size_t c, Evidence *evidence) {
    const LayoutColumn *column = &layout->columns[c];
    Heading heading = column->heading;
    bool has_words = column->words > 0;
    if (heading == (layout->rows_hold == ROWS_SAMPLES ? HEADING_SAMPLE : HEADING_GENE))
        evidence_add(evidence, true, 6 * POINT, "its heading says so");
    else if (heading == HEADING_ID || (!column->name[0] && has_words)) /* R's row names */
        evidence_add(evidence, true, 5 * POINT, "it is headed as names are");
    else if (heading == HEADING_SYMBOL)
        evidence_add(evidence, true, 7 * POINT / 2, "it holds symbols");
    else if (heading == HEADING_OTHER && has_words)
        evidence_add(evidence, true, 3 * POINT, "it holds words");
    else if (heading == HEADING_OTHER)
        evidence_add(evidence, true, 3 * POINT / 2, "it holds no values");
    else /* a leading Entrez or RefSeq comes first */
        evidence_add(evidence, true,
                     c == 0 && heading == HEADING_ANNOTATION ? 5 * POINT / 4 : POINT,
                     "it is an annotation");
}

/* Whether each of the column's values repeats, and always with the same value of the other. */
static bool determines(const TableLayout *layout, size_t column, size_t other) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex texts = {.memory = &scratch}, pairs = {.memory = &scratch};
    size_t rows = 0;
    for (size_t r = layout->first_data; r < layout->preview.row_count; r++, rows++) {
        const TextRow *row = &layout->preview.rows[r];
        name_index_add(&texts, cell_at(row, column));
        name_index_add(&pairs,
                       arena_printf(&scratch, "%s\t%s", cell_at(row, column), cell_at(row, other)));
    }
    return 2 * texts.count <= rows && pairs.count == texts.count;
}

/* In long format, a gene occurs at every time, and a sample at only one. */
static bool may_name_samples(const TableLayout *layout, size_t c) {
    if (has_word(layout->columns[c].name, "lib library sample run"))
        return true;
    size_t times = 0;
    while (times < layout->width && layout->columns[times].heading != HEADING_TIME)
        times++;
    if (times == layout->width || !determines(layout, c, times))
        return false;
    /* Where the first rows are all of one time, that says nothing, unless they are of one sample.
     */
    double time_share = layout_distinct_share(layout, times);
    return time_share * (double)layout->preview.row_count >= 2 ||
           layout_distinct_share(layout, c) == time_share;
}

static Evidence weigh(const TableLayout *layout, size_t c) {
    const LayoutColumn *column = &layout->columns[c];
    bool is_long = layout->rows_hold == ROWS_VALUES;
    Evidence evidence = {0};
    if (column->use != USE_TEXT || column->numbers + column->words == 0 ||
        (is_long && describes_samples(column->heading)))
        return evidence;
    weigh_heading(layout, c, &evidence);
    evidence_add(&evidence, c == 0 && column->words > 0, POINT, "it comes first");
    double share = layout_distinct_share(layout, c);
    /* In long format the genes repeat, so being distinct only breaks a tie. */
    evidence_add(&evidence, true, (int)lround((is_long ? 0.1 : 4) * POINT * share),
                 share > 0.5 ? "its names differ" : "its names repeat");
    bool is_unknown = column->heading == HEADING_OTHER || column->heading == HEADING_ID;
    evidence_add(&evidence, is_long && is_unknown && may_name_samples(layout, c), -2 * POINT,
                 "it seems to name samples");
    return evidence;
}

/* Which of two columns of distinct names labels the rows changes no result. */
static bool is_close_call(const TableLayout *layout, size_t rival, int margin) {
    Heading heading = layout->columns[rival].heading;
    if (layout->rows_hold == ROWS_VALUES)
        return heading == layout->columns[layout->name_column].heading &&
               heading == HEADING_OTHER && margin <= 11 * POINT / 10 &&
               layout_distinct_share(layout, rival) >
                   layout_distinct_share(layout, layout->name_column);
    return layout->rows_hold == ROWS_GENES && margin <= POINT &&
           layout_distinct_share(layout, layout->name_column) <= 0.25 &&
           layout_distinct_share(layout, rival) == 1;
}

static void tell(TableLayout *layout, const size_t *columns, const Evidence *rivals,
                 Context *context) {
    Arena *memory = &context->memory;
    for (size_t i = 0; i < 2; i++)
        readings_add(&layout->readings,
                     (Reading){arena_printf(memory, "'%.40s' names the genes",
                                            layout->columns[columns[i]].name),
                               evidence_words(&rivals[i], memory), LOAD_GENE_COLUMN,
                               arena_printf(memory, "%zu", columns[i] + 1), i == 0, i == 1},
                     memory);
    add_warning(context,
                "%s: the genes' names were taken from '%.40s', but may be in '%.40s' (%s); say "
                "--gene-column %zu if so, or else --gene-column %zu",
                layout->preview.name, layout->columns[columns[0]].name,
                layout->columns[columns[1]].name, evidence_words(&rivals[1], memory),
                columns[1] + 1, columns[0] + 1);
}

static void guess(TableLayout *layout, Context *context) {
    size_t columns[2] = {NO_INDEX, NO_INDEX}; /* the best, and the next */
    Evidence rivals[2] = {0};
    for (size_t c = 0; c < layout->width; c++) {
        Evidence evidence = weigh(layout, c);
        if (evidence.points > rivals[0].points) {
            rivals[1] = rivals[0], columns[1] = columns[0];
            rivals[0] = evidence, columns[0] = c;
        } else if (evidence.points > rivals[1].points) {
            rivals[1] = evidence, columns[1] = c;
        }
    }
    layout->name_column = columns[0];
    if (columns[1] != NO_INDEX &&
        is_close_call(layout, columns[1], rivals[0].points - rivals[1].points))
        tell(layout, columns, rivals, context);
}

bool layout_choose_name_column(TableLayout *layout, const char *asked, Context *context) {
    layout->name_column = layout->hints.header_is_first ? 0 : producer_name_column(layout);
    if (asked && strcmp(asked, "0") == 0 && layout->rows_hold != ROWS_VALUES) {
        layout->name_column = NO_INDEX;
        return true;
    }
    if (asked && (layout->name_column = column_called(layout, asked)) == NO_INDEX)
        return layout_refuse_column(layout, "--gene-column", asked, context);
    if (layout->name_column == NO_INDEX)
        guess(layout, context);
    if (layout->name_column != NO_INDEX)
        layout->columns[layout->name_column].use = USE_NAME;
    return layout->name_column != NO_INDEX || layout->rows_hold == ROWS_SAMPLES ||
           fail(context, FAILURE_DATA, "%s: no column holds gene names; name one with %s",
                layout->preview.name,
                layout->rows_hold == ROWS_VALUES
                    ? "--gene-column"
                    : "--gene-column, or number the genes with --gene-column 0");
}
