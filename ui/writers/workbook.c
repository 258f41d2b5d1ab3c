#include "ui/writers/workbook.h"

#include "src/base/number.h"
#include "ui/writers/packing.h"

#include <math.h>
#include <string.h>

/* Excel's limits. */
enum { MOST_ROWS = 1048576, MOST_COLUMNS = 16384, MOST_CHARACTERS = 32767, DIGITS = 15 };
enum { TALLEST_ROW = 409, LINE_POINTS = 15 };
enum { NARROWEST = 12, WIDEST = 40, WIDEST_PROSE = 110, ROWS_MEASURED = 100, LETTERS = 26 };
/* The places of the formats in STYLES. */
enum { STYLE_TEXT = 1, STYLE_HEADING, STYLE_PROSE, STYLE_DECIMALS, STYLE_POWER };
enum { CONTENT_TYPES, ROOT_RELATIONS, BOOK, BOOK_RELATIONS, BOOK_STYLES, FIRST_WORKSHEET };

#define XML_START "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN_SCHEMA "xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATION_SCHEMA SCHEMAS "officeDocument/2006/relationships"
#define RELATIONS_START XML_START "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define PART_TYPE "ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml."

/* Number format 49 is Text, which holds even after a cell is edited. Prose does without
 * it, as Excel shows a long cell of that format as ####. */
static const char STYLES[] = XML_START
    "<styleSheet " MAIN_SCHEMA
    "><numFmts count=\"1\"><numFmt numFmtId=\"164\" formatCode=\"0.000\"/></numFmts>"
    "<fonts count=\"2\">"
    "<font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"1\"><border/></borders>"
    "<cellStyleXfs count=\"1\"><xf/></cellStyleXfs><cellXfs count=\"6\"><xf xfId=\"0\"/>"
    "<xf numFmtId=\"49\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"49\" fontId=\"1\" xfId=\"0\" applyNumberFormat=\"1\" applyFont=\"1\"/>"
    "<xf xfId=\"0\" applyAlignment=\"1\"><alignment vertical=\"top\" wrapText=\"1\"/></xf>"
    "<xf numFmtId=\"164\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"11\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "</cellXfs><cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/>"
    "</cellStyles></styleSheet>";

/* A spreadsheet reads _x0041_ as the letter A. */
static bool looks_escaped(const char *at) {
    return strncmp(at, "_x", 2) == 0 && strspn(at + 2, "0123456789abcdefABCDEF") == 4 &&
           at[6] == '_';
}

/* False if there are too many characters for a cell. */
static bool add_escaped(Text *xml, const char *text) {
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, text);
    xml->failed |= visible.failed;
    size_t count = 0;
    for (const char *at = text_string(&visible); *at; count++) {
        bool is_escape = looks_escaped(at);
        uint32_t character = utf8_next(&at);
        bool is_outside_xml = character == 0xFFFE || character == 0xFFFF;
        if (is_escape || is_outside_xml)
            text_printf(xml, "_x%04X_", character);
        else if (character == '&' || character == '<' || character == '>' || character == '"')
            text_printf(xml, "&#%u;", character);
        else
            text_add_character(xml, character);
    }
    return count <= MOST_CHARACTERS;
}

typedef struct {
    char text[4];
} ColumnLetters;

static ColumnLetters column_letters(size_t column) {
    ColumnLetters letters = {""};
    for (size_t left = column + 1; left > 0; left = (left - 1) / LETTERS) {
        memmove(letters.text + 1, letters.text, 2);
        letters.text[0] = (char)('A' + (left - 1) % LETTERS);
    }
    return letters;
}

static void start_cell(Text *xml, size_t row, size_t column) {
    text_printf(xml, "<c r=\"%s%zu\"", column_letters(column).text, row + 1);
}

static bool add_text_cell(Text *xml, size_t row, size_t column, int style, const char *text) {
    start_cell(xml, row, column);
    text_printf(xml, " s=\"%d\" t=\"inlineStr\"><is><t xml:space=\"preserve\">", style);
    bool fits = add_escaped(xml, text);
    text_add(xml, "</t></is></c>");
    return fits;
}

