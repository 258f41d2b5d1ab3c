#include "ui/cli/picture.h"
#include "ui/studies/studies.h"

#include "ui/cli/command.h"
#include "ui/writers/workbook.h"

#include <string.h>

enum { MOST_RUNS = 1000000, MOST_GENES = 10000000 };

static Item study_item(const Command *command, size_t index) {
    (void)command;
    return studies[index] ? (Item){studies[index]->name, studies[index]->summary} : (Item){0};
}

static bool write_all(const StudyTables *result, Format format, Text *out, Context *context) {
    if (format == FORMAT_XLSX)
        return workbook_write(result->tables, result->names, result->count, out, context);
    AUTO_JSON json_t *root = format == FORMAT_JSON ? json_object() : NULL;
    for (size_t i = 0; i < result->count; i++) {
        if (format == FORMAT_JSON) {
            json_put(root, result->names[i], json_of_listing(&result->tables[i], context), context);
            continue;
        }
        if (result->count > 1)
            text_printf(out, "%s# %s: %s\n", i > 0 ? "\n" : "", result->names[i],
                        result->tables[i].title);
        if (!listing_write(&result->tables[i], result->names[i], format, out, context))
            return false;
    }
    if (format == FORMAT_JSON)
        json_write(root, out);
    return true;
}

static bool write_tables(const StudyTables *result, const char *name, Format format, Text *out,
                         Context *context) {
    size_t i = 0;
    while (name && i < result->count && strcmp(result->names[i], name) != 0)
        i++;
    if (i == result->count)
        return fail(context, FAILURE_USAGE, "--table '%s' is not one of %s", name,
                    list_describe(result->names, result->count, context));
    return (name ? listing_write(&result->tables[i], result->names[i], format, out, context)
                 : write_all(result, format, out, context)) &&
           allocated(context, NULL);
}

static bool run_study(const Command *command, const CommandLine *command_line, Context *context) {
    const Value *values = command_line->settings.values;
    StudyRequest request = {.draws = (size_t)fmax(values[PARAMETER_DRAWS].number, 0),
                            .seed = (uint64_t)values[PARAMETER_SEED].number};
    size_t index;
    Format format;
    if (!command_find_item(command, command_line->operand, "STUDY", &index, context) ||
        !command_format(command_line, &format, context) ||
        !option_count(command_line, OPTION_RUNS, MOST_RUNS, &request.runs, context) ||
        !option_count(command_line, OPTION_GENE_COUNT, MOST_GENES, &request.genes, context))
        return false;
    const StudyKind *study = studies[index];
    const char *out = command_line->options[OPTION_OUTPUT];
    PictureRequest picture = {0};
    AUTO_CONTEXT Context trial = {0};
    bool as_picture = out && format == FORMAT_UNSTATED &&
                      picture_format_of_path(out, &picture.format, &trial) &&
                      picture.format != PICTURE_TEXT;
    if (as_picture && !study->plot)
        return fail(context, FAILURE_USAGE,
                    "this study has no figure; write it as .tsv, .csv or .json");

    StudyTables result = {0};
    AUTO_TEXT Text text = {0};
    if (!study->run(request, &result, context) || !print_messages(command_line, NULL, context))
        return false;
    const Figure *figure = as_picture ? study->plot(&result, context) : NULL;
    bool written =
        as_picture
            ? allocated(context, NULL) && gnuplot_render(figure, picture, &text, context)
            : write_tables(&result, command_line->options[OPTION_TABLE], format, &text, context);
    return written && command_deliver(command_line, &text, context);
}

const Command study_command = {.name = "study",
                               .usage = "STUDY",
                               .summary = "Repeat a paper's simulation study",
                               .groups = GROUP_STUDY | GROUP_RANDOM | FLAGS_OUTPUT | FLAGS_TABLE,
                               .operand = "STUDY",
                               .item = study_item,
                               .run = run_study};
