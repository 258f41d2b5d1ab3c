#include "ui/report/supplement.h"

#include "src/stages/data/subset.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/linear/changes.h"
#include "src/stages/pathways/pathways.h"
#include "src/stages/ranking/overlap.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "src/stages/ranking/timing.h"
#include "ui/report/legend.h"
#include "ui/report/methods.h"
#include "ui/report/provenance.h"
#include "ui/tables/glossary.h"
#include "ui/tables/outputs.h"
#include "ui/tables/overlap.h"
#include "ui/writers/workbook.h"

#include <string.h>

enum { LEGEND_TAB, FIRST_QUESTION_TAB, MOST_FURTHER_TABS = 5 };

typedef struct {
    const Session *session;
    Analysis base;
    ReportedQuestions questions;
    Analysis *asked;   /* one a question; the tabs borrow from these */
    Listing *sets;     /* likewise, with those that are enriched; NULL without gene sets */
    Listing *pathways; /* likewise, with those that move */
    WorkbookTab *tabs;
    const char **summaries;          /* of the tabs */
    const TableMeaning **glossaries; /* likewise */
    size_t tab_count;
    List cautions; /* on the overlaps */
    Methods methods;
    SettingsUsed used;
    Context *context;
} Supplement;

static const char *question_name(const Supplement *it, size_t index) {
    const char *name = it->questions.items[index].name;
    return name ? name : "genes";
}

/* The table's notices are left to the legend, which says whose they are. */
static bool build(Analysis *analysis, const Output *output, const char *table, Listing *listing,
                  Context *context) {
    *listing = (Listing){0};
    Messages said = context->messages;
    context->messages = (Messages){0};
    bool is_built = output_table(output, table)->build(analysis, listing, context);
    for (size_t i = 0; i < context->messages.count; i++)
        if (context->messages.items[i].kind == MESSAGE_WARNING)
            messages_add(&said, context->messages.items[i], &context->memory);
    context->messages = said;
    return is_built && allocated(context, NULL);
}

static void add_tab(Supplement *it, const char *name, Listing listing, const char *summary,
                    const TableMeaning *glossary) {
    it->summaries[it->tab_count] = summary;
    it->glossaries[it->tab_count] = glossary;
    it->tabs[it->tab_count++] = (WorkbookTab){name, listing, false};
}

static bool add_table(Supplement *it, const char *name, const Output *output, const char *table,
                      const char *summary) {
    Listing listing;
    if (!build(&it->base, output, table, &listing, it->context))
        return false;
    add_tab(it, name, listing, summary, glossary_of(output->command, table));
    return true;
}

static const char *question_summary(const Analysis *asked, const Listing *listing, Arena *memory) {
    const Significance *tests = analysis_peek(asked, &significance_stage);
    const Dataset *data = analysis_peek(asked, &dataset_stage);
    const TimeChanges *changes = analysis_peek(asked, &time_changes_stage);
    const GeneSummaries *summaries = analysis_peek(asked, &summary_stage);
    const Timing *timing = analysis_peek(asked, &timing_stage);
    Question question = ranked_question(asked, memory);
    AUTO_TEXT Text text = {0};
    text_printf(&text, "Which genes %s? ", question_in_words(&question, WORDS_PLURAL, memory));
    if (tests->q)
        text_printf(&text, "%zu of %zu at q ≤ %g. ", count_called(tests->q, data->gene_count),
                    data->gene_count, USUAL_Q);
    if (listing->row_count < data->gene_count)
        text_printf(&text, "The sheet has the %zu that pass the filters, best first.",
                    listing->row_count);
    else
        text_add(&text, "The sheet has every gene, best first.");
    if (question_spans_times(&question))
        text_printf(&text, " The column change is %s.", summaries->meaning);
    if (changes)
        text_printf(&text, " The changes are %s.", changes->contrasts.meaning);
    else
        text_printf(&text, " It has no change at each time: %s.",
                    analysis_failure(asked, &time_changes_stage)->reason);
    if (timing->delay)
        text_printf(&text, " A delay above 0 means later in %s than in %s.", timing->conditions[1],
                    timing->conditions[0]);
    if (data->time_unit)
        text_printf(&text, " Times are in %s.", data->time_unit);
    return text_keep(&text, memory);
}

