/* Long format: a row for each gene in each sample. */
#include "src/formats/layout/table_layout.h"
#include "src/formats/readers.h"
#include "src/names/label_fold.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>
#include <strings.h>

/* No value is infinite, so this can mark the ones that no row has given. */
#define UNSET INFINITY

/* The cells of the key columns together identify a row's sample. */
typedef enum { LONG_UNUSED, LONG_SAMPLE_KEY, LONG_SAMPLE_ANNOTATION, LONG_GENE_ANNOTATION } LongUse;

typedef struct {
    const char **texts; /* by column of the file, from its first row */
    double *values;     /* by gene */
    double *wells;      /* how many Ct values each is the mean of; NULL for other values */
    size_t capacity, rows, first_line;
} LongSample;

typedef struct {
    Lines *lines;
    TableLayout *layout;
    LongUse *uses;
    size_t value_column;
    size_t sample_column, omit_column; /* either may be NO_INDEX */
    Cell *cells;                       /* of the current row */
    NameIndex genes, keys;
    LongSample *samples;
    size_t annotation_capacity, totals, rows, repeated_wells, unused_wells;
    Text key;
} LongReader;

/* Takes the first column with a name such as "value", or else the first of numbers. Returns how
 * many there were to choose from. */
static size_t choose_columns(LongReader *reader) {
    const TableLayout *layout = reader->layout;
    bool has_named = false;
    reader->value_column = reader->sample_column = NO_INDEX;
    reader->omit_column = layout_column_named(layout, "omit");
    size_t value_columns = 0;
    for (size_t c = layout->width; c-- > 0;) {
        const LayoutColumn *column = &layout->columns[c];
        value_columns += column->use == USE_VALUE;
        if (column->use == USE_VALUE && (column->heading == HEADING_VALUE || !has_named)) {
            reader->value_column = c;
            has_named = column->heading == HEADING_VALUE;
        }
        if (column->use == USE_TEXT && column->heading == HEADING_SAMPLE)
            reader->sample_column = c;
    }
    return value_columns;
}

/* Numbers that --sample-columns passed over, and that vary too much to tell samples apart. */
static bool is_other_measure(const TableLayout *layout, size_t c) {
    const LayoutColumn *column = &layout->columns[c];
    return column->heading == HEADING_OTHER && column->words == 0 &&
           layout_distinct_share(layout, c) > 0.5;
}

static void tell_of_other_values(const LongReader *reader, Table *table, Context *context) {
    enum { MOST_OFFERED = 6 };
    const TableLayout *layout = reader->layout;
    const LayoutColumn *taken = &layout->columns[reader->value_column], *rival = NULL;
    bool is_close = taken->heading != HEADING_VALUE;
    for (size_t c = 0, offered = 0; c < layout->width && offered < MOST_OFFERED; c++) {
        const LayoutColumn *column = &layout->columns[c];
        if (column->use != USE_VALUE)
            continue;
        offered++;
        rival = rival || column == taken ? rival : column;
        readings_add(
            &table->readings,
            (Reading){
                arena_printf(&context->memory, "the values are those of '%.40s'", column->name),
                column->heading == HEADING_VALUE ? "it is named as values are" : "it holds numbers",
                LOAD_SAMPLE_COLUMNS, arena_printf(&context->memory, "%zu", c + 1), column == taken,
                is_close && column != taken},
            &context->memory);
    }
    if (is_close && rival)
        add_warning(context,
                    "%s: the values were taken from '%.40s', but may be in '%.40s'; say "
                    "--sample-columns %zu if so, or else --sample-columns %zu",
                    table->name, taken->name, rival->name, (size_t)(rival - layout->columns) + 1,
                    reader->value_column + 1);
    else
        add_notice(context, "%s: the values are those of '%.60s'; --sample-columns picks another",
                   table->name, taken->name);
}