/* NA is an empty cell. */
static bool add_cell(Text *xml, const WorkbookTab *tab, size_t row, size_t index) {
    const Listing *listing = &tab->listing;
    int style = tab->is_prose ? STYLE_PROSE : STYLE_TEXT;
    const Column *column = &listing->columns[index];
    if (row == 0)
        return add_text_cell(xml, row, index, STYLE_HEADING, column->key);
    size_t entry = listing_entry(listing, row - 1);
    if (column->kind == COLUMN_TEXT)
        return !column->texts[entry] || add_text_cell(xml, row, index, style, column->texts[entry]);
    double number = column->numbers[entry];
    if (!isfinite(number))
        return isnan(number) ||
               add_text_cell(xml, row, index, style, number_general(number, 1).text);
    start_cell(xml, row, index);
    if (number != round(number)) /* shown briefly, and kept whole */
        text_printf(xml, " s=\"%d\"", fabs(number) < 0.01 ? STYLE_POWER : STYLE_DECIMALS);
    text_printf(xml, "><v>%s</v></c>", number_general(number, DIGITS).text);
    return true;
}

static size_t column_width(const WorkbookTab *tab, size_t index) {
    const Listing *listing = &tab->listing;
    const Column *column = &listing->columns[index];
    bool is_last = index + 1 == listing->column_count;
    size_t width = strlen(column->key) + 2; /* for the filter's button */
    for (size_t row = 0;
         column->kind == COLUMN_TEXT && row < listing->row_count && row < ROWS_MEASURED; row++) {
        const char *text = column->texts[listing_entry(listing, row)];
        width = max_size(width, text ? strlen(text) : 0);
    }
    return min_size(max_size(width + 2, NARROWEST),
                    tab->is_prose && is_last ? WIDEST_PROSE : WIDEST);
}

/* In points. Not every spreadsheet fits a row to its wrapped text. */
static size_t prose_height(const WorkbookTab *tab, size_t row) {
    size_t lines = 1;
    for (size_t c = 0; c < tab->listing.column_count; c++) {
        const Column *column = &tab->listing.columns[c];
        const char *text = column->texts ? column->texts[listing_entry(&tab->listing, row)] : NULL;
        lines = max_size(lines, text ? strlen(text) / column_width(tab, c) + 1 : 1);
    }
    return min_size(lines * LINE_POINTS, TALLEST_ROW);
}

static bool write_worksheet(const WorkbookTab *tab, Text *xml, Context *context) {
    const Listing *listing = &tab->listing;
    if (listing->row_count >= MOST_ROWS || listing->column_count > MOST_COLUMNS)
        return fail(
            context, FAILURE_DATA,
            "the table has %zu rows and %zu columns, and a worksheet holds %d and %d; write "
            "it as .tsv or .csv",
            listing->row_count + 1, listing->column_count, MOST_ROWS, MOST_COLUMNS);
    text_add(xml,
             XML_START "<worksheet " MAIN_SCHEMA "><sheetViews><sheetView workbookViewId=\"0\">"
                       "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" "
                       "state=\"frozen\"/></sheetView></sheetViews>");
    for (size_t c = 0; c < listing->column_count; c++)
        text_printf(xml, "%s<col min=\"%zu\" max=\"%zu\" width=\"%zu\" customWidth=\"1\"/>%s",
                    c == 0 ? "<cols>" : "", c + 1, c + 1, column_width(tab, c),
                    c + 1 == listing->column_count ? "</cols>" : "");
    text_add(xml, "<sheetData>");
    for (size_t row = 0; row <= listing->row_count; row++) {
        text_printf(xml, "<row r=\"%zu\"", row + 1);
        if (tab->is_prose && row > 0)
            text_printf(xml, " ht=\"%zu\" customHeight=\"1\"", prose_height(tab, row - 1));
        text_add_char(xml, '>');
        for (size_t c = 0; c < listing->column_count; c++)
            if (!add_cell(xml, tab, row, c))
                return fail(context, FAILURE_DATA,
                            "row %zu of column '%s' has more than the %d characters that a "
                            "worksheet's cell holds; write the table as .tsv or .csv",
                            row + 1, listing->columns[c].key, MOST_CHARACTERS);
        text_add(xml, "</row>");
        if (!report_progress(context, row, listing->row_count + 1))
            return false;
    }
    text_add(xml, "</sheetData>");
    if (!tab->is_prose && listing->column_count > 0)
        text_printf(xml, "<autoFilter ref=\"A1:%s%zu\"/>",
                    column_letters(listing->column_count - 1).text, listing->row_count + 1);
    text_add(xml, "</worksheet>");
    return true;
}