/* A question whose sets cannot be tested has no rows, and a warning that says why. */
static bool try_sets(Supplement *it, size_t index, const Stage *stage, const char *sheet) {
    Analysis *asked = &it->asked[index];
    if (!analysis_attempt(asked, stage, it->context))
        return false;
    const Context *failure = analysis_failure(asked, stage);
    if (failure)
        add_warning(it->context, "no %s for '%s': %s", sheet, question_name(it, index),
                    failure->reason);
    return true;
}

static bool find_gene_sets(Supplement *it, size_t index) {
    Analysis *asked = &it->asked[index];
    if (!analysis_peek(asked, &enrichment_stage))
        return true;
    describe_gene_sets(asked, &it->methods);
    return build(asked, &enrich_output, "enriched", &it->sets[index], it->context);
}

/* A supplement leaves out no set that moves. The listing borrows only what `asked` keeps. */
static bool find_pathways(Supplement *it, size_t index) {
    const Analysis *asked = &it->asked[index];
    if (!analysis_peek(asked, &pathways_stage))
        return true;
    describe_pathways(asked, &it->methods);
    Settings settings = asked->settings;
    drop_choice_of_genes(&settings);
    settings.values[PARAMETER_UNFOLD] = number_value(1);
    AUTO_ANALYSIS Analysis unfolded = {0};
    analysis_share(&unfolded, asked);
    analysis_apply(&unfolded, &settings);
    return build(&unfolded, &pathways_output, "findings", &it->pathways[index], it->context);
}

static bool add_question(Supplement *it, size_t index) {
    const ReportedQuestion *question = &it->questions.items[index];
    Analysis *asked = &it->asked[index];
    Context *context = it->context;
    Listing genes;
    reported_question_open(&it->base, question, asked);
    if (!build(asked, &rank_output, "summary", &genes, context))
        return false;
    add_tab(it, question_name(it, index), genes, question_summary(asked, &genes, &context->memory),
            glossary_of("rank", "summary"));
    describe_question(asked, question, &it->methods);
    if (analysis_peek(asked, &time_changes_stage))
        describe_changes(asked, &it->methods);
    if (analysis_peek(asked, &grouping_stage))
        describe_patterns(asked, &it->methods);
    return !it->sets ||
           (try_sets(it, index, &enrichment_stage, "gene sets") && find_gene_sets(it, index) &&
            try_sets(it, index, &pathways_stage, "pathways") && find_pathways(it, index));
}

static void stack_column(const Supplement *it, const Listing *parts, const Column *like,
                         Listing *all) {
    bool is_text = like->kind == COLUMN_TEXT;
    const char **texts = is_text ? listing_new_texts(all, like->key, it->context) : NULL;
    double *numbers = is_text ? NULL : listing_new_reals(all, like->key, it->context);
    for (size_t q = 0, at = 0; (texts || numbers) && q < it->questions.count; q++) {
        const Column *column = listing_find(&parts[q], like->key);
        for (size_t row = 0; row < parts[q].row_count; row++, at++) {
            if (column && texts)
                texts[at] = column->texts[listing_entry(&parts[q], row)];
            else if (column)
                numbers[at] = column->numbers[listing_entry(&parts[q], row)];
        }
    }
}

/* One listing of all the parts' rows, behind a column that says whose each is. */
static Listing stacked(const Supplement *it, const Listing *parts) {
    Context *context = it->context;
    const Listing *model = parts;
    Listing all = {0};
    for (size_t q = 0; q < it->questions.count; q++) {
        all.row_count += parts[q].row_count;
        model = parts[q].column_count > model->column_count ? &parts[q] : model;
    }
    const char **names = listing_new_texts(&all, "question", context);
    for (size_t q = 0, at = 0; names && q < it->questions.count; q++)
        for (size_t row = 0; row < parts[q].row_count; row++)
            names[at++] = question_name(it, q);
    for (const Column *like = model->columns; like && like < model->columns + model->column_count;
         like++)
        stack_column(it, parts, like, &all);
    for (const Listing *part = parts; part < parts + it->questions.count; part++)
        for (size_t c = 0; part->columns && c < part->column_count; c++)
            if (!listing_find(&all, part->columns[c].key)) /* which only some questions have */
                stack_column(it, parts, &part->columns[c], &all);
    return all;
}