static bool choose_uses(LongReader *reader, Table *table, Context *context) {
    TableLayout *layout = reader->layout;
    size_t value_columns = choose_columns(reader), keys = 0;
    for (size_t c = 0; c < layout->width; c++) {
        const LayoutColumn *column = &layout->columns[c];
        Heading heading = column->heading;
        if (column->use != USE_TEXT || column->numbers + column->words == 0 ||
            heading == HEADING_VALUE || (!column->name[0] && column->words == 0) ||
            is_other_measure(layout, c))
            continue;
        bool is_unknown = heading == HEADING_OTHER || heading == HEADING_ID;
        if (heading != HEADING_ID && describes_genes(heading)) {
            reader->uses[c] = LONG_GENE_ANNOTATION;
            table->annotations[table->annotation_count++].name =
                arena_copy(&context->memory, column->name);
        } else if (c == reader->sample_column || describes_design(heading) ||
                   (reader->sample_column == NO_INDEX && is_unknown)) {
            reader->uses[c] = LONG_SAMPLE_KEY;
            keys++;
        } else {
            reader->uses[c] = LONG_SAMPLE_ANNOTATION;
        }
    }
    if (keys == 0 || value_columns == 0)
        return fail(context, FAILURE_DATA,
                    "%s: long format needs columns of genes, samples and values; say --rows genes "
                    "if each row is a whole gene",
                    table->name);
    if (value_columns > 1)
        tell_of_other_values(reader, table, context);
    return true;
}

static LongSample *sample_of_row(LongReader *reader, Context *context) {
    TableLayout *layout = reader->layout;
    text_clear(&reader->key);
    for (size_t c = 0; c < layout->width; c++) {
        if (reader->uses[c] != LONG_SAMPLE_KEY)
            continue;
        text_add(&reader->key, reader->key.length ? "\x1F" : "");
        text_add(&reader->key, lines_text(reader->lines, reader->cells[c], context));
    }
    size_t s = name_index_find(&reader->keys, text_string(&reader->key));
    if (s != NO_INDEX)
        return &reader->samples[s];
    s = name_index_add(&reader->keys, arena_copy(&layout->memory, text_string(&reader->key)));
    reader->samples =
        arena_resize(&layout->memory, reader->samples, s + 1, sizeof *reader->samples);
    const char **texts = empty_strings(layout->width, &layout->memory);
    if (layout->memory.failed || reader->key.failed)
        return NULL;
    for (size_t c = 0; c < layout->width; c++)
        if (reader->uses[c] == LONG_SAMPLE_KEY || reader->uses[c] == LONG_SAMPLE_ANNOTATION)
            texts[c] = lines_copy(reader->lines, reader->cells[c], &context->memory, context);
    reader->samples[s] = (LongSample){.texts = texts, .first_line = reader->lines->line};
    return &reader->samples[s];
}

/* NO_INDEX if memory ran out. */
static size_t gene_of_row(LongReader *reader, Table *table, Context *context) {
    const char *name =
        lines_text(reader->lines, reader->cells[reader->layout->name_column], context);
    size_t gene = name_index_find(&reader->genes, name);
    if (gene != NO_INDEX)
        return gene;
    gene = name_index_add(&reader->genes, arena_copy(&context->memory, name));
    bool grows = gene >= reader->annotation_capacity;
    reader->annotation_capacity += grows ? gene + 64 : 0;
    Annotation *annotation = table->annotations;
    for (size_t c = 0; c < reader->layout->width; c++) {
        if (reader->uses[c] != LONG_GENE_ANNOTATION)
            continue;
        if (grows)
            annotation->values = arena_resize(&context->memory, annotation->values,
                                              reader->annotation_capacity, sizeof(char *));
        if (!annotation->values)
            return NO_INDEX;
        annotation++->values[gene] =
            lines_copy(reader->lines, reader->cells[c], &context->memory, context);
    }
    return context->memory.failed || reader->layout->memory.failed ? NO_INDEX : gene;
}

static bool reach(LongSample *sample, size_t gene, bool has_wells, Arena *memory) {
    if (gene < sample->capacity)
        return true;
    size_t capacity = gene + gene / 2 + 16;
    sample->values = arena_resize(memory, sample->values, capacity, sizeof(double));
    if (has_wells)
        sample->wells = arena_resize(memory, sample->wells, capacity, sizeof(double));
    while (!memory->failed && sample->capacity < capacity)
        sample->values[sample->capacity++] = UNSET;
    return !memory->failed;
}

/* The key's cells, joined as a sample's name would be. */
static const char *key_as_name(const char *key, Arena *memory) {
    char *name = arena_alloc(memory, strlen(key) + 1, 1);
    for (size_t i = 0; name && key[i]; i++)
        name[i] = (char)(key[i] == '\x1F' ? '_' : key[i]);
    return name ? name : "";
}

