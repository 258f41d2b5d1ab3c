#include "ui/report/html_table.h"

#include "src/base/number.h"
#include "ui/report/html.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 200, FIRST_ROWS = 100, DIGITS = 4, LONG_TEXT = 40 };
enum { PRINTED_COLUMNS = 16 }; /* as in the style */

typedef struct {
    const Column *all[MOST_COLUMNS];
    size_t count;
    const Column *naming; /* the first of text: it stays in sight as the others scroll by */
} ShownColumns;

/* Such a cell may name hundreds, so the style cuts it at one line. A search still finds them. */
static bool lists_genes(const Column *column) {
    return strcmp(column->key, "genes") == 0 || strcmp(column->key, "symbols") == 0;
}

/* Most cells are numbers, and there may be a million, so those have no class and no end tag. */
static void add_cell(Text *page, const Column *column, size_t entry, bool is_naming) {
    if (column->kind == COLUMN_TEXT) {
        const char *text = column->texts[entry] ? column->texts[entry] : "–";
        text_add(page, lists_genes(column)        ? "<td class=\"t list\">"
                       : strlen(text) > LONG_TEXT ? "<td class=\"t long\">"
                       : is_naming                ? "<td class=\"t name\">"
                                                  : "<td class=t>");
        html_text(page, text);
        return;
    }
    double number = column->numbers[entry];
    text_add(page, "<td>");
    if (isnan(number))
        text_add(page, "–");
    else if (column->kind == COLUMN_INTEGER)
        text_printf(page, "%.0f", number);
    else
        text_add(page, number_short(number, DIGITS).text);
}

static bool is_blank(const Listing *listing, const Column *column, size_t rows) {
    for (size_t row = 0; row < rows; row++) {
        size_t entry = listing_entry(listing, row);
        if (column->kind == COLUMN_TEXT ? column->texts[entry] && *column->texts[entry]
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
    } moves[] = {{"symbol", "gene"},  {"change", "t2_scaled"},  {"peak_time", "t2_scaled"},
                 {"moves", "time"},   {"folded", "time"},       {"q_value", "folded"},
                 {"shift", "folded"}, {"description", "moves"}, {"symbols", "genes"}};
    for (size_t i = 0; i < COUNT_OF(moves); i++)
        move_before(listing_find(listing, moves[i].key), listing_find(listing, moves[i].before),
                    shown, count);
}

static void add_head(Text *page, const ShownColumns *shown) {
    text_add(page, "<thead><tr>");
    for (size_t c = 0; c < shown->count; c++) {
        const Column *column = shown->all[c];
        html_element(page,
                     column->kind != COLUMN_TEXT ? "th class=n"
                     : column == shown->naming   ? "th class=name"
                                                 : "th",
                     "%s", column->key);
    }
    text_add(page, "</tr></thead>\n");
}

static void add_row(Text *page, const ShownColumns *shown, size_t entry, TableLook look) {
    bool marked = look.marked && look.marked[entry], faint = look.faint && look.faint[entry];
    text_add(page, marked && faint ? "<tr class=\"marked faint\">"
                   : marked        ? "<tr class=marked>"
                   : faint         ? "<tr class=faint>"
                                   : "<tr>");
    for (size_t c = 0; c < shown->count; c++)
        add_cell(page, shown->all[c], entry, shown->all[c] == shown->naming);
    text_add(page, "</tr>\n");
}

/* A browser would take seconds to lay out thousands of rows, so the later ones start hidden. The
 * script shows them as they are wanted; without it, opening the fold does. */
static void add_table(Text *page, const Listing *listing, const ShownColumns *shown, size_t rows,
                      TableLook look) {
    text_printf(page, "<div%s style=\"--columns:%zu\">", look.is_whole ? " class=whole" : "",
                min_size(shown->count, PRINTED_COLUMNS));
    if (shown->count > PRINTED_COLUMNS)
        html_element(page, "p class=\"aside printed\"", "The first %d of %zu columns fit on paper.",
                     PRINTED_COLUMNS, shown->count);
    if (rows > FIRST_ROWS)
        text_printf(page,
                    "<details class=more><summary>All %zu rows, and not only the first "
                    "%d</summary></details>",
                    rows, FIRST_ROWS);
    text_add(page, "<div class=table tabindex=0><table>\n");
    add_head(page, shown);
    text_add(page, "<tbody>\n");
    for (size_t row = 0; row < rows; row++) {
        text_add(page, row == FIRST_ROWS ? "</tbody><tbody class=rest>\n" : "");
        add_row(page, shown, listing_entry(listing, row), look);
    }
    text_add(page, "</tbody></table></div></div>\n");
}

void html_listing(Text *page, const Listing *listing, TableLook look) {
    size_t rows = min_size(listing->row_count, look.most_rows ? look.most_rows : SIZE_MAX);
    ShownColumns shown = {0};
    size_t seen = 0;
    for (; seen < listing->column_count && shown.count < MOST_COLUMNS; seen++)
        if (!is_blank(listing, &listing->columns[seen], rows))
            shown.all[shown.count++] = &listing->columns[seen];
    bring_into_sight(listing, shown.all, shown.count);
    for (size_t c = shown.count; c-- > 0;)
        if (shown.all[c]->kind == COLUMN_TEXT && c < 2)
            shown.naming = shown.all[c];
    add_table(page, listing, &shown, rows, look);
    const char *remedy = look.remedy ? look.remedy : "";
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
    const ColumnMeaning *told[MOST_COLUMNS];
    size_t count = 0;
    for (size_t c = 0; c < listing->column_count && count < MOST_COLUMNS; c++) {
        const Column *column = &listing->columns[c];
        const ColumnMeaning *found = glossary_find(glossary, column->key);
        size_t at = 0;
        while (at < count && told[at] != found)
            at++;
        if (!found || at < count || is_blank(listing, column, listing->row_count))
            continue;
        html_element(page, "dt", "%s", found->key);
        html_element(page, "dd", "%s", found->meaning);
        told[count++] = found;
    }
    text_add(page, "</dl></details>\n");
}
