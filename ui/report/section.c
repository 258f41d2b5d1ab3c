#include "src/stages/data/subset.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "ui/report/html.h"
#include "ui/report/html_figure.h"
#include "ui/report/writer.h"
#include "ui/session/saved/batch_command.h"

enum { TOP_PLOTTED = 6, MOST_PLOTTED = 24 };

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

/* Returns those that were not in `told`, where they now are. */
static Messages tell_once(Messages *told, Messages messages, Arena *memory) {
    size_t before = told->count;
    for (size_t i = 0; i < messages.count; i++) {
        Message copy = messages.items[i];
        copy.text = arena_copy(memory, copy.text);
        if (copy.kind != MESSAGE_FINDING) /* each section leads with its own */
            messages_merge(told, (Messages){&copy, 1}, memory);
    }
    return told->count > before ? (Messages){told->items + before, told->count - before}
                                : (Messages){0};
}

void report_add_messages(Report *report, Messages messages) {
    write_messages(&report->body, tell_once(&report->told, messages, &report->context->memory));
}

static Messages messages_so_far(Draft *draft) {
    Messages messages = {0};
    if (draft->topic->question)
        messages = messages_of_question(&draft->report->base, &draft->analysis, &draft->context);
    else
        analysis_messages(&draft->analysis, NULL, &messages, &draft->context);
    messages_merge(&messages, draft->context.messages, &draft->context.memory);
    return messages;
}

/* A message is told once. But a reader may turn to one question alone, so each has all
 * that bear on it. Many read only the opening findings, so those say which sections warn. */
static void add_messages(Draft *draft, Messages messages) {
    Report *report = draft->report;
    ReportTopic *topic = draft->topic;
    Arena *memory = &report->context->memory;
    Messages fresh = tell_once(&report->told, messages, memory);
    if (topic->question)
        fresh = tell_once(&topic->told, messages, memory);
    write_messages(&report->body, fresh);
    size_t warnings = messages_count_kind(fresh, MESSAGE_WARNING);
    if (warnings > 0)
        html_element(&report->findings, "dd class=flag", "Read the section’s warning%s first.",
                     plural(warnings));
}

/* Sets the genes of a plot of profiles, and returns its caption; NULL where there are none. */
static const char *choose_genes(Draft *draft) {
    const Dataset *data = analysis_peek(&draft->analysis, &dataset_stage);
    const GeneList *listed = analysis_peek(&draft->analysis, &listed_stage);
    bool marks = draft->section->rows == ROWS_MARKED;
    GeneList genes = marks ? draft->report->marked : *listed;
    genes.count = min_size(genes.count, marks ? MOST_PLOTTED : TOP_PLOTTED);
    const char *names;
    if (genes.count == 0 || !genes_as_text(data, genes, &names, &draft->context))
        return NULL;
    analysis_set(&draft->analysis, PARAMETER_GENE, text_value(names));
    return arena_printf(&draft->context.memory, "The profiles of the first %zu %s gene%s",
                        genes.count, marks ? "marked" : "listed", plural(genes.count));
}

static bool add_figure(Draft *draft, SectionPlot plot) {
    Report *report = draft->report;
    const PlotKind *kind = plot.kind;
    if ((plot.suits && !plot.suits(&draft->analysis)) ||
        (kind->applies && !kind->applies(&draft->analysis.settings)))
        return true;
    const char *caption = plot.caption ? plot.caption : kind->summary;
    caption = kind == &gene_plot ? choose_genes(draft) : caption;
    const Figure *figure = caption ? plot_build(kind, &draft->analysis, &draft->context) : NULL;
    if (!caption || (figure && html_figure(&report->body, figure, caption, &draft->context)))
        return draft_survives(draft);
    if (draft->context.failure == FAILURE_SYSTEM)
        report->no_gnuplot = arena_copy(&report->context->memory, draft->context.reason);
    else
        html_element(&report->body, "p class=\"aside wide\"", "No %s plot: %s.", kind->name,
                     draft->context.reason);
    return draft_survives(draft);
}

static void add_command(Draft *draft) {
    const Output *output = draft->section->output;
    Settings settings = draft->analysis.settings;
    if (draft->section->scope != SCOPE_ALWAYS && !settings.values[PARAMETER_REGION].text)
        settings.values[PARAMETER_ASK] = value_default(PARAMETER_ASK);
    AUTO_TEXT Text line = {0};
    batch_command_add(&line, (BatchCommand){output->command, output->groups, FROM_DATA_NAME, false},
                      draft->report->session, &settings);
    text_printf(&line, " --table %s", draft->section->tables[0]);
    html_element(&draft->report->body, "pre", "%s", text_string(&line));
    draft->report->body.failed |= line.failed;
}

/* The first question's sections have the plain ids. A named one's first bears its name. */
static void add_heading(Draft *draft, const char *tag, const char *sentence) {
    Report *report = draft->report;
    const Section *section = draft->section;
    const ReportTopic *topic = draft->topic;
    Arena *memory = &draft->context.memory;
    const char *name = topic_name(topic);
    bool is_part = is_subsection(draft);
    const char *id = topic->number > 0
                         ? arena_printf(memory, "%s-%zu", section->id, topic->number + 1)
                         : section->id;
    const char *title = name && !is_part ? name : section->title;
    text_add(&report->findings, is_part ? "<dt class=part>" : "<dt>");
    text_printf(&report->findings, "<a href=\"#%s\">", id);
    html_text(&report->findings, title);
    text_add(&report->findings, "</a></dt>");
    html_element(&report->findings, tag, "%s", sentence);
    text_printf(&report->body, "<section id=%s>\n", id);
    if (is_part)
        html_element(&report->body, "h3 class=part", "%s: %s", name, title);
    else
        html_element(&report->body, "h2", "%s", title);
}

