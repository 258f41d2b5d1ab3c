#include "ui/tui/widgets/gene_table.h"

#include "src/base/number.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/scrolling.h"

#include <string.h>

enum { GUTTER = 2 }; /* for the cursor and the mark */

static int least_width(const GeneColumn *column) {
    return max_int(column->width, screen_width(column->title));
}

int gene_table_width(const GeneColumns *columns, int priority) {
    int width = GUTTER + pane_frame_width();
    for (size_t i = 0; i < columns->count; i++)
        if (columns->columns[i].priority <= priority && !columns->columns[i].takes_only_spare)
            width += least_width(&columns->columns[i]) + columns->columns[i].growth + 1;
    return width;
}

static TextInk write_cell(const GeneColumn *column, size_t gene, Text *cell) {
    text_clear(cell);
    if (column->write)
        return column->write(column, gene, column->width, cell);
    if (column->values && column->digits < 0 && fabs(column->values[gene]) < 100)
        text_printf(cell, "%.*f", -column->digits, column->values[gene]);
    else if (column->values)
        text_add(cell,
                 number_short(column->values[gene], column->digits < 0 ? 4 : column->digits).text);
    return INK_PLAIN;
}

static void widen_for_numbers(GeneColumn *column, const size_t *genes, size_t count) {
    AUTO_TEXT Text cell = {0};
    column->width = least_width(column);
    for (size_t i = 0; i < count && column->alignment == ALIGN_RIGHT; i++) {
        write_cell(column, genes[i], &cell);
        column->width = max_int(column->width, screen_width(text_string(&cell)));
    }
}

/* Returns the room that this frees. */
static int drop_column(GeneColumns *all, size_t index) {
    int room = all->columns[index].width + 1;
    memmove(all->columns + index, all->columns + index + 1,
            (--all->count - index) * sizeof *all->columns);
    return room;
}

static void keep_if_spare(GeneColumns *all, size_t index, int room) {
    int priority = all->columns[index].priority;
    if (gene_table_width(all, priority) + all->columns[index].width > room) {
        drop_column(all, index);
        return;
    }
    for (GeneColumn *it = all->columns; it < all->columns + all->count; it++) {
        if (it->priority <= priority) {
            it->width += it->growth;
            it->growth = 0;
        }
    }
}

static void fit_columns(GeneColumns *all, int room) {
    GeneColumn *columns = all->columns;
    for (size_t i = all->count; i-- > 0;)
        if (columns[i].takes_only_spare)
            keep_if_spare(all, i, room);
    int spare = room - GUTTER;
    for (size_t i = 0; i < all->count; i++)
        spare -= columns[i].width + 1;
    /* The last column can do without the space after it. */
    while (spare < -1) {
        size_t weakest = 0;
        for (size_t i = 0; i < all->count; i++)
            weakest = columns[i].priority >= columns[weakest].priority ? i : weakest;
        if (columns[weakest].priority == 0)
            return;
        bool takes_previous = columns[weakest].completes_previous;
        spare += drop_column(all, weakest);
        if (takes_previous)
            spare += drop_column(all, weakest - 1);
    }
    for (size_t i = 0; i < all->count; i++) {
        int extra = min_int(max_int(spare, 0), columns[i].growth);
        columns[i].width += extra;
        spare -= extra;
    }
    /* What is left sets the numbers apart. */
    for (size_t i = 1; i < all->count && spare > 0; i++) {
        columns[i].width += columns[i].alignment == ALIGN_RIGHT;
        spare -= columns[i].alignment == ALIGN_RIGHT;
    }
}

static void draw_row(App *app, Rect line, const GeneColumns *columns, size_t gene, bool selected) {
    TextInk row = selected ? INK_REVERSE : INK_PLAIN;
    AUTO_TEXT Text cell = {0};
    if (selected)
        draw_fill(line, row, " ");
    draw_text(&line, row | INK_BOLD, selected ? ">" : " ");
    draw_text(&line, selected ? row : INK_NOTICE, app_is_marked(app, gene) ? "●" : " ");
    for (size_t i = 0; i < columns->count; i++) {
        const GeneColumn *column = &columns->columns[i];
        TextInk staleness = column->is_stale ? INK_DIM : INK_PLAIN;
        if (column->draw) { /* never reversed, or its bars would hang upside down */
            Rect place = cut_left(&line, i + 1 < columns->count ? column->width : line.width);
            draw_fill(place, INK_PLAIN, " ");
            place.width = min_int(place.width, column->width);
            column->draw(column, gene, place, staleness);
        } else {
            TextInk ink = write_cell(column, gene, &cell);
            draw_cell(&line, column->width, column->alignment, (selected ? row : ink) | staleness,
                      text_string(&cell));
        }
        cut_left(&line, 1);
    }
}

static void click_row(App *app, int argument, int y, int x) {
    (void)argument;
    const GeneList *list = app_genes(app);
    size_t position = app->document->first_shown[app->view] + (size_t)y;
    if (!list || position >= list->count)
        return;
    size_t gene = list->genes[position];
    app_select_gene(app, gene);
    if (x < GUTTER)
        app_mark(app, gene, !app_is_marked(app, gene));
}

Rect gene_table_open(Rect pane, const char *title) {
    return pane_open(pane, title, "↑↓ select  Enter details  / find  Space mark  f filter");
}

void gene_table_draw(App *app, Rect area, GeneColumns columns, const char *empty) {
    const GeneList *list = app_genes(app);
    Rect header = cut_top(&area, 1);
    size_t rows = list ? min_size((size_t)area.height, list->count) : 0;
    size_t cursor = list ? app_cursor(app, list) : 0,
           *first = &app->document->first_shown[app->view];
    if (rows > 0)
        *first = scroll_to_cursor(*first, cursor, rows, list->count);
    for (size_t i = 0; i < columns.count; i++)
        widen_for_numbers(&columns.columns[i], rows ? list->genes + *first : NULL, rows);
    fit_columns(&columns, area.width);

    cut_left(&header, GUTTER);
    for (size_t i = 0; i < columns.count; i++) {
        const GeneColumn *column = &columns.columns[i];
        draw_cell(&header, column->width, column->alignment, column->is_stale ? INK_DIM : INK_BOLD,
                  column->title);
        cut_left(&header, 1);
    }
    app->page_rows = area.height;
    app_hot_spot(app, area, click_row, 0);
    for (size_t i = *first; list && i < *first + rows; i++)
        draw_row(app, cut_top(&area, 1), &columns, list->genes[i], i == cursor);
    cut_left(&area, GUTTER);
    if (!list)
        draw_wrapped(area, 0, INK_DIM, empty);
}