static void add_gene_sets(Supplement *it) {
    add_tab(it, "gene sets", stacked(it, it->sets),
            "The gene sets that are enriched, at q ≤ 0.05, in each question's genes and in "
            "parts of them. " ENRICHMENT_CAVEAT,
            glossary_of("enrich", "enriched"));
    add_tab(it, "pathways", stacked(it, it->pathways),
            "The gene sets that move, at q ≤ 0.05, under each question, tested from all genes. A "
            "set that is under another is one finding with it.",
            glossary_of("pathways", "findings"));
}

static bool add_overlaps(Supplement *it) {
    if (!analysis_require(&it->base, &overlap_stage, it->context))
        return false;
    methods_new_paragraph(&it->methods);
    describe_overlap(&it->base, &it->methods);
    return add_table(it, "overlaps", &overlap_output, "regions",
                     "How many genes are in each combination of the questions' lists.") &&
           add_table(it, "overlap genes", &overlap_output, "genes",
                     "Each gene that is in a list, with its change and q under every question.") &&
           overlap_cautions(&it->base, &it->cautions, it->context);
}

/* It goes to the caller too, unless opening said it. `question` may be NULL. */
static void add_warning_line(Supplement *it, WorkbookLegend *legend, const char *question,
                             Message message) {
    Context *context = it->context;
    if (message.kind != MESSAGE_WARNING)
        return;
    message.text = arena_copy(&context->memory, message.text);
    legend_add(legend, (LegendLine){"Warnings", question, message.text}, context);
    if (question)
        message.text = arena_printf(&context->memory, "%s: %s", question, message.text);
    if (!messages_contain(it->session->messages, message.text))
        messages_merge(&context->messages, (Messages){&message, 1}, &context->memory);
}

static void add_warnings(Supplement *it, WorkbookLegend *legend) {
    Context *context = it->context;
    Arena *memory = &context->memory;
    Messages told =
        messages_in_force(it->session, &it->base.settings, it->session->messages, memory);
    analysis_messages(&it->base, &dataset_stage, &told, context);
    messages_merge(&told, context->messages, memory);
    for (size_t i = 0; i < told.count; i++)
        add_warning_line(it, legend, NULL, told.items[i]);
    for (size_t q = 0; q < it->questions.count; q++) {
        Messages own = messages_of_question(&it->base, &it->asked[q], context);
        for (size_t i = 0; i < own.count; i++)
            if (!messages_contain(told, own.items[i].text))
                add_warning_line(it, legend, it->questions.items[q].name, own.items[i]);
    }
}

static void add_provenance(Supplement *it, WorkbookLegend *legend) {
    Context *context = it->context;
    Arena *memory = &context->memory;
    describe_draws(&it->base.settings, &it->methods);
    for (const char *at = text_string(&it->methods.words); *at; at += *at == '\n') {
        size_t length = strcspn(at, "\n");
        legend_add(legend, (LegendLine){"Methods", NULL, arena_copy_bytes(memory, at, length)},
                   context);
        at += length;
    }
    memory->failed |= it->methods.words.failed;
    for (size_t i = 0; i < it->methods.cited_count; i++)
        legend_add(legend, (LegendLine){"References", NULL, it->methods.cited[i]->full}, context);
    for (size_t q = 0; q < it->questions.count; q++)
        settings_used_note_question(&it->used, &it->asked[q], it->questions.items[q].name, memory);
    Listing settings = settings_listing(&it->used, it->session, &it->base.settings, context);
    Listing inputs = inputs_listing(&it->session->experiment, context);
    for (size_t row = 0; !memory->failed && row < settings.row_count; row++)
        legend_add(legend,
                   (LegendLine){"Settings", settings.columns[0].texts[row],
                                settings.columns[1].texts[row]},
                   context);
    for (size_t row = 0; !memory->failed && row < inputs.row_count; row++)
        legend_add(legend,
                   (LegendLine){"Inputs", inputs.columns[0].texts[row],
                                arena_printf(memory, "%.0f bytes, CRC-32 %s",
                                             inputs.columns[1].numbers[row],
                                             inputs.columns[2].texts[row])},
                   context);
}