/* A row of units, or of totals. */
static bool is_no_gene(LongReader *reader, double value, Context *context) {
    Cell name = reader->cells[reader->layout->name_column];
    if (name.length == 0)
        return isnan(value);
    if (name.length != strlen("total") || strncasecmp(name.bytes, "total", name.length) != 0)
        return false;
    if (reader->totals++ == 0)
        add_notice(context, "%s: rows named Total, from %s %zu on, were left out",
                   reader->lines->name, lines_noun(reader->lines), reader->lines->line);
    return true;
}

/* Checked row by row, since every gene takes room in every sample. */
static bool is_full_enough(LongReader *reader, Context *context) {
    uint64_t cells = (uint64_t)reader->genes.count * reader->keys.count;
    if (cells <= SPARSE_VALUE_LIMIT || cells <= 100 * (uint64_t)reader->rows)
        return within_limits(reader->lines->name, reader->genes.count, reader->keys.count, context);
    return fail_at(reader->lines, context,
                   "%zu rows have named %zu genes and %zu samples, which leaves over 99%% of the "
                   "values missing; in long format, the columns of samples and times must repeat "
                   "for each gene",
                   reader->rows, reader->genes.count, reader->keys.count);
}

static bool is_unused_well(const LongReader *reader) {
    const Cell *omit = reader->omit_column == NO_INDEX ? NULL : &reader->cells[reader->omit_column];
    return (omit && omit->length > 0 && lower_case(omit->bytes[0]) == 't') ||
           (reader->sample_column != NO_INDEX && reader->cells[reader->sample_column].length == 0);
}

/* A plate has several wells of one target in one sample. */
static void add_well(LongSample *sample, size_t gene, double value) {
    if (isnan(value))
        return;
    double mean = sample->wells[gene] > 0 ? sample->values[gene] : 0;
    sample->values[gene] = mean + (value - mean) / ++sample->wells[gene];
}

static bool take_value(LongReader *reader, LongSample *sample, size_t gene, double value,
                       Context *context) {
    TableLayout *layout = reader->layout;
    if (!reach(sample, gene, layout->quantity == QUANTITY_CYCLES, &layout->memory))
        return fail_memory(context);
    if (isinf(sample->values[gene])) {
        sample->values[gene] = value;
        sample->rows++;
        if (sample->wells)
            sample->wells[gene] = !isnan(value);
        return true;
    }
    if (!sample->wells)
        return fail_at(reader->lines, context,
                       "a second value for gene '%.60s' in sample '%.60s'; add a column named "
                       "replicate that tells them apart, or say --rows genes",
                       reader->genes.names[gene],
                       key_as_name(text_string(&reader->key), &layout->memory));
    reader->repeated_wells++;
    add_well(sample, gene, value);
    return true;
}

static bool read_row(LongReader *reader, Table *table, Context *context) {
    TableLayout *layout = reader->layout;
    Lines *lines = reader->lines;
    Cursor row = lines->row;
    size_t cells = 0;
    for (size_t c = 0; c < layout->width; c++) {
        cells += cells_remain(&row);
        reader->cells[c] = cell_next(&row);
    }
    if (layout->quantity == QUANTITY_CYCLES && cells <= 2 && layout->width > 4)
        return lines_count_idle(lines, context); /* the instrument's settings follow the wells */
    if (!layout_check_width(layout, lines, cells, row, context))
        return false;
    double value = 0;
    Cell cell = reader->cells[reader->value_column];
    if (!values_read(&layout->values, lines, cell, &value, context))
        return values_refuse(&layout->values, lines, cell,
                             layout->columns[reader->value_column].name, NULL, context);
    if (is_no_gene(reader, value, context))
        return lines_count_idle(lines, context);
    if (layout->quantity == QUANTITY_CYCLES && is_unused_well(reader)) {
        reader->unused_wells++;
        return lines_count_idle(lines, context);
    }
    LongSample *sample = sample_of_row(reader, context);
    size_t gene = sample ? gene_of_row(reader, table, context) : NO_INDEX;
    if (gene == NO_INDEX)
        return fail_memory(context);
    const char *key = text_string(&reader->key);
    if (!key[0] || !reader->genes.names[gene][0])
        return fail_at(lines, context, "names no %s; fill that in, or remove the %s",
                       key[0] ? "gene" : "sample", lines_noun(lines));
    reader->rows++;
    return is_full_enough(reader, context) && take_value(reader, sample, gene, value, context);
}

