/* Decides whether a row holds a gene, a sample or a single value. */
#include "src/formats/layout/producers.h"
#include "src/formats/layout/steps.h"
#include "src/names/infer.h"
#include "src/names/times.h"
#include "src/text/evidence.h"
#include "src/text/words.h"

#include <string.h>

enum {
    MANY_COLUMNS = 500, /* more likely genes than samples */
    MANY_ROWS = 2000,
    FEW_ROWS = 30,
    FEW_MEASURES = 6, /* that a table in long format may have side by side */
};

/* The points of a reason. */
enum {
    SLIGHT = 1,
    USUAL = 2,
    FAIR = 3,
    STRONG = 6,
    TELLING = 9,
    STATED = 12,
    LISTED = 30,
    SURE = 60
};

static bool holds_numbers(const LayoutColumn *column) {
    return column->numbers > 0 && column->numbers >= column->words;
}

typedef struct {
    size_t unknown, named,
        worded; /* of numbers; the last are unknown but for a word like "count" */
    size_t texts, repeating;
    bool has_key, has_numeric_key;
} ColumnCounts;

static ColumnCounts count_columns(const TableLayout *layout) {
    ColumnCounts counts = {0};
    for (size_t c = 0; c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        Heading heading = column->heading;
        bool is_key = heading == HEADING_SAMPLE || describes_design(heading);
        if (!holds_numbers(column)) {
            counts.has_key |= is_key;
            if (column->words > 0 && (is_key || heading <= HEADING_SYMBOL) && counts.texts++ < 8)
                counts.repeating += layout_distinct_share(layout, c) <= 0.5;
            continue;
        }
        counts.has_numeric_key |= is_key;
        counts.named += heading == HEADING_VALUE;
        if (heading == HEADING_OTHER && column->name[0] && counts.unknown++ < FEW_MEASURES)
            counts.worded += has_word(column->name, "count counts value values tpm fpkm rpkm cpm "
                                                    "expr expression intensity abundance rlog vst");
    }
    return counts;
}

static bool has_words_under(const TableLayout *layout, Heading heading) {
    for (size_t c = 0; c < layout->width; c++)
        if (layout->columns[c].heading == heading && layout->columns[c].words > 0)
            return true;
    return false;
}

static void weigh_long_format(const TableLayout *layout, Evidence *evidence) {
    ColumnCounts counts = count_columns(layout);
    bool has_key = counts.has_key || counts.has_numeric_key;
    bool has_genes = counts.repeating > 0 && (counts.texts > 1 || counts.has_numeric_key);
    bool has_measures = counts.unknown > 1 && counts.worded == counts.unknown && has_genes;
    evidence_add(evidence, has_key && ((counts.named > 0 && counts.unknown < 2) || has_measures),
                 SURE, "columns of values stand beside columns that describe samples");
    evidence_add(evidence, counts.unknown + counts.named == 1 && has_genes, SURE,
                 "one column holds numbers, and the names beside it repeat");
    bool names_genes = has_words_under(layout, HEADING_GENE);
    evidence_add(evidence,
                 names_genes && counts.named > 0 && has_words_under(layout, HEADING_SAMPLE), SURE,
                 "it has columns headed as genes, as samples and as values");
    evidence_add(evidence,
                 evidence->points == 0 && has_key && counts.repeating > 1 && !names_genes &&
                     counts.unknown > 0 && counts.unknown + counts.named <= FEW_MEASURES &&
                     layout->preview.row_count > 3 * (size_t)FEW_ROWS &&
                     layout_all_texts_repeat(layout),
                 TELLING, "it has many rows and few columns of numbers, and every name repeats");
}

static bool has_column_of_times(TableLayout *layout) {
    for (size_t c = 0; c < layout->width; c++) {
        if (layout->columns[c].heading != HEADING_TIME || is_named(layout->columns[c].name, "t tp"))
            continue;
        size_t count = 0, times = 0;
        const char **cells = layout_cells(layout, c, &count);
        for (size_t r = 0; r < count; r++)
            times += time_read(cells[r], &(Moment){0});
        if (2 * times > count)
            return true;
    }
    return false;
}

/* The names along the top of the numbers, or down their side. */
typedef struct {
    const char **names;
    size_t count;
} Edge;