static void fill_legend(Supplement *it) {
    Context *context = it->context;
    Arena *memory = &context->memory;
    WorkbookLegend legend = {0};
    AUTO_TEXT Text data = {0};
    dataset_add_summary(&data, analysis_peek(&it->base, &dataset_stage));
    memory->failed |= data.failed;
    legend_add(
        &legend,
        (LegendLine){"Data", it->session->experiment.name,
                     arena_printf(memory,
                                  "%s. Analysed with " PACKAGE_STRING ". An empty cell is NA.",
                                  text_string(&data))},
        context);
    for (size_t t = FIRST_QUESTION_TAB; t < it->tab_count; t++)
        legend_add(&legend, (LegendLine){"Sheets", it->tabs[t].name, it->summaries[t]}, context);
    for (size_t i = 0; i < it->cautions.count; i++)
        legend_add(&legend, (LegendLine){"Reading the overlaps", NULL, it->cautions.items[i]},
                   context);
    add_warnings(it, &legend);
    for (size_t t = FIRST_QUESTION_TAB; t < it->tab_count; t++) {
        bool is_question = t < FIRST_QUESTION_TAB + it->questions.count;
        legend_add_columns(&legend,
                           arena_printf(memory, "Columns: %s",
                                        is_question ? "a question's genes" : it->tabs[t].name),
                           &it->tabs[t].listing, it->glossaries[t], context);
    }
    add_provenance(it, &legend);
    it->tabs[LEGEND_TAB].listing = legend_listing(&legend, context);
}

/* Puts the name, which may be NULL, before the reason of the failure. */
static bool blame_question(const char *name, Context *context) {
    return name &&
           fail(context, context->failure, "in the question '%s': %s", name, context->reason);
}

static bool write_all(Supplement *it, Text *out) {
    Context *context = it->context;
    if (!analysis_require(&it->base, &subset_stage, context) ||
        !reported_questions(&it->base, &it->questions, context))
        return false;
    size_t most = FIRST_QUESTION_TAB + it->questions.count + MOST_FURTHER_TABS;
    it->asked = ALLOCATE(context, Analysis, it->questions.count);
    if (it->session->experiment.sets.count > 0)
        it->sets = ALLOCATE(context, Listing, it->questions.count);
    it->pathways = ALLOCATE(context, Listing, it->questions.count);
    it->tabs = ALLOCATE(context, WorkbookTab, most);
    it->summaries = ALLOCATE(context, const char *, most);
    it->glossaries = ALLOCATE(context, const TableMeaning *, most);
    if (!allocated(context, NULL))
        return false;
    it->tabs[it->tab_count++] = (WorkbookTab){.name = "legend", .is_prose = true};
    describe_data(&it->base, &it->methods);
    for (size_t q = 0; q < it->questions.count; q++)
        if (!add_question(it, q))
            return blame_question(it->questions.items[q].name, context);
    if (it->questions.count > 1 && !add_overlaps(it))
        return false;
    if (it->sets)
        add_gene_sets(it);
    if (!add_table(it, "samples", &info_output, "samples",
                   "Each sample's condition, time and replicate, whether it was left out, and its "
                   "checks."))
        return false;
    settle_tab_names(it->tabs, it->tab_count, &context->memory);
    fill_legend(it);
    return allocated(context, NULL) && workbook_write(it->tabs, it->tab_count, out, context);
}

bool supplement_write(const Session *session, const Snapshot *snapshot, Text *out,
                      Context *context) {
    Supplement it = {session, analysis_start(&session->experiment, &snapshot->settings),
                     .context = context};
    bool written = write_all(&it, out);
    for (size_t q = 0; it.asked && q < it.questions.count; q++)
        analysis_free(&it.asked[q]);
    analysis_free(&it.base);
    text_free(&it.methods.words);
    return written;
}