static void name_samples(LongReader *reader, Table *table, Context *context) {
    TableLayout *layout = reader->layout;
    size_t count = reader->keys.count;
    NameIndex own = {.memory = &layout->memory};
    for (size_t s = 0; s < count && reader->sample_column != NO_INDEX; s++)
        name_index_add(&own, reader->samples[s].texts[reader->sample_column]);
    for (size_t s = 0; s < count; s++)
        table->sample_names[s] = own.count == count
                                     ? own.names[s]
                                     : key_as_name(reader->keys.names[s], &context->memory);
    for (size_t c = 0; c < layout->width; c++) {
        const char *name = layout->columns[c].name;
        /* A "sample" that comes back at several times is a subject. */
        if (c == reader->sample_column)
            name = own.count == count ? NULL : "subject";
        if (!name ||
            (reader->uses[c] != LONG_SAMPLE_KEY && reader->uses[c] != LONG_SAMPLE_ANNOTATION))
            continue;
        const char **annotation = table_annotate_samples(table, name, &context->memory);
        for (size_t s = 0; annotation && s < count; s++)
            annotation[s] = reader->samples[s].texts[c];
    }
}

/* One mistyped label makes a whole new sample, with a single value. */
static bool check_sparse_samples(LongReader *reader, Context *context) {
    Arena *memory = &reader->layout->memory;
    NameIndex full = {.memory = memory};
    const LongSample *sparsest = reader->samples;
    for (size_t s = 0; s < reader->keys.count; s++) {
        if (2 * reader->samples[s].rows > reader->genes.count)
            name_index_add(&full, label_fold(key_as_name(reader->keys.names[s], memory), memory));
        sparsest = reader->samples[s].rows < sparsest->rows ? &reader->samples[s] : sparsest;
    }
    const char *name = key_as_name(reader->keys.names[sparsest - reader->samples], memory);
    if (2 * sparsest->rows > reader->genes.count)
        return true;
    reader->lines->line = sparsest->first_line;
    if (name_index_find(&full, label_fold(name, memory)) != NO_INDEX)
        return fail_at(reader->lines, context,
                       "sample '%.60s' is spelled in another way elsewhere; use one spelling",
                       name);
    add_warning(context,
                "%s: sample '%.60s' (%s %zu) has rows for only %zu of %zu genes; is it misspelt?",
                reader->lines->name, name, lines_noun(reader->lines), sparsest->first_line,
                sparsest->rows, reader->genes.count);
    return true;
}

static bool assemble(LongReader *reader, Table *table, Context *context) {
    size_t genes = table->gene_count = reader->genes.count;
    size_t samples = table->sample_count = reader->keys.count;
    if (genes == 0)
        return fail(context, FAILURE_DATA, "%s: there are no genes below the header", table->name);
    table->gene_names = ALLOCATE(context, const char *, genes);
    table->sample_names = ALLOCATE(context, const char *, samples);
    table->values = arena_alloc(&context->memory, genes, samples * sizeof(double));
    if (!allocated(context, &reader->layout->memory))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        table->gene_names[gene] = reader->genes.names[gene];
        for (size_t s = 0; s < samples; s++) {
            const LongSample *sample = &reader->samples[s];
            double value = gene < sample->capacity ? sample->values[gene] : UNSET;
            table->values[gene * samples + s] = isinf(value) ? NAN : value;
        }
        if (gene % 1024 == 0 && !report_progress(context, gene, genes))
            return false;
    }
    name_samples(reader, table, context);
    if (reader->unused_wells > 0)
        add_notice(context, "%s: left out %zu well%s marked Omit or with no sample", table->name,
                   reader->unused_wells, plural(reader->unused_wells));
    if (reader->repeated_wells > 0)
        add_notice(context,
                   "%s: the wells of one target in one sample were averaged; a column named "
                   "replicate keeps them apart",
                   table->name);
    return check_sparse_samples(reader, context);
}

bool long_table_read(Lines *lines, TableLayout *layout, Table *table, Context *context) {
    LongReader reader = {.lines = lines,
                         .layout = layout,
                         .uses = ARENA_NEW(&layout->memory, LongUse, layout->width),
                         .cells = ARENA_NEW(&layout->memory, Cell, layout->width),
                         .genes = {.memory = &layout->memory},
                         .keys = {.memory = &layout->memory}};
    table->annotations = ALLOCATE(context, Annotation, layout->width);
    bool fine = allocated(context, &layout->memory) && choose_uses(&reader, table, context);
    if (fine)
        label_rows_read(layout, lines, table, context);
    while (fine && layout_next_row(layout, lines, context))
        fine = read_row(&reader, table, context);
    text_free(&reader.key);
    return fine && !lines->failed && assemble(&reader, table, context);
}
