/* A table with a row a gene or a row a sample. */
#include "src/base/list.h"
#include "src/formats/layout/table_layout.h"
#include "src/formats/readers.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>

enum { TRUSTED_VALUES = 1 << 25 }; /* room is made for no more before they are seen */

/* Read as a table of genes; transposed afterwards if need be. */
typedef struct {
    Lines *lines;
    TableLayout *layout;
    Table *table;
    size_t capacity; /* in rows */
    size_t *slots;   /* of each column, among the values or the annotations */
    size_t *runs;    /* how many columns of values follow on from each column */
    size_t unnamed, summaries;
    const char *first_summary;
} Matrix;

/* Reallocating the values costs more than reading them, so the estimate errs on the high side. */
static size_t expected_rows(const Matrix *matrix) {
    size_t expected = matrix->layout->expected_rows + matrix->layout->expected_rows / 20;
    return min_size(expected, TRUSTED_VALUES / (matrix->table->sample_count + 1));
}

static bool make_room(Matrix *matrix, Context *context) {
    Table *table = matrix->table;
    bool by_gene = matrix->layout->rows_hold == ROWS_GENES;
    size_t rows = table->gene_count + 1, columns = table->sample_count;
    if (!within_limits(matrix->lines->name, by_gene ? rows : columns, by_gene ? columns : rows,
                       context))
        return false;
    if (rows <= matrix->capacity)
        return true;
    Arena *memory = &context->memory;
    size_t capacity = matrix->capacity + matrix->capacity / 2 + 1 + 32768 / (columns + 8);
    if (matrix->capacity == 0)
        capacity = max_size(capacity, expected_rows(matrix));
    matrix->capacity = capacity;
    table->values = arena_resize(memory, table->values, capacity, columns * sizeof(double));
    table->gene_names = arena_resize(memory, table->gene_names, capacity, sizeof(char *));
    for (size_t a = 0; a < table->annotation_count; a++) {
        Annotation *annotation = &table->annotations[a];
        annotation->values = arena_resize(memory, annotation->values, capacity, sizeof(char *));
    }
    return allocated(context, NULL);
}

static bool column_is_empty(const Table *table, size_t slot) {
    for (size_t row = 0; row < table->gene_count; row++)
        if (!isnan(table->values[row * table->sample_count + slot]))
            return false;
    return true;
}

/* A word in a column that has been empty so far makes it an annotation. Its place among the
 * values stays empty, and is dropped with the other empty ones. */
static bool turn_to_text(Matrix *matrix, size_t c, Context *context) {
    Table *table = matrix->table;
    LayoutColumn *column = &matrix->layout->columns[c];
    const char **values = empty_strings(matrix->capacity, &context->memory);
    if (!values)
        return fail_memory(context);
    if (column->use == USE_VALUE)
        table->sample_names[matrix->slots[c]] = NULL;
    const char *name = column->name[0] ? arena_copy(&context->memory, column->name)
                                       : arena_printf(&context->memory, "column %zu", c + 1);
    column->use = USE_TEXT;
    for (size_t before = c + 1; before-- > 0 && matrix->runs[before] > 0;)
        matrix->runs[before] = c - before;
    matrix->slots[c] = table->annotation_count;
    table->annotations[table->annotation_count++] = (Annotation){name, values};
    return true;
}

/* The columns of values but this one, for --sample-columns; NULL if there are none. */
static const char *other_columns(TableLayout *layout, size_t but) {
    bool *others = ARENA_NEW(&layout->memory, bool, layout->width);
    for (size_t c = 0; others && c < layout->width; c++)
        others[c] = c != but && layout->columns[c].use == USE_VALUE;
    const char *list = others ? layout_list_columns(layout, others, &layout->memory) : "";
    return list[0] ? list : NULL;
}

static bool take_cell(Matrix *matrix, size_t c, Cell cell, double *values, Context *context) {
    Table *table = matrix->table;
    Lines *lines = matrix->lines;
    TableLayout *layout = matrix->layout;
    const LayoutColumn *column = &layout->columns[c];
    if (column->use == USE_VALUE) {
        size_t slot = matrix->slots[c];
        if (values_read(&layout->values, lines, cell, &values[slot], context))
            return true;
        if (column->numbers + column->words > 0 || !column_is_empty(table, slot) ||
            is_numeric(values_spelling(&layout->values, lines_text(lines, cell, context))))
            return values_refuse(&layout->values, lines, cell, table->sample_names[slot],
                                 other_columns(layout, c), context);
    } else if (column->use == USE_NOTHING && cell.length == 0) {
        return true;
    }
    if ((column->use == USE_VALUE || column->use == USE_NOTHING) &&
        !turn_to_text(matrix, c, context))
        return false;
    const char **texts =
        column->use == USE_NAME ? table->gene_names : table->annotations[matrix->slots[c]].values;
    texts[table->gene_count] = lines_copy(lines, cell, &context->memory, context);
    return true;
}

