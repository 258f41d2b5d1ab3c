#include "src/dataset/truth_file.h"

#include "src/base/file.h"
#include "src/base/number.h"
#include "src/text/lines.h"
#include "src/text/number_scan.h"
#include "src/text/words.h"

#include <string.h>

enum { FIRST_NUMBER_COLUMN = 3, LAST_HEADER_LINE = 20 }; /* as a user counts */

typedef struct {
    Lines *lines;
    const Experiment *experiment;
    Truth truth;
    bool of_genes;
    size_t room;         /* for rows */
    size_t column_count; /* after the first two */
    size_t *column_of;   /* each sample's column of means; NO_INDEX for none. NULL if none has. */
    bool *is_used;       /* for each column */
    double *row_means;   /* one a column */
    double *means;       /* as the truth's, but with the file's rows */
    Arena *scratch;
} TruthReader;

static const char *next_cell(Lines *lines, Arena *memory, Context *context) {
    return lines_copy(lines, cell_next(&lines->row), memory, context);
}

typedef enum { CELL_TIME, CELL_SD, CELL_MEAN } TruthCell;

/* A mean may be missing. 1,234 has a decimal comma only between semicolons. */
static bool read_number(Lines *lines, size_t column, TruthCell kind, double *number,
                        Context *context) {
    static const char *const nouns[] = {"a time", "σ(t), a positive number,",
                                        "the gene's true mean"};
    const char *cell = lines_text(lines, cell_next(&lines->row), context);
    Spelling spelling = number_read(cell, '.', number);
    if (spelling == SPELLING_WORD || (spelling == SPELLING_GROUPED && lines->delimiter == ';'))
        spelling = number_read(cell, ',', number);
    bool is_number = spelling == SPELLING_NUMBER && fabs(*number) <= LARGEST_VALUE;
    return (is_number && (kind != CELL_SD || *number > 0)) ||
           (kind == CELL_MEAN && spelling == SPELLING_MISSING) ||
           fail_at(lines, context, "column %zu has '%s'; write %s there",
                   column + FIRST_NUMBER_COLUMN, cell, nouns[kind]);
}

/* "1" or "0", however it is spelt; NULL for anything else. */
static const char *plain_answer(const char *cell) {
    if (is_among(cell, "1 1.0") || is_named(cell, "true yes"))
        return "1";
    return is_among(cell, "0 0.0") || is_named(cell, "false no") ? "0" : NULL;
}