/* The parts that say what the others are. */
static void write_contents(const WorkbookTab *tabs, size_t count, ZipMember *parts) {
    static const char *const paths[] = {"[Content_Types].xml", "_rels/.rels", "xl/workbook.xml",
                                        "xl/_rels/workbook.xml.rels", "xl/styles.xml"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        parts[i].name = paths[i];
    Text *types = &parts[CONTENT_TYPES].contents, *book = &parts[BOOK].contents;
    Text *relations = &parts[BOOK_RELATIONS].contents;
    text_add(&parts[BOOK_STYLES].contents, STYLES);
    text_add(&parts[ROOT_RELATIONS].contents,
             RELATIONS_START "<Relationship Id=\"book\" Target=\"xl/workbook.xml\" "
                             "Type=\"" RELATION_SCHEMA "/officeDocument\"/></Relationships>");
    text_add(types, XML_START
             "<Types xmlns=\"" SCHEMAS "package/2006/content-types\"><Default Extension=\"rels\" "
             "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
             "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
             "<Override PartName=\"/xl/workbook.xml\" " PART_TYPE "sheet.main+xml\"/>"
             "<Override PartName=\"/xl/styles.xml\" " PART_TYPE "styles+xml\"/>");
    text_add(book, XML_START "<workbook " MAIN_SCHEMA " xmlns:r=\"" RELATION_SCHEMA "\">"
                             "<bookViews><workbookView/></bookViews><sheets>");
    text_add(relations, RELATIONS_START "<Relationship Id=\"styles\" Target=\"styles.xml\" "
                                        "Type=\"" RELATION_SCHEMA "/styles\"/>");
    for (size_t i = 1; i <= count; i++) {
        text_printf(
            types,
            "<Override PartName=\"/xl/worksheets/sheet%zu.xml\" " PART_TYPE "worksheet+xml\"/>", i);
        text_add(book, "<sheet name=\"");
        add_escaped(book, tabs[i - 1].name);
        text_printf(book, "\" sheetId=\"%zu\" r:id=\"rId%zu\"/>", i, i);
        text_printf(relations,
                    "<Relationship Id=\"rId%zu\" Target=\"worksheets/sheet%zu.xml\" "
                    "Type=\"" RELATION_SCHEMA "/worksheet\"/>",
                    i, i);
    }
    text_add(types, "</Types>");
    text_add(book, "</sheets></workbook>");
    text_add(relations, "</Relationships>");
}

bool workbook_write(WorkbookTab *tabs, size_t count, Text *out, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    ZipMember *parts = ARENA_NEW(&scratch, ZipMember, FIRST_WORKSHEET + count);
    settle_tab_names(tabs, count, &context->memory);
    if (!allocated(context, &scratch))
        return false;
    write_contents(tabs, count, parts);
    bool written = true;
    for (size_t i = 0; written && i < count; i++) {
        ZipMember *part = &parts[FIRST_WORKSHEET + i];
        part->name = arena_printf(&scratch, "xl/worksheets/sheet%zu.xml", i + 1);
        written = write_worksheet(&tabs[i], &part->contents, context);
    }
    written = written && allocated(context, &scratch) &&
              zip_pack(parts, FIRST_WORKSHEET + count, out, context);
    for (size_t i = 0; i < FIRST_WORKSHEET + count; i++)
        text_free(&parts[i].contents);
    return written;
}
