#include "ui/tables/output.h"

#include "src/base/file.h"
#include "ui/tables/glossary.h"
#include "ui/writers/delimited.h"
#include "ui/writers/result_file.h"
#include "ui/writers/workbook.h"

#include <string.h>
#include <strings.h>

const TableKind *output_table(const Output *output, const char *name) {
    const TableKind *table = output->tables;
    while (table[1].name && strcmp(table->name, name) != 0)
        table++;
    return table;
}

Format format_named(const char *name) {
    static const char *const names[] = {"", "tsv", "csv", "json", "xlsx"};
    for (size_t i = 1; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return (Format)i;
    return FORMAT_UNSTATED;
}

Format format_of_path(const char *path, Arena *memory) {
    return format_named(path_extension(path_unpacked(path, memory)));
}

bool listing_write(const Listing *listing, const char *name, Format format, Text *out,
                   Context *context) {
    if (format == FORMAT_XLSX)
        return workbook_write(&(WorkbookTab){name, *listing, false}, 1, out, context);
    if (format != FORMAT_JSON)
        return listing_write_delimited(listing, format == FORMAT_CSV ? ',' : '\t', out, context);
    AUTO_JSON json_t *rows = json_of_listing(listing, context);
    json_write(rows, out);
    return true;
}

static bool write_whole_json(const Output *output, Analysis *analysis, Text *out,
                             Context *context) {
    AUTO_JSON json_t *root = json_object();
    if (!output->fill_json(analysis, root, context) || !allocated(context, NULL))
        return false;
    json_write(root, out);
    return true;
}

static bool write_table(const TableKind *table, Format format, Analysis *analysis, Text *out,
                        Context *context) {
    if (table->write)
        return table->write(analysis, out, context);
    Listing listing = {0};
    if (!table->build(analysis, &listing, context) || !allocated(context, NULL))
        return false;
    return listing_write(&listing, table->name, format, out, context);
}

bool output_write(const Output *output, const TableKind *table, Format format, Analysis *analysis,
                  Text *out, Context *context) {
    bool written;
    if (!table && format == FORMAT_JSON)
        written = write_whole_json(output, analysis, out, context);
    else if (!table && format == FORMAT_UNSTATED && output->write_plain)
        written = output->write_plain(analysis, out, context);
    else
        written = write_table(table ? table : output->tables, format, analysis, out, context);
    return written && (out->failed ? fail_memory(context) : allocated(context, NULL));
}

/* Of a table that writes itself, as TSV. Only the keys are set. */
static bool list_heads(const TableKind *table, Analysis *analysis, Listing *listing,
                       Context *context) {
    AUTO_TEXT Text text = {0};
    if (!table->write(analysis, &text, context))
        return false;
    for (const char *at = text_string(&text); *at && *at != '\n'; at += *at == '\t') {
        size_t length = strcspn(at, "\t\n");
        listing_add(listing, (Column){.key = arena_copy_bytes(&context->memory, at, length)},
                    context);
        at += length;
    }
    return !text.failed || fail_memory(context);
}

bool output_explain(const Output *output, const TableKind *table, Format format, Analysis *analysis,
                    Text *out, Context *context) {
    table = table ? table : output->tables;
    const TableMeaning *glossary = glossary_of(output->command, table->name);
    if (table->write && !glossary)
        return fail(context, FAILURE_USAGE,
                    "--table %s has no column heads to explain; leave out --explain", table->name);
    Listing listing = {0}, meanings;
    bool built = table->write ? list_heads(table, analysis, &listing, context)
                              : table->build(analysis, &listing, context);
    return built && allocated(context, NULL) &&
           glossary_list(glossary, &listing, &meanings, context) &&
           listing_write(&meanings, "columns", format, out, context) &&
           (out->failed ? fail_memory(context) : allocated(context, NULL));
}