/* Rows that counting programs add to the genes. */
static bool is_summary(const char *name) {
    /* The first letter spares most rows the search. */
    return strchr("_Nnat", name[0]) &&
           is_among(name, "__no_feature __ambiguous __too_low_aQual __not_aligned "
                          "__alignment_not_unique no_feature ambiguous too_low_aQual not_aligned "
                          "alignment_not_unique N_unmapped N_multimapping N_noFeature N_ambiguous");
}

static void keep_row(Matrix *matrix, const double *values, Context *context) {
    Table *table = matrix->table;
    const char **name = &table->gene_names[table->gene_count];
    if (matrix->layout->name_column == NO_INDEX) {
        *name = arena_printf(&context->memory, "%zu", table->gene_count + 1);
    } else if (!**name) {
        size_t present = 0;
        for (size_t s = 0; s < table->sample_count; s++)
            present += table->sample_names[s] && !isnan(values[s]);
        if (present == 0)
            return;
        matrix->unnamed++;
        *name = arena_printf(&context->memory, "(%s %zu)", lines_noun(matrix->lines),
                             matrix->lines->line);
    } else if (**name == 'E' && is_among(*name, "EWEIGHT EORDER")) {
        return;
    } else if (is_summary(*name)) {
        matrix->first_summary = matrix->summaries++ ? matrix->first_summary : *name;
        return;
    }
    table->gene_count++;
}

static bool read_row(Matrix *matrix, Context *context) {
    const TableLayout *layout = matrix->layout;
    double *values =
        matrix->table->values + matrix->table->gene_count * matrix->table->sample_count;
    Cursor row = matrix->lines->row;
    size_t cells = layout->width;
    for (size_t c = 0; c < layout->width; c++) {
        if (layout->columns[c].use == USE_VALUE) {
            size_t run = matrix->runs[c];
            size_t taken = values_take_plain(&layout->values, &row, &values[matrix->slots[c]], run);
            if (taken == run) {
                c += run - 1;
                continue;
            }
            c += taken; /* to the cell that is no plain number */
        }
        if (!cells_remain(&row))
            cells = min_size(cells, c);
        if (take_cell(matrix, c, cell_next(&row), values, context))
            continue;
        /* If the row has the wrong number of cells, report that and not the misplaced word. */
        Cursor rest = matrix->lines->row;
        for (cells = 0; cells < layout->width && cells_remain(&rest); cells++)
            cell_next(&rest);
        return layout_check_width(layout, matrix->lines, cells, rest, context) && always_false();
    }
    if ((cells < layout->width || cells_remain(&row)) &&
        !layout_check_width(layout, matrix->lines, cells, row, context))
        return false;
    keep_row(matrix, values, context);
    return true;
}

static void drop_total(Matrix *matrix, Context *context) {
    Table *table = matrix->table;
    const char *last = table->gene_count > 1 ? table->gene_names[table->gene_count - 1] : "";
    if (is_named(last, "total totals sum grandtotal colsums mean average")) {
        table->gene_count--;
        add_notice(context, "%s: the last row, '%.40s', sums up the others and was left out",
                   matrix->lines->name, last);
    }
}

/* Also removes the slots of the columns that turned out to be text. */
static bool drop_empty_columns(Table *table, bool by_gene, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *kept = ARENA_NEW(&scratch, size_t, table->sample_count), count = 0, empty_count = 0;
    const char **empty = ARENA_NEW(&scratch, const char *, table->sample_count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0; s < table->sample_count; s++) {
        if (table->sample_names[s] && !(by_gene && column_is_empty(table, s)))
            kept[count++] = s;
        else if (table->sample_names[s])
            empty[empty_count++] = table->sample_names[s];
    }
    if (count == 0)
        return fail(context, FAILURE_DATA, "%s: every value is missing", table->name);
    if (empty_count > 0)
        add_notice(context, "%s: left out %zu column%s with no values: %s", table->name,
                   empty_count, plural(empty_count), names_in_brief(empty, empty_count, &scratch));
    for (size_t row = 0; row < table->gene_count && count < table->sample_count; row++)
        for (size_t s = 0; s < count; s++)
            table->values[row * count + s] = table->values[row * table->sample_count + kept[s]];
    for (size_t s = 0; s < count; s++) {
        table->sample_names[s] = table->sample_names[kept[s]];
        for (size_t t = 0; t < table->sample_annotation_count; t++)
            table->sample_annotations[t].values[s] = table->sample_annotations[t].values[kept[s]];
    }
    table->sample_count = count;
    table->values =
        arena_resize(&context->memory, table->values, table->gene_count, count * sizeof(double));
    return allocated(context, &scratch);
}

