#include "src/stages/data/subset.h"
#include "src/stages/ranking/listed.h"
#include "ui/report/html.h"
#include "ui/report/writer.h"
#include "ui/session/saved/batch_command.h"

#include <string.h>

enum { MOST_ROWS = 100, MOST_MARKED_ROWS = 1000, TOP_PLOTTED = 6, MOST_PLOTTED = 24 };

typedef struct {
    Report *report;
    const Section *section;
    Analysis analysis;
    Context context;
} Draft;

/* Any other failure is only the section's own, and is forgotten. */
static bool survives(Draft *draft) {
    Failure failure = draft->context.failure;
    if (failure == FAILURE_MEMORY || failure == FAILURE_CANCELLED)
        return fail_like(draft->report->context, &draft->context);
    draft->context.failure = FAILURE_NONE;
    return true;
}

/* Warnings come first and stand apart, so that none is lost among the notices. */
static void write_messages(Text *page, Messages messages) {
    for (size_t i = 0; i < messages.count; i++)
        if (messages.items[i].kind == MESSAGE_WARNING)
            html_element(page, "p class=warning", "Warning: %s", messages.items[i].text);
    if (messages_count_kind(messages, MESSAGE_WARNING) == messages.count)
        return;
    text_add(page, "<ul class=notes>");
    for (size_t i = 0; i < messages.count; i++)
        if (messages.items[i].kind != MESSAGE_WARNING)
            html_element(page, "li", "%s", messages.items[i].text);
    text_add(page, "</ul>\n");
}

void report_add_messages(Report *report, Messages messages) {
    Arena *memory = &report->context->memory;
    size_t before = report->told.count;
    for (size_t i = 0; i < messages.count; i++) {
        Message copy = messages.items[i];
        copy.text = arena_copy(memory, copy.text);
        if (copy.kind != MESSAGE_FINDING) /* each section leads with its own */
            messages_merge(&report->told, (Messages){&copy, 1}, memory);
    }
    if (report->told.count > before)
        write_messages(&report->body,
                       (Messages){report->told.items + before, report->told.count - before});
}

/* Many read only the opening findings, so each says whether its section warns. */
static void flag_warnings(Report *report, size_t count) {
    if (count > 0)
        html_element(&report->contents, "dd class=flag", "Read the section’s warning%s first.",
                     plural(count));
}

static const TableKind *table_named(const Output *output, const char *name) {
    const TableKind *table = output->tables;
    while (table[1].name && strcmp(table->name, name) != 0)
        table++;
    return table;
}

static bool build_table(Draft *draft, const TableKind *table, Listing *listing) {
    *listing = (Listing){0};
    return table->build(&draft->analysis, listing, &draft->context) &&
           allocated(&draft->context, NULL);
}

static void add_table(Draft *draft, const TableKind *table, Listing listing) {
    Report *report = draft->report;
    const Output *output = draft->section->output;
    if (draft->section->lists_marks) {
        listing.rows = report->marked.genes;
        listing.row_count = report->marked.count;
        html_listing(&report->body, &listing, MOST_MARKED_ROWS, NULL, "");
        return;
    }
    if (listing.row_count == 0)
        return;
    bool is_ranking = output == &rank_output && table == output->tables;
    html_element(&report->body, "h3", "%s", table->summary);
    html_listing(&report->body, &listing, MOST_ROWS, is_ranking ? report->is_marked : NULL,
                 arena_printf(&draft->context.memory,
                              "The command below, with --table %s, gives all.", table->name));
    html_glossary(&report->body, &listing, glossary_of(output->command, table->name));
}

/* Sets the genes of a plot of profiles, and returns its caption; NULL where there are none. */
static const char *choose_genes(Draft *draft) {
    const Dataset *data = analysis_peek(&draft->analysis, &dataset_stage);
    const GeneList *listed = analysis_peek(&draft->analysis, &listed_stage);
    bool marks = draft->section->lists_marks;
    GeneList genes = marks ? draft->report->marked : *listed;
    genes.count = min_size(genes.count, marks ? MOST_PLOTTED : TOP_PLOTTED);
    const char *names;
    if (genes.count == 0 || !genes_as_text(data, genes, &names, &draft->context))
        return NULL;
    analysis_set(&draft->analysis, PARAMETER_GENE, text_value(names));
    return arena_printf(&draft->context.memory, "Replicates and means of the first %zu %s gene%s",
                        genes.count, marks ? "marked" : "listed", plural(genes.count));
}