/* CONDITION@TIME. A part that is left out, as it may be where all samples agree, fits any. */
static bool heads_sample(const char *heading, const SampleFacts *sample, bool one_condition,
                         bool one_time) {
    const char *condition = sample->condition ? sample->condition : "all";
    if (one_time && strcmp(heading, condition) == 0)
        return true;
    size_t length = heading[0] == '@' && one_condition ? 0 : strlen(condition);
    if (strncmp(heading, condition, length) != 0 || heading[length] != '@')
        return false;
    const char *time = heading + length + 1;
    double number;
    return (sample->time_label && strcmp(time, sample->time_label) == 0) ||
           (number_parse(time, &number) && truth_times_agree(sample->time, number));
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* Gives the column to the samples that it heads. */
static bool assign_column(TruthReader *reader, size_t column, const char *heading,
                          Context *context) {
    const Design *design = &reader->experiment->design;
    const SampleFacts *samples = design->samples;
    bool one_condition = true, one_time = true;
    for (size_t s = 1; s < design->sample_count; s++) {
        one_condition &= same_text(samples[s].condition, samples[0].condition);
        one_time &= !islessgreater(samples[s].time, samples[0].time);
    }
    for (size_t s = 0; s < design->sample_count; s++) {
        if (!heads_sample(heading, &samples[s], one_condition, one_time))
            continue;
        if (reader->column_of[s] != NO_INDEX)
            return fail_at(
                reader->lines, context, "columns %zu and %zu both have the means of '%s'; keep one",
                reader->column_of[s] + FIRST_NUMBER_COLUMN, column + FIRST_NUMBER_COLUMN, heading);
        reader->column_of[s] = column;
        reader->is_used[column] = true;
    }
    return true;
}

static bool read_mean_headings(TruthReader *reader, Context *context) {
    size_t samples = reader->experiment->design.sample_count, unused = 0;
    reader->column_of = ARENA_NEW(reader->scratch, size_t, samples);
    reader->is_used = ARENA_NEW(reader->scratch, bool, reader->column_count);
    reader->row_means = ARENA_NEW(reader->scratch, double, reader->column_count);
    if (!allocated(context, reader->scratch))
        return false;
    for (size_t s = 0; s < samples; s++)
        reader->column_of[s] = NO_INDEX;
    const char *example = NULL;
    for (size_t column = 0; column < reader->column_count; column++) {
        const char *heading = next_cell(reader->lines, reader->scratch, context);
        if (!report_progress(context, column, reader->column_count) ||
            !assign_column(reader, column, heading, context))
            return false;
        if (!reader->is_used[column] && unused++ == 0)
            example = heading;
    }
    if (unused > 0)
        add_notice(context,
                   "%s: skipped %zu column%s, such as '%.60s'; a column of true means is headed by "
                   "a CONDITION@TIME of the data",
                   path_name(reader->lines->name), unused, plural(unused), example);
    if (unused < reader->column_count)
        reader->means = arena_alloc(reader->scratch, reader->room, samples * sizeof(double));
    return allocated(context, reader->scratch);
}

static bool read_times(TruthReader *reader, Context *context) {
    Truth *truth = &reader->truth;
    truth->time_count = reader->column_count;
    truth->times = ALLOCATE(context, double, truth->time_count);
    for (size_t t = 0; truth->times && t < truth->time_count; t++)
        if (!read_number(reader->lines, t, CELL_TIME, &truth->times[t], context))
            return false;
    return allocated(context, NULL);
}

/* Up to the last that is not empty. */
static size_t count_headings(Cursor row) {
    size_t count = 0;
    for (size_t place = 1; cells_remain(&row); place++)
        count = cell_next(&row).length > 0 ? place : count;
    return count;
}

static bool read_header(TruthReader *reader, Context *context) {
    Lines *lines = reader->lines;
    const char *second = "";
    while (!is_named(second, "changed class") && lines->line < LAST_HEADER_LINE &&
           lines_next(lines, context)) {
        cell_next(&lines->row);
        second = next_cell(lines, reader->scratch, context);
    }
    reader->of_genes = is_named(second, "changed");
    if (lines->failed)
        return false;
    if (!reader->of_genes && !is_named(second, "class"))
        return fail(
            context, FAILURE_DATA,
            "%s, line 1: the truth has the wrong header; its first columns must be 'gene' and "
            "'changed', or 'condition' and 'class'",
            lines->name);
    const Experiment *experiment = reader->experiment;
    reader->room =
        reader->of_genes ? experiment->table.gene_count : experiment->design.sample_count;
    reader->column_count = count_headings(lines->row);
    reader->truth.answers = ALLOCATE(context, const char *, reader->room);
    return reader->of_genes ? read_mean_headings(reader, context) : read_times(reader, context);
}

static bool read_means(TruthReader *reader, size_t row, Context *context) {
    for (size_t column = 0; column < reader->column_count; column++)
        if (!reader->is_used[column])
            cell_next(&reader->lines->row);
        else if (!read_number(reader->lines, column, CELL_MEAN, &reader->row_means[column],
                              context))
            return false;
    size_t samples = reader->experiment->design.sample_count;
    for (size_t s = 0; s < samples; s++)
        reader->means[row * samples + s] =
            reader->column_of[s] == NO_INDEX ? NAN : reader->row_means[reader->column_of[s]];
    return true;
}

static bool read_sds(TruthReader *reader, size_t row, Context *context) {
    Truth *truth = &reader->truth;
    size_t times = truth->time_count;
    truth->sds = arena_resize(&context->memory, truth->sds, (row + 1) * times, sizeof(double));
    for (size_t t = 0; truth->sds && t < times; t++)
        if (!read_number(reader->lines, t, CELL_SD, &truth->sds[row * times + t], context))
            return false;
    return allocated(context, NULL);
}

static bool read_row(TruthReader *reader, Context *context) {
    Lines *lines = reader->lines;
    Truth *truth = &reader->truth;
    bool is_comment = row_is_comment(lines->row);
    const char *name = next_cell(lines, &context->memory, context);
    const char *cell = next_cell(lines, &context->memory, context);
    const char *answer = reader->of_genes ? plain_answer(cell) : cell;
    if (is_comment && !*cell)
        return lines_count_idle(lines, context);
    if (!*name)
        return fail_at(lines, context, "the first cell is empty; write the name of a %s there",
                       reader->of_genes ? "gene" : "condition");
    if (!answer || !*answer)
        return fail_at(lines, context, "'%s' is no answer for %s; write %s", cell, name,
                       reader->of_genes ? "1 if it changes and 0 if not" : "its class");
    size_t row = truth->names.count;
    if (name_index_add(&truth->names, name) != row && allocated(context, NULL))
        return fail_at(lines, context, "%s is listed twice; keep one row", name);
    if (row == reader->room)
        return fail_at(lines, context,
                       "there are more rows than the data have %s; is it their truth?",
                       reader->of_genes ? "genes" : "samples");
    truth->answers[row] = answer;
    return allocated(context, NULL) && (!reader->means || read_means(reader, row, context)) &&
           (truth->time_count == 0 || read_sds(reader, row, context));
}

static bool find_row(const TruthReader *reader, const char *name, size_t *row, Context *context) {
    *row = name_index_find(&reader->truth.names, name);
    return *row != NO_INDEX ||
           fail(context, FAILURE_DATA, "%s: there is no row for the %s %s of %s; add one",
                reader->lines->name, reader->of_genes ? "gene" : "condition", name,
                reader->experiment->name);
}

static bool match_genes(TruthReader *reader, Context *context) {
    const Table *table = &reader->experiment->table;
    Truth *truth = &reader->truth;
    size_t samples = table->sample_count, row;
    double *means = reader->means
                        ? arena_alloc(&context->memory, table->gene_count, samples * sizeof *means)
                        : NULL;
    truth->means = means;
    truth->changed = ALLOCATE(context, bool, table->gene_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        if (!find_row(reader, table->gene_names[gene], &row, context))
            return false;
        truth->changed_count += truth->changed[gene] = truth->answers[row][0] == '1';
        if (means)
            memcpy(means + gene * samples, reader->means + row * samples, samples * sizeof *means);
    }
    return true;
}

static bool match_conditions(const TruthReader *reader, Context *context) {
    const Design *design = &reader->experiment->design;
    size_t row;
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *condition = design->samples[s].condition;
        if (!find_row(reader, condition ? condition : "all", &row, context))
            return false;
    }
    return true;
}

bool truth_read(Input *input, Experiment *experiment, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_LINES Lines lines = {0};
    TruthReader reader = {&lines, experiment, .truth.names.memory = &context->memory,
                          .scratch = &scratch};
    if (!lines_from_input(input, NULL, &lines, context) || !read_header(&reader, context))
        return false;
    while (lines_next(&lines, context))
        if (!read_row(&reader, context))
            return false;
    if (lines.failed || !allocated(context, &scratch) ||
        !(reader.of_genes ? match_genes(&reader, context) : match_conditions(&reader, context)))
        return false;
    experiment->truth = reader.truth;
    experiment->truth.names.memory = NULL; /* the context may not last, and no name is added */
    return true;
}
