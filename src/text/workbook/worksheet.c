#include "src/text/workbook/worksheet.h"

#include "src/base/number.h"
#include "src/text/limits.h"
#include "src/text/number_scan.h"
#include "src/text/workbook/xml.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    EXCEL_ROWS = 1048576,
    EXCEL_COLUMNS = 16384,
    DAYS_FROM_1900_TO_1970 = 25569,
    DAYS_FROM_1904_TO_1970 = 24107
};

typedef enum {
    HOLDS_NUMBER,
    HOLDS_DATE,
    HOLDS_CLOCK,
    HOLDS_TEXT,
    HOLDS_STRING_NUMBER,
    HOLDS_TRUTH
} Holds;

typedef struct {
    const Workbook *book;
    Text out;
    size_t rows_left;
    size_t row, column;                 /* of the current cell, from 1 */
    size_t written_row, written_column; /* where `out` ends */
    Holds holds;
    bool has_formula, in_reading_aid;
} Conversion;

static Holds holds_of(const Workbook *book, const char **attributes) {
    const char *type = xml_attribute(attributes, "t");
    if (type[0] && strcmp(type, "n") != 0) {
        if (strcmp(type, "s") == 0)
            return HOLDS_STRING_NUMBER;
        return strcmp(type, "b") == 0 ? HOLDS_TRUTH : HOLDS_TEXT;
    }
    size_t style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    static const Holds by_style[] = {
        [STYLE_NUMBER] = HOLDS_NUMBER, [STYLE_DATE] = HOLDS_DATE, [STYLE_CLOCK] = HOLDS_CLOCK};
    return style < book->style_count ? by_style[book->styles[style]] : HOLDS_NUMBER;
}

static void open_tag(XmlWalk *walk, const char *tag, const char **attributes) {
    Conversion *worksheet = walk->user_data;
    if (strcmp(tag, "row") == 0) {
        const char *number = xml_attribute(attributes, "r");
        worksheet->row = number[0] ? strtoul(number, NULL, 10) : worksheet->row + 1;
        worksheet->column = 0;
    } else if (strcmp(tag, "c") == 0) {
        size_t column = 0;
        for (const char *at = xml_attribute(attributes, "r");
             *at >= 'A' && *at <= 'Z' && column <= EXCEL_COLUMNS; at++)
            column = column * 26 + (size_t)(*at - 'A' + 1);
        worksheet->column = column ? column : worksheet->column + 1;
        worksheet->holds = holds_of(worksheet->book, attributes);
        worksheet->has_formula = false;
        text_clear(&walk->text);
    }
    worksheet->has_formula |= strcmp(tag, "f") == 0;
    worksheet->in_reading_aid |= strcmp(tag, "rPh") == 0;
    walk->collecting =
        strcmp(tag, "v") == 0 || (strcmp(tag, "t") == 0 && !worksheet->in_reading_aid);
}

/* The character that "_x000D_" stands for, if that is at `at`; else 0. */
static uint32_t escaped_at(const char *at) {
    if (at[0] != '_' || at[1] != 'x' || strspn(at + 2, "0123456789abcdefABCDEF") != 4 ||
        at[6] != '_')
        return 0;
    uint32_t character = (uint32_t)strtoul(at + 2, NULL, 16);
    return character >= 0xD800 && character < 0xE000 ? 0 : character;
}

static void add_text(Text *out, const char *text) {
    text_add_char(out, '"');
    for (; *text; text++) {
        uint32_t escaped = escaped_at(text);
        char byte = (char)(escaped ? escaped : (unsigned char)*text);
        text += escaped ? strlen("x000D_") : 0;
        if (escaped >= 0x80)
            text_add_character(out, escaped);
        else if (byte == '"')
            text_add(out, "\"\"");
        else
            text_add_char(out, (char)(strchr("\t\r\n", byte) ? ' ' : byte));
    }
    text_add_char(out, '"');
}