static bool is_mostly_in(const NameIndex *index, Edge edge) {
    size_t found = 0;
    for (size_t i = 0; index && i < edge.count; i++)
        found += name_index_find(index, edge.names[i]) != NO_INDEX;
    return 2 * found > edge.count;
}

/* Whether most names are those of gene annotations, such as Length and logFC. */
static bool mostly_describe_genes(Edge edge) {
    size_t found = 0;
    for (size_t i = 0; i < edge.count; i++)
        found += describes_genes(heading_of(edge.names[i]));
    return 2 * found >= edge.count;
}

/* How the times in the rows' names run. */
typedef struct {
    NamesShow shows;
    bool have_units;
    bool count_up; /* by one, as serial numbers do */
    bool recur;    /* each equally often, with as many replicates */
} RowTimes;

static RowTimes times_of_rows(Edge rows, Arena *memory) {
    Inference found;
    if (!rows.names || !infer_from_names(rows.names, NULL, rows.count, &found, memory))
        return (RowTimes){0};
    RowTimes times = {.shows = found.shows};
    NameIndex distinct = {.memory = memory};
    size_t *sizes = ARENA_NEW(memory, size_t, rows.count + 1), steps = 0, alike = 0;
    for (size_t r = 0; sizes && found.shows.times && r < rows.count; r++) {
        double value = found.moments[r].value;
        times.have_units |= found.moments[r].unit != UNIT_NONE;
        steps += r > 0 && value == found.moments[r - 1].value + 1;
        sizes[name_index_add(&distinct, arena_printf(memory, "%g", value))]++;
    }
    for (size_t t = 0; t < distinct.count; t++)
        alike += sizes[t] == sizes[0];
    times.count_up = distinct.count == rows.count && 4 * steps >= 3 * rows.count;
    times.recur = distinct.count > 1 && sizes[0] > 1 && 4 * alike >= 3 * (distinct.count - 1) + 1;
    return times;
}

static void weigh_row_names(TableLayout *layout, size_t first, Edge rows, bool is_wide,
                            Evidence *samples) {
    const LayoutColumn *corner = &layout->columns[first];
    bool named_samples = corner->heading == HEADING_SAMPLE;
    RowTimes down = times_of_rows(rows, &layout->memory);
    bool is_serial = down.count_up && !down.have_units && !is_wide && rows.count >= FEW_ROWS / 2;
    bool has_times = down.shows.times && (named_samples || (corner->words > 0 && !is_serial)) &&
                     (named_samples || is_wide || layout->preview.is_whole || down.recur);
    evidence_add(samples, named_samples, USUAL, "the first column is headed as samples are");
    evidence_add(samples, has_times, FAIR, "the rows' names hold times");
    evidence_add(samples, has_times && (down.have_units || is_wide), USUAL,
                 down.have_units ? "those have units" : "there are more columns than rows");
    evidence_add(samples, has_times && down.recur && down.shows.replicates, USUAL,
                 "each time has its replicates");
    evidence_add(samples, !has_times && named_samples && down.shows.conditions, USUAL,
                 "the rows' names hold conditions");
    evidence_add(samples, !has_times && named_samples && is_wide, FAIR + SLIGHT,
                 "there are more columns than rows");
}

