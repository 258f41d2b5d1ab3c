#include "ui/report/report.h"

#include "src/base/file.h"
#include "src/stages/data/subset.h"
#include "ui/report/html.h"
#include "ui/report/writer.h"

#include <string.h>

static void add_inputs(Report *report) {
    const Session *session = report->session;
    Context *context = report->context;
    Listing files = {.row_count = session->experiment.file_count};
    const char **names = listing_new_texts(&files, "file", context);
    double *sizes = listing_new_integers(&files, "bytes", context);
    const char **sums = listing_new_texts(&files, "crc32", context);
    for (size_t i = 0; !context->memory.failed && i < files.row_count; i++) {
        const InputFile *file = &session->experiment.files[i];
        names[i] = strcmp(file->path, "-") == 0 ? "standard input" : path_name(file->path);
        sizes[i] = (double)file->bytes;
        sums[i] = arena_printf(&context->memory, "%08x", (unsigned)file->crc32);
    }
    if (context->memory.failed || files.row_count == 0)
        return;
    text_add(&report->body, "<h3>Inputs</h3>\n");
    html_listing(&report->body, &files, SIZE_MAX, NULL, "");
}

/* Those that were set, and those that some result depends on. */
static void add_settings(Report *report) {
    Context *context = report->context;
    Listing table = {.row_count = PARAMETER_COUNT + LOAD_OPTION_COUNT};
    const char **flags = listing_new_texts(&table, "setting", context);
    const char **values = listing_new_texts(&table, "value", context);
    const char **meanings = listing_new_texts(&table, "meaning", context);
    size_t row = 0;
    if (context->memory.failed)
        return;
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++) {
        values[row] = report->session->command_line.load.options[i];
        flags[row] = arena_printf(&context->memory, "--%s", load_options[i].name);
        meanings[row] = load_options[i].meaning;
        row += values[row] && !load_options[i].is_path;
    }
    Analysis asked = {.settings = report->snapshot->settings};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value value = asked.settings.values[id];
        if (!report->is_used[id] && value_is_default(id, value))
            continue;
        flags[row] = arena_printf(&context->memory, "--%s", parameters[id].name);
        values[row] = value_in_words(&asked, id, &context->memory);
        if (report->chosen[id] && value_is_automatic(id, value))
            values[row] = report->chosen[id];
        meanings[row++] = parameters[id].meaning;
    }
    table.row_count = row;
    text_add(&report->body, "<div class=whole>");
    html_listing(&report->body, &table, SIZE_MAX, NULL, "");
    text_add(&report->body, "</div>\n");
}

static void add_closing_sections(Report *report) {
    Text *body = &report->body;
    text_add(&report->contents, "<dt><a href=\"#methods\">Methods</a></dt>"
                                "<dd>What was done, with references.</dd>"
                                "<dt><a href=\"#settings\">Settings</a></dt>"
                                "<dd>The values in use, and the inputs’ checksums.</dd>");
    text_printf(&report->methods.words, "Random draws started from the seed %.0f.",
                report->snapshot->settings.values[PARAMETER_SEED].number);
    text_add(body, "<section id=methods>\n<h2>Methods</h2>\n");
    html_methods(body, &report->methods);
    text_add(body, "</section>\n<section id=settings>\n<h2>Settings</h2>\n");
    add_settings(report);
    add_inputs(report);
    text_add(body, "</section>\n");
}

static void add_page(Report *report, const Dataset *data, Text *out) {
    const Experiment *experiment = &report->session->experiment;
    AUTO_TEXT Text summary = {0};
    dataset_add_summary(&summary, data);
    text_add(out, "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
                  "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n"
                  "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
                  "img-src data:; style-src 'unsafe-inline'\">\n");
    html_element(out, "title", "%s – genetempo report", experiment->name);
    text_printf(out, "\n<style>\n%s</style>\n</head>\n<body>\n<header>", report_style);
    html_element(out, "p class=kicker", PACKAGE_STRING " report");
    html_element(out, "h1", "%s", experiment->name);
    html_element(out, "p", "%s", text_string(&summary));
    text_printf(out, "</header>\n<nav><dl>%s</dl></nav>\n<main>\n", text_string(&report->contents));
    if (report->no_gnuplot) {
        html_element(out, "p class=warning", "Figures are missing: %s.", report->no_gnuplot);
        add_notice(report->context, "the report lacks figures: %s", report->no_gnuplot);
    }
    if (session_design_is_edited(report->session, report->snapshot->settings.design))
        html_element(out, "p class=warning",
                     "The design was edited, and the table of samples shows it as it was used. To "
                     "repeat a command of this report, name the saved analysis as its file.");
    text_printf(out, "%s</main>\n</body>\n</html>\n", text_string(&report->body));
    out->failed |= summary.failed || report->contents.failed || report->body.failed;
}

static bool write_all(Report *report, Text *out) {
    Context *context = report->context;
    const Subset *subset = analysis_require(&report->base, &subset_stage, context);
    if (!subset)
        return false;
    report->marked = genes_of_rows(subset->data, report->snapshot->marked, context);
    report->is_marked = ALLOCATE(context, bool, subset->data->gene_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < report->marked.count; i++)
        report->is_marked[report->marked.genes[i]] = true;
    report_add_messages(report, messages_in_force(report->session, &report->snapshot->settings,
                                                  report->session->messages, &context->memory));
    describe_data(&report->base, &report->methods);
    for (const Section *section = sections; section->id; section++)
        if (!report_add_section(report, section))
            return false;
    add_closing_sections(report);
    add_page(report, subset->data, out);
    return out->failed ? fail_memory(context) : allocated(context, NULL);
}

bool report_write(const Session *session, const Snapshot *snapshot, Text *out, Context *context) {
    Report report = {session, snapshot, analysis_start(&session->experiment, &snapshot->settings),
                     .context = context};
    bool written = write_all(&report, out);
    for (size_t i = 0; i < report.told.count; i++)
        if (report.told.items[i].kind == MESSAGE_WARNING &&
            !messages_contain(session->messages, report.told.items[i].text))
            messages_add(&context->messages, report.told.items[i], &context->memory);
    analysis_free(&report.base);
    text_free(&report.contents);
    text_free(&report.body);
    text_free(&report.methods.words);
    return written;
}