static bool add_figure(Draft *draft, SectionPlot plot) {
    Report *report = draft->report;
    const PlotKind *kind = plot.kind;
    const Subset *subset = analysis_peek(&draft->analysis, &subset_stage);
    if (plot.compares && subset->condition_count < 2)
        return true;
    const char *caption = plot.caption ? plot.caption : kind->summary;
    caption = kind == &gene_plot ? choose_genes(draft) : caption;
    const Figure *figure = caption ? plot_build(kind, &draft->analysis, &draft->context) : NULL;
    if (!caption || (figure && html_figure(&report->body, figure, caption, &draft->context)))
        return survives(draft);
    if (draft->context.failure == FAILURE_SYSTEM)
        report->no_gnuplot = arena_copy(&report->context->memory, draft->context.reason);
    else
        html_element(&report->body, "p class=\"aside wide\"", "No %s plot: %s.", kind->name,
                     draft->context.reason);
    return survives(draft);
}

static void add_command(Draft *draft) {
    const Output *output = draft->section->output;
    AUTO_TEXT Text line = {0};
    batch_command_add(&line, (BatchCommand){output->command, output->groups, FROM_DATA_NAME, false},
                      draft->report->session, &draft->analysis.settings);
    html_element(&draft->report->body, "pre", "%s", text_string(&line));
    draft->report->body.failed |= line.failed;
}

static void add_heading(Report *report, const Section *section, const char *tag,
                        const char *sentence) {
    text_printf(&report->contents, "<dt><a href=\"#%s\">%s</a></dt>", section->id, section->title);
    html_element(&report->contents, tag, "%s", sentence);
    text_printf(&report->body, "<section id=%s>\n<h2>%s</h2>\n", section->id, section->title);
}

static bool add_results(Draft *draft, Listing listing) {
    Report *report = draft->report;
    const Section *section = draft->section;
    const char *finding = section->finding(&draft->analysis, &draft->context.memory);
    add_heading(report, section, "dd", finding);
    html_element(&report->body, "p class=lead", "%s", finding);
    for (size_t i = 0; i < MOST_SECTION_TABLES && section->tables[i]; i++) {
        const TableKind *table = table_named(section->output, section->tables[i]);
        if (i == 0 || build_table(draft, table, &listing))
            add_table(draft, table, listing);
        else
            html_element(&report->body, "p class=aside", "No %s table: %s.", table->name,
                         draft->context.reason);
        if (!survives(draft))
            return false;
    }
    if (!section->lists_marks)
        add_command(draft);
    if (section->describe)
        section->describe(&draft->analysis, &report->methods);
    settings_used_note(&report->used, &draft->analysis, &report->context->memory);
    Messages messages = {0};
    analysis_messages(&draft->analysis, NULL, &messages, &draft->context);
    messages_merge(&messages, draft->context.messages, &draft->context.memory);
    size_t warned = messages_count_kind(report->told, MESSAGE_WARNING);
    report_add_messages(report, messages);
    flag_warnings(report, messages_count_kind(report->told, MESSAGE_WARNING) - warned);
    text_add(&report->body, "<div class=figures>\n");
    for (size_t i = 0; i < MOST_SECTION_PLOTS && section->plots[i].kind && !report->no_gnuplot; i++)
        if (!add_figure(draft, section->plots[i]))
            return false;
    text_add(&report->body, "</div>\n");
    return true;
}

static bool add_reason(Draft *draft) {
    const char *reason = draft->context.reason;
    if (!survives(draft))
        return false;
    add_heading(draft->report, draft->section, "dd class=aside", "Not done; the section says why.");
    html_element(&draft->report->body, "p", "Not done: %s.", reason);
    add_notice(draft->report->context, "%s: not done: %s", draft->section->title, reason);
    return true;
}

bool report_add_section(Report *report, const Section *section) {
    Settings settings = report->snapshot->settings;
    if ((section->needs_sets && report->session->experiment.sets.count == 0) ||
        (section->prepare && !section->prepare(report->snapshot, &settings)))
        return true;
    Draft draft = {report, section, .context = {.job = report->context->job}};
    analysis_share(&draft.analysis, &report->base);
    analysis_apply(&draft.analysis, &settings);
    Listing listing;
    const Subset *subset = analysis_peek(&report->base, &subset_stage);
    bool supported = !section->needs_times || subset->time_count > 1 ||
                     fail(&draft.context, FAILURE_DATA, "a profile needs at least two times");
    supported = supported &&
                build_table(&draft, table_named(section->output, section->tables[0]), &listing);
    bool done = supported ? add_results(&draft, listing) : add_reason(&draft);
    text_add(&report->body, "</section>\n");
    done = done && allocated(report->context, &draft.context.memory);
    analysis_free(&draft.analysis);
    context_free(&draft.context);
    return done;
}