static void weigh_names(TableLayout *layout, const Guidance *guidance, Evidence *rivals) {
    Evidence *genes = &rivals[ROWS_GENES], *samples = &rivals[ROWS_SAMPLES];
    size_t first = 0;
    while (first < layout->width &&
           (holds_numbers(&layout->columns[first]) || layout->columns[first].words == 0))
        first++;
    first = first < layout->width ? first : 0;
    Heading corner = layout->columns[first].heading;
    Edge rows = {0}, columns = {ARENA_NEW(&layout->memory, const char *, layout->width), 0};
    rows.names = layout_cells(layout, first, &rows.count);
    for (size_t c = 0; columns.names && c < layout->width; c++)
        if (c != first && holds_numbers(&layout->columns[c]))
            columns.names[columns.count++] = layout->columns[c].name;
    evidence_add(genes, true, USUAL, "most tables have a row a gene");
    evidence_add(genes, is_mostly_in(guidance->sheet_cells, columns), LISTED,
                 "the sample sheet lists the columns");
    evidence_add(samples, is_mostly_in(guidance->sheet_cells, rows), LISTED,
                 "the sample sheet lists the rows");
    bool named_genes = corner != HEADING_ID && describes_genes(corner);
    evidence_add(genes, named_genes, STATED, "the first column is headed as genes are");
    evidence_add(samples, has_column_of_times(layout), TELLING, "a column holds times");
    if (named_genes && samples->points == 0)
        return; /* nothing below could come near */
    evidence_add(genes,
                 corner != HEADING_SAMPLE && samples->points == 0 && mostly_describe_genes(columns),
                 STRONG, "the columns are named as facts about genes are");
    NamesShow across = names_show(columns.names, columns.count);
    size_t row_count = layout->preview.is_whole ? rows.count : layout->expected_rows;
    bool is_wide =
        columns.count >= (row_count > 0 ? min_size(row_count, MANY_COLUMNS) : MANY_COLUMNS);
    bool has_time_column = samples->points > 0;
    evidence_add(genes, across.times && !has_time_column, STRONG - SLIGHT,
                 "the columns' names hold times");
    evidence_add(genes, across.times && across.replicates && !has_time_column, STRONG,
                 "also replicates");
    evidence_add(genes, !across.times && across.conditions && corner == HEADING_SAMPLE && !is_wide,
                 FAIR, "the columns' names hold conditions");
    evidence_add(genes, row_count > MANY_ROWS && !has_time_column, STRONG,
                 "there are thousands of rows");
    weigh_row_names(layout, first, rows, is_wide, samples);
    evidence_add(samples,
                 samples->points == 0 && !across.times && columns.count >= MANY_COLUMNS &&
                     row_count > 0 && 10 * row_count < columns.count,
                 SLIGHT, "there are ten times as many columns as rows");
}

static void tell_of_rivals(TableLayout *layout, const Evidence *rivals, Context *context) {
    static const char *const words[] = {"a gene", "a sample", "a single value"};
    Arena *memory = &context->memory;
    RowsHold best = layout->rows_hold;
    if (best == ROWS_GENES && rivals[ROWS_SAMPLES].points + rivals[ROWS_VALUES].points == 0)
        return;
    for (RowsHold hold = ROWS_GENES; hold < ROWS_UNTOLD; hold++) {
        const Evidence *rival = &rivals[hold];
        /* Being the default layout does not make a close call, and a sure reading has no rivals. */
        bool is_close = evidence_is_close(rival, &rivals[best]) &&
                        (hold != ROWS_GENES || rival->points > USUAL);
        if (rival->points == 0 || rivals[best].points >= SURE)
            continue;
        const char *reasons = evidence_words(rival, memory);
        readings_add(&layout->readings,
                     (Reading){arena_printf(memory, "each row is %s", words[hold]), reasons,
                               LOAD_ORIENTATION, rows_hold_names[hold], hold == best, is_close},
                     memory);
        if (is_close)
            add_warning(context,
                        "%s: each row was read as %s (%s), but may be %s (%s); say --rows %s if "
                        "so, or else --rows %s",
                        layout->preview.name, words[best], evidence_words(&rivals[best], memory),
                        words[hold], reasons, rows_hold_names[hold], rows_hold_names[best]);
    }
}

bool layout_choose_orientation(TableLayout *layout, const Guidance *guidance, Context *context) {
    const char *asked = guidance->options[LOAD_ORIENTATION];
    layout->rows_hold = ROWS_GENES;
    if (asked) {
        while (layout->rows_hold < ROWS_VALUES &&
               strcmp(asked, rows_hold_names[layout->rows_hold]) != 0)
            layout->rows_hold++;
        if (strcmp(asked, rows_hold_names[layout->rows_hold]) != 0)
            return fail(context, FAILURE_USAGE, "--rows: '%s' is not genes, samples or values",
                        asked);
    }
    if (layout->hints.header_is_first) {
        layout->rows_hold = ROWS_GENES;
    } else if (layout->producer && layout->producer->rows_hold != ROWS_UNTOLD) {
        layout->rows_hold = layout->producer->rows_hold;
    } else if (!asked && layout->header != NO_INDEX) {
        Evidence rivals[ROWS_UNTOLD] = {0};
        weigh_long_format(layout, &rivals[ROWS_VALUES]);
        if (rivals[ROWS_VALUES].points < SURE)
            weigh_names(layout, guidance, rivals);
        layout->rows_hold = (RowsHold)evidence_best(rivals, ROWS_UNTOLD);
        tell_of_rivals(layout, rivals, context);
    }
    return true;
}
