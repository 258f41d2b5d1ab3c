#include "ui/report/html.h"

#include "plots/gnuplot/gnuplot.h"
#include "src/base/base64.h"
#include "src/base/number.h"

#include <math.h>
#include <string.h>

/* Past this, as with many thousands of points, a PNG is smaller and a browser draws it sooner. */
enum { LARGEST_SVG = 300 << 10, MOST_COLUMNS = 24, DIGITS = 4, LONG_TEXT = 40 };

void html_text(Text *page, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, text);
    for (const char *at = text_string(&visible); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            text_add(page, entities[found - special]);
        else
            text_add_char(page, *at);
    }
    page->failed |= visible.failed;
}

void html_element(Text *page, const char *tag, const char *format, ...) {
    AUTO_TEXT Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    text_printf(page, "<%s>", tag);
    html_text(page, text_string(&text));
    text_printf(page, "</%.*s>", (int)strcspn(tag, " "), tag);
    page->failed |= text.failed;
}

static void add_cell(Text *page, const Column *column, size_t entry) {
    if (column->kind == COLUMN_TEXT) {
        const char *text = column->texts[entry] ? column->texts[entry] : "–";
        html_element(page, strlen(text) > LONG_TEXT ? "td class=long" : "td", "%s", text);
    } else if (isnan(column->numbers[entry])) {
        html_element(page, "td class=n", "–");
    } else if (column->kind == COLUMN_INTEGER) {
        html_element(page, "td class=n", "%.0f", column->numbers[entry]);
    } else {
        html_element(page, "td class=n", "%s", number_short(column->numbers[entry], DIGITS).text);
    }
}

static bool is_blank(const Listing *listing, const Column *column, size_t rows) {
    for (size_t row = 0; row < rows; row++) {
        size_t entry = listing_entry(listing, row);
        if (column->kind == COLUMN_TEXT ? column->texts[entry] != NULL
                                        : !isnan(column->numbers[entry]))
            return false;
    }
    return rows > 0;
}

/* Moves a column forward to the place of another, if both are shown. */
static void move_before(const Column *moved, const Column *other, const Column **shown,
                        size_t count) {
    size_t to = 0;
    while (to < count && shown[to] != other)
        to++;
    for (size_t c = count; c-- > to + 1;)
        if (shown[c] == moved) {
            shown[c] = shown[c - 1];
            shown[c - 1] = moved;
        }
}

/* Files keep these last, where they disturb no script. A reader wants them in sight. */
static void bring_into_sight(const Listing *listing, const Column **shown, size_t count) {
    static const struct {
        const char *key, *before;
    } moves[] = {{"symbol", "gene"}, {"change", "t2_scaled"}, {"peak_time", "t2_scaled"}};
    for (size_t i = 0; i < COUNT_OF(moves); i++)
        move_before(listing_find(listing, moves[i].key), listing_find(listing, moves[i].before),
                    shown, count);
}

void html_listing(Text *page, const Listing *listing, size_t most_rows, const bool *marked,
                  const char *remedy) {
    size_t rows = min_size(listing->row_count, most_rows);
    const Column *shown[MOST_COLUMNS];
    size_t columns = 0, seen = 0;
    for (; seen < listing->column_count && columns < MOST_COLUMNS; seen++)
        if (!is_blank(listing, &listing->columns[seen], rows))
            shown[columns++] = &listing->columns[seen];
    bring_into_sight(listing, shown, columns);
    text_add(page, "<div class=table tabindex=0><table>\n<thead><tr>");
    for (size_t c = 0; c < columns; c++)
        html_element(page, shown[c]->kind == COLUMN_TEXT ? "th" : "th class=n", "%s",
                     shown[c]->key);
    text_add(page, "</tr></thead>\n<tbody>\n");
    for (size_t row = 0; row < rows; row++) {
        size_t entry = listing_entry(listing, row);
        text_add(page, marked && marked[entry] ? "<tr class=marked>" : "<tr>");
        for (size_t c = 0; c < columns; c++)
            add_cell(page, shown[c], entry);
        text_add(page, "</tr>\n");
    }
    text_add(page, "</tbody></table></div>\n");
    if (rows < listing->row_count)
        html_element(page, "p class=aside", "The first %zu of %zu rows. %s", rows,
                     listing->row_count, remedy);
    if (seen < listing->column_count)
        html_element(page, "p class=aside", "The first %zu of %zu columns. %s", seen,
                     listing->column_count, remedy);
}

void html_glossary(Text *page, const Listing *listing, const TableMeaning *glossary) {
    if (!glossary)
        return;
    text_add(page, "<details><summary>What the columns mean</summary><dl>\n");
    const ColumnMeaning *last = NULL;
    for (size_t c = 0; c < listing->column_count; c++) {
        const Column *column = &listing->columns[c];
        const ColumnMeaning *found = glossary_find(glossary, column->key);
        if (!found || found == last || is_blank(listing, column, listing->row_count))
            continue;
        html_element(page, "dt", "%s", found->key);
        html_element(page, "dd", "%s", found->meaning);
        last = found;
    }
    text_add(page, "</dl></details>\n");
}

bool html_figure(Text *page, const Figure *figure, const char *caption, Context *context) {
    AUTO_TEXT Text picture = {0};
    if (!gnuplot_render(figure, (PictureRequest){.format = PICTURE_SVG}, &picture, context))
        return false;
    bool is_svg = picture.length <= LARGEST_SVG;
    if (!is_svg) {
        text_clear(&picture);
        if (!gnuplot_render(figure, (PictureRequest){.format = PICTURE_PNG}, &picture, context))
            return false;
    }
    /* As an image, an SVG runs no script and shares no names with the page. */
    bool is_wide = figure->panel_count > 1 || figure->panels->heat_map;
    text_printf(page, "<figure%s><img alt=\"", is_wide ? " class=wide" : "");
    html_text(page, caption);
    text_printf(page, "\" src=\"data:image/%s;base64,", is_svg ? "svg+xml" : "png");
    text_add_base64(page, picture.bytes, picture.length);
    text_add(page, "\">");
    html_element(page, "figcaption", "%s", caption);
    text_add(page, "</figure>\n");
    return true;
}
