#include "ui/tui/widgets/gene_table.h"

enum { NAMES_MEASURED = 300, NARROW_NAME = 12, WIDEST_NAME = 32, WIDEST_DESCRIPTION = 200 };

void add_column(GeneColumns *columns, GeneColumn column) {
    column.is_stale |= is_dimming();
    if (columns->count < MOST_GENE_COLUMNS)
        columns->columns[columns->count++] = column;
}

GeneColumn number_column(const char *title, const double *values, int digits, int priority) {
    return (GeneColumn){.title = title,
                        .width = max_int(digits + 1, 5),
                        .priority = priority,
                        .values = values,
                        .digits = digits,
                        .alignment = ALIGN_RIGHT};
}

static TextInk write_name(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    text_add(cell, ((const Dataset *)column->user_data)->gene_names[gene]);
    return INK_PLAIN;
}

static TextInk write_symbol(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    text_add(cell, gene_symbol(column->user_data, gene));
    return INK_BOLD;
}

static TextInk write_description(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    text_add(cell, gene_description(column->user_data, gene));
    return INK_PLAIN;
}

/* Sized from a fixed spread of genes, so that it does not jump as the list scrolls. */
static void add_text_column(GeneColumns *columns, GeneColumn column, int narrow, int widest) {
    const Dataset *data = column.user_data;
    AUTO_TEXT Text cell = {0};
    int width = 0;
    for (size_t gene = 0; gene < data->gene_count; gene += data->gene_count / NAMES_MEASURED + 1) {
        text_clear(&cell);
        column.write(&column, gene, 0, &cell);
        width = max_int(width, screen_width(text_string(&cell)));
    }
    column.width = min_int(width, narrow);
    column.growth = min_int(width, widest) - column.width;
    if (width > 0 || column.priority == 0)
        add_column(columns, column);
}

static TextInk write_short_name(const GeneColumn *column, size_t gene, int width, Text *cell) {
    return (*gene_symbol(column->user_data, gene) ? write_symbol : write_name)(column, gene, width,
                                                                               cell);
}

void add_short_name_column(GeneColumns *columns, const Dataset *data) {
    add_text_column(columns,
                    (GeneColumn){.title = "Gene", .write = write_short_name, .user_data = data},
                    NARROW_NAME, WIDEST_NAME);
}

void add_name_columns(GeneColumns *columns, const Dataset *data) {
    GeneColumn ids = {.title = "Id", .priority = 5, .write = write_name, .user_data = data};
    add_short_name_column(columns, data);
    if (data->table->symbols)
        add_text_column(columns, ids, WIDEST_NAME, WIDEST_NAME);
}

void add_description_column(GeneColumns *columns, const Dataset *data) {
    GeneColumn column = {
        .title = "Description", .priority = 9, .write = write_description, .user_data = data};
    if (data->table->descriptions)
        add_text_column(columns, column, NARROW_NAME, WIDEST_DESCRIPTION);
}
