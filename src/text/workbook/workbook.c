#include "src/text/workbook/workbook.h"

#include "src/base/growth.h"
#include "src/text/limits.h"
#include "src/text/words.h"
#include "src/text/workbook/xml.h"

#include <stdlib.h>
#include <string.h>

static void open_in_workbook(XmlWalk *walk, const char *tag, const char **attributes) {
    Workbook *book = walk->user_data;
    if (strcmp(tag, "workbookPr") == 0)
        book->counts_from_1904 |= is_among(xml_attribute(attributes, "date1904"), "1 true");
    if (strcmp(tag, "sheet") != 0)
        return;
    book->worksheets =
        with_room(&book->memory, book->worksheets, book->worksheet_count, sizeof(Worksheet));
    walk->done = !book->worksheets;
    if (book->worksheet_count == WORKSHEET_LIMIT)
        walk->problem = "it has more worksheets than the limit";
    else if (book->worksheets)
        book->worksheets[book->worksheet_count++] =
            (Worksheet){.name = arena_copy(&book->memory, xml_attribute(attributes, "name")),
                        .relation = arena_copy(&book->memory, xml_attribute(attributes, "id")),
                        .hidden = strstr(xml_attribute(attributes, "state"), "idden") != NULL};
}

static void open_in_relations(XmlWalk *walk, const char *tag, const char **attributes) {
    Workbook *book = walk->user_data;
    if (strcmp(tag, "Relationship") != 0 || strstr(xml_attribute(attributes, "Type"), "chartsheet"))
        return;
    const char *target = xml_attribute(attributes, "Target");
    for (size_t s = 0; s < book->worksheet_count; s++)
        if (strcmp(book->worksheets[s].relation, xml_attribute(attributes, "Id")) == 0)
            book->worksheets[s].member = target[0] == '/'
                                             ? arena_copy(&book->memory, target + 1)
                                             : arena_printf(&book->memory, "xl/%s", target);
}

typedef struct {
    Workbook *book;
    bool in_reading_aid; /* the pronunciation of Japanese text */
} Strings;

static void open_in_strings(XmlWalk *walk, const char *tag, const char **attributes) {
    (void)attributes;
    Strings *strings = walk->user_data;
    strings->in_reading_aid |= strcmp(tag, "rPh") == 0;
    walk->collecting = strcmp(tag, "t") == 0 && !strings->in_reading_aid;
}

static void close_in_strings(XmlWalk *walk, const char *tag) {
    Strings *strings = walk->user_data;
    Workbook *book = strings->book;
    walk->collecting = false;
    strings->in_reading_aid &= strcmp(tag, "rPh") != 0;
    if (strcmp(tag, "si") != 0)
        return;
    book->strings = with_room(&book->memory, book->strings, book->string_count, sizeof(char *));
    walk->done = !book->strings;
    if (book->strings)
        book->strings[book->string_count++] = arena_copy(&book->memory, text_string(&walk->text));
    text_clear(&walk->text);
}

typedef struct {
    Workbook *book;
    NameIndex own_formats; /* the workbook's own, by their numbers */
    NumberStyle *own_styles;
    bool in_cell_styles;
} Styles;

static void add_own_format(Styles *styles, const char *number, const char *code) {
    Arena *memory = &styles->book->memory;
    if (name_index_find(&styles->own_formats, number) != NO_INDEX)
        return;
    styles->own_styles =
        with_room(memory, styles->own_styles, styles->own_formats.count, sizeof(NumberStyle));
    if (styles->own_styles)
        styles->own_styles[name_index_add(&styles->own_formats, arena_copy(memory, number))] =
            style_of_code(code);
}

static void open_in_styles(XmlWalk *walk, const char *tag, const char **attributes) {
    Styles *styles = walk->user_data;
    Workbook *book = styles->book;
    const char *format = xml_attribute(attributes, "numFmtId");
    if (strcmp(tag, "numFmt") == 0)
        add_own_format(styles, format, xml_attribute(attributes, "formatCode"));
    styles->in_cell_styles |= strcmp(tag, "cellXfs") == 0;
    if (styles->in_cell_styles && strcmp(tag, "xf") == 0 && !book->memory.failed) {
        book->styles =
            with_room(&book->memory, book->styles, book->style_count, sizeof(NumberStyle));
        size_t own = name_index_find(&styles->own_formats, format);
        if (book->styles)
            book->styles[book->style_count++] = own == NO_INDEX
                                                    ? style_built_in(strtol(format, NULL, 10))
                                                    : styles->own_styles[own];
    }
    walk->done = book->memory.failed;
}

static bool open_archive(Input *input, Workbook *book, Context *context) {
    char block[4096];
    for (size_t got = 1; got > 0; text_add_bytes(&book->bytes, block, got)) {
        if (book->bytes.failed)
            return fail_memory(context);
        if (max_size(book->bytes.length, input->size) > MIB(WORKBOOK_LIMIT_MIB))
            return fail(context, FAILURE_DATA,
                        "%s: is larger than the limit of %d MiB; save the table as text",
                        book->name, WORKBOOK_LIMIT_MIB);
        if (!input_read(input, block, sizeof block, &got, context))
            return false;
    }
    zip_source_t *source = zip_source_buffer_create(book->bytes.bytes, book->bytes.length, 0, NULL);
    if (!source)
        return fail_memory(context);
    book->archive = zip_open_from_source(source, ZIP_RDONLY, NULL);
    if (!book->archive) {
        zip_source_free(source);
        return fail(context, FAILURE_DATA,
                    "%s: the workbook is damaged or cut short; copy it again", book->name);
    }
    return zip_name_locate(book->archive, "xl/workbook.xml", ZIP_FL_NOCASE) >= 0 ||
           fail(context, FAILURE_DATA,
                "%s: this zip archive is not an .xlsx workbook; unpack it, or save the table as "
                ".xlsx or as text",
                book->name);
}

bool workbook_open(Input *input, Workbook *book, Context *context) {
    book->name = input->name;
    if (!open_archive(input, book, context))
        return false;
    Strings strings = {.book = book};
    Styles styles = {.book = book, .own_formats = {.memory = &book->memory}};
    struct {
        const char *member;
        bool needed;
        XmlWalk walk;
    } steps[] = {
        {"xl/workbook.xml", true, {.open = open_in_workbook, .user_data = book}},
        {"xl/_rels/workbook.xml.rels", true, {.open = open_in_relations, .user_data = book}},
        {"xl/sharedStrings.xml",
         false,
         {.open = open_in_strings, .close = close_in_strings, .user_data = &strings}},
        {"xl/styles.xml", false, {.open = open_in_styles, .user_data = &styles}},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (!xml_walk(book->archive, book->name, steps[i].member, steps[i].needed, &steps[i].walk,
                      context) ||
            !allocated(context, &book->memory))
            return false;
    return true;
}

void workbook_close(Workbook *book) {
    if (book->archive)
        zip_discard(book->archive);
    text_free(&book->bytes);
    arena_free(&book->memory);
}