/* The columns of text then describe the samples. */
static bool transpose(const TableLayout *layout, Table *table, Context *context) {
    Table rows = *table;
    double *values =
        arena_alloc(&context->memory, rows.sample_count, rows.gene_count * sizeof(double));
    if (!values)
        return fail_memory(context);
    for (size_t gene = 0; gene < rows.sample_count; gene++) {
        for (size_t s = 0; s < rows.gene_count; s++)
            values[gene * rows.gene_count + s] = rows.values[s * rows.sample_count + gene];
        if (gene % 1024 == 0 && !report_progress(context, gene, rows.sample_count))
            return false;
    }
    rows.values = arena_resize(&context->memory, rows.values, 0, 0);
    table->gene_count = rows.sample_count;
    table->sample_count = rows.gene_count;
    table->gene_names = rows.sample_names;
    table->sample_names = rows.gene_names;
    table->values = values;
    table->annotations = NULL;
    table->annotation_count = 0;
    table->sample_annotations = rows.annotations;
    table->sample_annotation_count = rows.annotation_count;
    const LayoutColumn *key =
        layout->name_column == NO_INDEX ? NULL : &layout->columns[layout->name_column];
    const char **annotation = key && describes_design(key->heading)
                                  ? table_annotate_samples(table, key->name, &context->memory)
                                  : NULL;
    if (annotation)
        memcpy(annotation, rows.gene_names, rows.gene_count * sizeof *annotation);
    add_notice(context, "%s: each row was read as a sample; say --rows genes if it is a gene",
               table->name);
    return allocated(context, NULL);
}

static bool start(Matrix *matrix, Context *context) {
    TableLayout *layout = matrix->layout;
    Table *table = matrix->table;
    table->sample_names = layout_names(layout, USE_VALUE, &table->sample_count, &context->memory);
    const char **names = layout_names(layout, USE_TEXT, &table->annotation_count, &context->memory);
    table->annotations = ALLOCATE(context, Annotation, layout->width);
    matrix->slots = ARENA_NEW(&layout->memory, size_t, layout->width);
    matrix->runs = ARENA_NEW(&layout->memory, size_t, layout->width + 1);
    if (!allocated(context, &layout->memory))
        return false;
    size_t counts[USE_TEXT + 1] = {0};
    for (size_t c = 0; c < layout->width; c++)
        matrix->slots[c] = counts[layout->columns[c].use]++;
    for (size_t c = layout->width; c-- > 0;) {
        const LayoutColumn *column = &layout->columns[c];
        matrix->runs[c] = column->use == USE_VALUE ? matrix->runs[c + 1] + 1 : 0;
        if (column->use == USE_VALUE && !column->name[0] && !table->lacks_header &&
            layout->rows_hold == ROWS_GENES)
            table->unnamed_sample = table->sample_names[matrix->slots[c]];
    }
    for (size_t a = 0; a < table->annotation_count; a++)
        table->annotations[a].name = names[a];
    return true;
}

bool matrix_read(Lines *lines, TableLayout *layout, Table *table, Context *context) {
    Matrix matrix = {.lines = lines, .layout = layout, .table = table};
    if (!start(&matrix, context))
        return false;
    label_rows_read(layout, lines, table, context);
    while (layout_next_row(layout, lines, context))
        if (!make_room(&matrix, context) || !read_row(&matrix, context))
            return false;
    if (lines->failed || !allocated(context, NULL))
        return false;
    if (table->gene_count == 0)
        return fail(context, FAILURE_DATA, "%s: there are no genes below the header", lines->name);
    if (!layout->hints.header_is_first)
        drop_total(&matrix, context);
    if (matrix.summaries > 0) {
        add_notice(context, "%s: left out %zu row%s of unassigned reads, such as %s", lines->name,
                   matrix.summaries, plural(matrix.summaries), matrix.first_summary);
        if (table->lacks_header)
            table->format = matrix.first_summary[0] == 'N' ? "STAR counts" : "HTSeq counts";
    }
    if (matrix.unnamed > 0)
        add_notice(context, "%s: %zu row%s with no name got that of the %s", lines->name,
                   matrix.unnamed, plural(matrix.unnamed), lines_noun(lines));
    bool by_gene = layout->rows_hold == ROWS_GENES;
    return drop_empty_columns(table, by_gene, context) &&
           (by_gene || transpose(layout, table, context));
}
