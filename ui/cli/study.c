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

static bool write_all(const StudyPart *part, const Listing *tables, Format format, Text *out,
                      Context *context) {
    size_t count = study_table_count(part);
    if (format == FORMAT_XLSX) {
        WorkbookTab *tabs = ALLOCATE(context, WorkbookTab, count);
        for (size_t i = 0; tabs && i < count; i++)
            tabs[i] = (WorkbookTab){part->tables[i], tables[i], false};
        return allocated(context, NULL) && workbook_write(tabs, count, out, context);
    }
    AUTO_JSON json_t *root = format == FORMAT_JSON ? json_object() : NULL;
    for (size_t i = 0; i < count; i++) {
        if (format == FORMAT_JSON) {
            json_put(root, part->tables[i], json_of_listing(&tables[i], context), context);
            continue;
        }
        if (count > 1)
            text_printf(out, "%s# %s: %s\n", i > 0 ? "\n" : "", part->tables[i], tables[i].title);
        if (!listing_write(&tables[i], part->tables[i], format, out, context))
            return false;
    }
    if (format == FORMAT_JSON)
        json_write(root, out);
    return true;
}

static bool write_tables(const StudyPart *part, const Listing *tables, const char *name,
                         Format format, Text *out, Context *context) {
    size_t i = 0;
    while (name && strcmp(part->tables[i], name) != 0)
        i++;
    return (name ? listing_write(&tables[i], name, format, out, context)
                 : write_all(part, tables, format, out, context)) &&
           allocated(context, NULL);
}

static bool draw(const StudyPart *part, const Listing *tables, PictureRequest picture, Text *out,
                 Context *context) {
    const Figure *figure = part->plot(tables, context);
    return allocated(context, NULL) && gnuplot_render(figure, picture, out, context);
}

static bool names_a_picture(const char *out) {
    AUTO_CONTEXT Context trial = {0};
    PictureFormat format;
    return out && picture_format_of_path(out, &format, &trial) && format != PICTURE_TEXT;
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
    const char *table = command_line->options[OPTION_TABLE];
    bool as_picture =
        format == FORMAT_UNSTATED && names_a_picture(command_line->options[OPTION_OUTPUT]);
    if (!as_picture && command_line->options[OPTION_SIZE])
        return fail(context, FAILURE_USAGE, "--size is for a figure; give -o OUT.png");
    const StudyPart *part;
    PictureRequest picture = {0};
    if (!study_find_part(studies[index], table, as_picture, &part, context) ||
        (as_picture && !command_picture(command_line, &picture, context)))
        return false;
    const char *others = study_other_figures(studies[index], part, context);
    if (as_picture && !table && others)
        add_notice(context, "for the study's other figures, give --table: %s", others);
    if (part->has_one_data_set && request.runs > 1)
        add_notice(context, "%s shows one data set whatever --runs is; --seed draws another",
                   part->tables[0]);

    Listing tables[MOST_STUDY_TABLES] = {0};
    AUTO_TEXT Text text = {0};
    context->job->step = "simulating";
    bool done = part->run(request, tables, context);
    context->job->step = NULL;
    return done && print_messages(command_line, NULL, context) &&
           (as_picture ? draw(part, tables, picture, &text, context)
                       : write_tables(part, tables, table, format, &text, context)) &&
           command_deliver(command_line, &text, context);
}

const Command study_command = {.name = "study",
                               .usage = "STUDY",
                               .summary = "Repeat a paper's simulations; -o OUT.png draws them",
                               .groups = GROUP_STUDY | GROUP_RANDOM | FLAGS_OUTPUT | FLAGS_TABLE,
                               .operand = "STUDY",
                               .item = study_item,
                               .run = run_study};
