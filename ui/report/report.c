#include "ui/report/report.h"

#include "plots/figures/parts/wording.h"
#include "src/stages/data/subset.h"
#include "ui/report/html.h"
#include "ui/report/html_table.h"
#include "ui/report/script.h"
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
    html_listing(&report->body, &settings, (TableLook){.is_whole = true});
    if (inputs.row_count == 0)
        return;
    text_add(&report->body, "<h3>Inputs</h3>\n");
    html_listing(&report->body, &inputs, (TableLook){0});
}

static void add_closing_sections(Report *report) {
    Text *body = &report->body;
    text_add(&report->findings, "<dt><a href=\"#methods\">Methods</a></dt>"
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

/* A link to a section that was left out leads here. */
static void add_omissions(const Report *report, Text *out) {
    AUTO_TEXT Text titles = {0};
    for (const Section *section = sections; section->id; section++)
        if (report->contents.wanted[section - sections] == WANTED_NOT && !section->only_in_use &&
            !(section->lacks && section->lacks(report->snapshot, &report->base)))
            text_printf(&titles, "%s<span id=%s>%s (%s)</span>", titles.length ? ", " : "",
                        section->id, section->title, section->id);
    if (titles.length > 0)
        text_printf(out,
                    "<p class=aside>Left out: %s. For these, give <code>--sections " ALL_SECTIONS
                    "</code> or their names, or in the explorer press R and choose every "
                    "method.</p>",
                    text_string(&titles));
    out->failed |= titles.failed;
}

/* A figure's text reaches the report only where it names its kind. A bare title is the page's. */
static const char *own_title(const Settings *settings, Context *context) {
    static const ParameterId labels[] = {PARAMETER_X_LABEL, PARAMETER_Y_LABEL};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        if (wording_of(settings->values[labels[i]].text, ANY_FIGURE, context))
            add_notice(context,
                       "--%s had no effect, as a report has many figures; name the kind, as in "
                       "--%s 'gene=TEXT'",
                       parameters[labels[i]].name, parameters[labels[i]].name);
    const char *title = wording_of(settings->values[PARAMETER_TITLE].text, ANY_FIGURE, context);
    return title && strcmp(title, "none") != 0 ? title : NULL;
}

static void add_page(Report *report, const Dataset *data, Text *out) {
    const Experiment *experiment = &report->session->experiment;
    AUTO_TEXT Text summary = {0};
    const char *title = own_title(&report->snapshot->settings, report->context);
    if (title)
        text_printf(&summary, "%s · ", experiment->name);
    title = title ? title : experiment->name;
    dataset_add_summary(&summary, data);
    text_add(out,
             "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
             "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n"
             "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
             "img-src data:; style-src 'unsafe-inline'; script-src '" REPORT_SCRIPT_HASH "'\">\n");
    html_element(out, "title", "%s – genetempo report", title);
    html_style(out);
    text_add(out, "</head>\n<body>\n<header>");
    html_element(out, "p class=kicker", PACKAGE_STRING " report");
    html_element(out, "h1", "%s", title);
    html_element(out, "p", "%s", text_string(&summary));
    text_printf(out, "</header>\n<nav><dl>%s</dl>", text_string(&report->findings));
    add_omissions(report, out);
    text_add(out, "</nav>\n<main>\n");
    if (report->no_gnuplot) {
        html_element(out, "p class=warning", "Figures are missing: %s.", report->no_gnuplot);
        add_notice(report->context, "the report lacks figures: %s", report->no_gnuplot);
    }
    if (session_design_is_edited(report->session, report->snapshot->settings.design))
        html_element(out, "p class=warning",
                     "The design was edited, and the table of samples shows it as it was used. To "
                     "repeat a command of this report, name the saved analysis as its file.");
    text_printf(out, "%s</main>\n<script>%s</script>\n</body>\n</html>\n",
                text_string(&report->body), (const char *)report_script);
    out->failed |= summary.failed || report->findings.failed || report->body.failed;
}

/* Returns the section after the questions', or NULL if the report must stop. */
static const Section *add_questions(Report *report, const Section *first) {
    ReportedQuestions questions;
    if (!reported_questions(&report->base, &questions, report->context))
        return NULL;
    size_t told_of_data = report->told.count;
    const Section *section = first;
    for (size_t i = 0; i < questions.count; i++) {
        ReportTopic topic = {&questions.items[i], .number = i};
        messages_merge(&topic.told, (Messages){report->told.items, told_of_data},
                       &report->context->memory);
        reported_question_open(&report->base, topic.question, &topic.analysis);
        bool done = true;
        /* One reason is enough for a named question that the data cannot answer. */
        for (section = first; section->scope == SCOPE_QUESTION; section++)
            if (done && (section == first || topic.is_answered || !topic_name(&topic)))
                done = report_add_section(report, section, &topic);
        if (!topic_name(&topic))
            analysis_share(&report->base, &topic.analysis);
        analysis_free(&topic.analysis);
        if (!done)
            return NULL;
    }
    return section;
}

static bool add_sections(Report *report) {
    for (const Section *section = sections; section->id;) {
        if (section->scope == SCOPE_QUESTION) {
            section = add_questions(report, section);
            if (!section)
                return false;
            continue;
        }
        ReportTopic topic = {0};
        analysis_share(&topic.analysis, &report->base);
        bool done = report_add_section(report, section++, &topic);
        analysis_free(&topic.analysis);
        if (!done)
            return false;
    }
    return true;
}

static bool write_all(Report *report, Text *out) {
    Context *context = report->context;
    if (!contents_choose(report->snapshot, &report->contents, context))
        return false;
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
    if (!add_sections(report))
        return false;
    add_closing_sections(report);
    add_page(report, subset->data, out);
    return out->failed ? fail_memory(context) : allocated(context, NULL);
}

bool report_write(const Session *session, const Snapshot *snapshot, Text *out, Context *context) {
    Report report = {session, snapshot,
                     .base = analysis_start(&session->experiment, &snapshot->settings),
                     .context = context};
    bool written = write_all(&report, out);
    for (size_t i = 0; i < report.told.count; i++)
        if (report.told.items[i].kind == MESSAGE_WARNING &&
            !messages_contain(session->messages, report.told.items[i].text))
            messages_add(&context->messages, report.told.items[i], &context->memory);
    analysis_free(&report.base);
    text_free(&report.findings);
    text_free(&report.body);
    text_free(&report.methods.words);
    return written;
}