static void describe(Draft *draft) {
    const Section *section = draft->section;
    const ReportedQuestion *question = draft->topic->question;
    Methods *methods = &draft->report->methods;
    /* The summary needs no scores, but what they read says which hypothesis and settings to name.
     */
    if (question && section->rows == ROWS_CALLED &&
        analysis_attempt(&draft->analysis, &scores_stage, &draft->context))
        describe_question(&draft->analysis, question, methods);
    if (!section->describe)
        return;
    if (!question) {
        methods_new_paragraph(methods);
        if (section->scope == SCOPE_CHOSEN)
            describe_subset(&draft->analysis, methods);
    }
    section->describe(&draft->analysis, methods);
}

/* They stand beside the finding, and so not among the notices as well. */
static bool add_cautions(Draft *draft) {
    Report *report = draft->report;
    List sentences = {0};
    if (!draft->section->cautions ||
        !draft->section->cautions(&draft->analysis, &sentences, &draft->context))
        return draft_survives(draft);
    for (size_t i = 0; i < sentences.count; i++) {
        Message notice = {MESSAGE_NOTICE, .text = sentences.items[i]};
        tell_once(&report->told, (Messages){&notice, 1}, &report->context->memory);
        html_element(&report->body, i == 0 ? "p class=warning" : "p class=aside", "%s",
                     notice.text);
        if (i == 0)
            html_element(&report->findings, "dd class=flag", "%s", notice.text);
    }
    return true;
}

static bool add_results(Draft *draft, Listing listing) {
    Report *report = draft->report;
    const Section *section = draft->section;
    const char *finding = section->finding(&draft->analysis, &draft->context.memory);
    add_heading(draft, "dd", finding);
    html_element(&report->body, "p class=lead", "%s", finding);
    if (!add_cautions(draft) || !draft_add_tables(draft, listing))
        return false;
    if (section->rows != ROWS_MARKED)
        add_command(draft);
    describe(draft);
    if (section->scope != SCOPE_ALWAYS) /* that is about the questions, which have told theirs */
        settings_used_note_question(&report->used, &draft->analysis, topic_name(draft->topic),
                                    &report->context->memory);
    add_messages(draft, messages_so_far(draft));
    /* Before the figures, which choose their genes. */
    if (settings_equal(&draft->analysis.settings, &draft->topic->analysis.settings))
        analysis_share(&draft->topic->analysis, &draft->analysis);
    text_add(&report->body, "<div class=figures>\n");
    for (size_t i = 0; i < MOST_SECTION_PLOTS && section->plots[i].kind && !report->no_gnuplot; i++)
        if (!add_figure(draft, section->plots[i]))
            return false;
    text_add(&report->body, "</div>\n");
    /* The figures' own. Those of a stage that they borrow belong to its own section. */
    add_messages(draft, draft->context.messages);
    return true;
}

static bool add_reason(Draft *draft) {
    const char *reason = draft->context.reason, *name = topic_name(draft->topic);
    if (!draft_survives(draft))
        return false;
    add_heading(draft, "dd class=aside", "Not done; the section says why.");
    html_element(&draft->report->body, "p", "Not done: %s.", reason);
    add_notice(draft->report->context, "%s%s%s: not done: %s", name ? name : "", name ? ": " : "",
               draft->section->title, reason);
    return true;
}

static bool is_supported(Draft *draft, const char *lack, Listing *listing) {
    Context *context = &draft->context;
    if (lack)
        return fail(context, FAILURE_USAGE, "%s", lack);
    const Subset *subset = analysis_require(&draft->analysis, &subset_stage, context);
    if (subset && draft->section->needs_times && subset->time_count < 2)
        return fail(context, FAILURE_DATA, "a profile needs at least two times");
    return subset && draft_first_table(draft, listing);
}

bool report_add_section(Report *report, const Section *section, ReportTopic *topic) {
    Wanted wanted = report->contents.wanted[section - sections];
    const char *lack = section->lacks ? section->lacks(report->snapshot, &report->base) : NULL;
    if (wanted == WANTED_NOT || (lack && wanted != WANTED_BY_NAME))
        return true;
    Settings settings = topic->analysis.settings;
    if (section->prepare && !topic_name(topic))
        section->prepare(&settings);
    if (section->lists_sets)
        drop_choice_of_genes(&settings);
    Draft draft = {report, section, topic, .context = {.job = report->context->job}};
    analysis_share(&draft.analysis, &topic->analysis);
    analysis_apply(&draft.analysis, &settings);
    Listing listing;
    bool supported = is_supported(&draft, lack, &listing);
    topic->is_answered |= supported;
    bool done = supported ? add_results(&draft, listing) : add_reason(&draft);
    text_add(&report->body, "</section>\n");
    done = done && allocated(report->context, &draft.context.memory);
    analysis_free(&draft.analysis);
    context_free(&draft.context);
    return done;
}