/* Spreadsheets turn the gene SEPT2 and the number 1.5 into dates. Neither may pass as a number. */
static void add_date(Text *out, const char *serial, bool from_1904) {
    double days = 0;
    struct tm date = {0};
    bool is_date = number_scan(serial, '.', &days) && days >= 0 && days < 3e6;
    /* The count from 1900 has a 29 February, which that year lacked. */
    double since_1970 =
        floor(days) - (from_1904 ? DAYS_FROM_1904_TO_1970 : DAYS_FROM_1900_TO_1970 - (days < 60));
    time_t seconds = is_date ? (time_t)since_1970 * 86400 : 0;
    if (is_date && gmtime_r(&seconds, &date))
        text_printf(out, "%04d-%02d-%02d", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
    else
        add_text(out, serial);
}

/* 0:30 is kept as a 48th of a day. */
static void add_clock(Text *out, const char *serial) {
    double days = 0;
    if (number_scan(serial, '.', &days) && fabs(days) < 3e6)
        text_printf(out, "%s h", number_general(round(days * 864e5) / 36e5, 10).text);
    else
        add_text(out, serial);
}

/* A fourth decimal keeps 1.234 from being taken for 1234 among text with decimal commas. */
static void add_number(Text *out, const char *text) {
    const char *point = strchr(text, '.');
    if (text[strspn(text, "0123456789.eE+-")])
        add_text(out, text);
    else
        text_add(out, text);
    if (point && strspn(point + 1, "0123456789") == 3 && !point[4])
        text_add_char(out, '0');
}

static const char *move_to_cell(Conversion *worksheet) {
    if (worksheet->row > EXCEL_ROWS || worksheet->column > EXCEL_COLUMNS ||
        worksheet->row < worksheet->written_row ||
        (worksheet->row == worksheet->written_row &&
         worksheet->column <= worksheet->written_column))
        return "its cells are out of order";
    if (worksheet->out.length > MIB(WORKBOOK_LIMIT_MIB))
        return "its text is longer than the limit";
    if (worksheet->row > worksheet->written_row) {
        worksheet->written_column = 0;
        worksheet->rows_left--;
    }
    for (; worksheet->written_row < worksheet->row; worksheet->written_row++)
        text_add_char(&worksheet->out, '\n');
    for (; worksheet->written_column < worksheet->column; worksheet->written_column++)
        text_add(&worksheet->out, worksheet->written_column ? "\t" : "");
    return NULL;
}

static void close_tag(XmlWalk *walk, const char *tag) {
    Conversion *worksheet = walk->user_data;
    const char *text = text_string(&walk->text);
    walk->collecting = false;
    worksheet->in_reading_aid &= strcmp(tag, "rPh") != 0;
    walk->done = worksheet->out.failed || (worksheet->rows_left == 0 && strcmp(tag, "row") == 0);
    bool uncalculated = worksheet->has_formula && !text[0] && worksheet->holds != HOLDS_TEXT;
    if (strcmp(tag, "c") != 0 || (!text[0] && !uncalculated) ||
        (walk->problem = move_to_cell(worksheet)))
        return;
    size_t string = strtoul(text, NULL, 10);
    if (uncalculated)
        add_text(&worksheet->out, "=formula never calculated");
    else if (worksheet->holds == HOLDS_NUMBER)
        add_number(&worksheet->out, text);
    else if (worksheet->holds == HOLDS_DATE)
        add_date(&worksheet->out, text, worksheet->book->counts_from_1904);
    else if (worksheet->holds == HOLDS_CLOCK)
        add_clock(&worksheet->out, text);
    else if (worksheet->holds == HOLDS_TRUTH)
        text_add(&worksheet->out, text[0] == '0' ? "FALSE" : "TRUE");
    else if (worksheet->holds == HOLDS_TEXT)
        add_text(&worksheet->out, text);
    else if (string < worksheet->book->string_count)
        add_text(&worksheet->out, worksheet->book->strings[string]);
    else
        walk->problem = "a cell's text is absent";
}

bool worksheet_lines(Workbook *book, size_t worksheet, size_t most_rows, Lines *lines,
                     Context *context) {
    Conversion conversion = {.book = book, .rows_left = most_rows, .written_row = 1};
    XmlWalk walk = {.open = open_tag, .close = close_tag, .user_data = &conversion};
    const char *member = book->worksheets[worksheet].member;
    bool walked = !member || xml_walk(book->archive, book->name, member, true, &walk, context);
    text_add_char(&conversion.out, '\n');
    const char *name = arena_printf(&book->memory, "%s, worksheet '%.60s'", book->name,
                                    book->worksheets[worksheet].name);
    lines_from_worksheet(name, &conversion.out, lines);
    return walked && (!lines->buffer.failed || fail_memory(context)) &&
           allocated(context, &book->memory);
}
