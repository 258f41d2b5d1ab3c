#include "ui/report/report.h"

#include "src/stages/data/subset.h"
#include "ui/report/html.h"
#include "ui/report/writer.h"

#include <string.h>

static void add_methods(Text *page, const Methods *methods) {
    for (const char *at = text_string(&methods->words); *at; at += *at == '\n') {
        int length = (int)strcspn(at, "\n");
        html_element(page, "p", "%.*s", length, at);
        text_add_char(page, '\n');
        at += length;
    }
    text_add(page, methods->cited_count ? "<h3>References</h3>\n<ul class=aside>\n" : "");
    for (size_t i = 0; i < methods->cited_count; i++)
        html_element(page, "li", "%s", methods->cited[i]->full);
    text_add(page, methods->cited_count ? "</ul>\n" : "");
    page->failed |= methods->words.failed;
}

static void add_provenance(Report *report) {
    Listing settings = settings_listing(&report->used, report->session, &report->snapshot->settings,
                                        report->context);
    Listing inputs = inputs_listing(&report->session->experiment, report->context);
    text_add(&report->body, "<div class=whole>");
    html_listing(&report->body, &settings, SIZE_MAX, NULL, "");
    text_add(&report->body, "</div>\n");
    if (inputs.row_count == 0)
        return;
    text_add(&report->body, "<h3>Inputs</h3>\n");
    html_listing(&report->body, &inputs, SIZE_MAX, NULL, "");
}

static void add_closing_sections(Report *report) {
    Text *body = &report->body;
    text_add(&report->contents, "<dt><a href=\"#methods\">Methods</a></dt>"
                                "<dd>What was done, with references.</dd>"
                                "<dt><a href=\"#settings\">Settings</a></dt>"
                                "<dd>The values in use, and the inputs’ checksums.</dd>");
    describe_draws(&report->snapshot->settings, &report->methods);
    text_add(body, "<section id=methods>\n<h2>Methods</h2>\n");
    add_methods(body, &report->methods);
    text_add(body, "</section>\n<section id=settings>\n<h2>Settings</h2>\n");
    add_provenance(report);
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
    describe_subset(&report->base, &report->methods);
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
