#include "ui/tui/actions/opening.h"

#include "src/base/file.h"
#include "src/stages/data/control.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/statistics.h"
#include "src/stages/variance/stages.h"
#include "ui/session/open/open.h"
#include "ui/tui/state/overlay.h"

typedef struct {
    CommandLine command_line;
    Opener opener;
    const View *const *views;
    Document *document;
    const CommandLine *fallback; /* to open if this fails; may be NULL */
} Opening;

/* The explorer starts with the gene level and the control that suit the data, as if their flags had
 * been typed. So every export, command, saved analysis and report has them. What this computes
 * serves the views. */
static bool start_analysis(Session *session, bool finds_control, Task *task) {
    if (session->saved_path)
        return true;
    const bool *given = session->command_line.given;
    Value *values = session->settings.values;
    AUTO_CONTEXT Context attempt = {.job = task->context.job};
    const Dataset *data = analysis_require(&task->analysis, &dataset_stage, &attempt);
    if (data && finds_control && !given[PARAMETER_CONTROL] && !given[PARAMETER_CONDITIONS])
        values[PARAMETER_CONTROL] = text_value(plain_control(data, &task->context.memory));
    analysis_apply(&task->analysis, &session->settings);
    const GeneLevel *level =
        data && !given[PARAMETER_GENE_LEVEL]
            ? analysis_require(&task->analysis, &suited_gene_level_stage, &attempt)
            : NULL;
    if (level)
        values[PARAMETER_GENE_LEVEL] = number_value(*level);
    analysis_apply(&task->analysis, &session->settings);
    return attempt.failure != FAILURE_CANCELLED || fail_like(&task->context, &attempt);
}

/* The document and all that is loaded live in the task's memory, which the document then takes.
 */
static bool load(Task *task) {
    Opening *opening = task->details;
    Context *context = &task->context;
    Document *document = opening->document = ALLOCATE(context, Document, 1);
    for (size_t i = 0; document && i < VIEW_COUNT; i++)
        document->view_states[i] = arena_alloc(&context->memory, 1, opening->views[i]->state_size);
    if (!allocated(context, NULL) || !document)
        return false;
    bool opened =
        opening->opener.open
            ? opening->opener.open(&opening->command_line, &document->session, &task->analysis,
                                   opening->opener.user_data, context)
            : session_open(&opening->command_line, &document->session, &task->analysis, context);
    /* Lessons and the laboratory keep the signs of their truth. */
    return opened && start_analysis(&document->session, !opening->opener.open, task);
}

bool app_opens_in_doubt(const App *app) {
    const Experiment *experiment = &app->document->session.experiment;
    return app_settings(app)->design == &experiment->design &&
           (readings_are_close(experiment->design.readings) ||
            readings_are_close(experiment->table.readings));
}

static void show_first_view(App *app) {
    const Session *session = &app->document->session;
    ViewId view = view_named(session->command_line.options[OPTION_VIEW]);
    bool is_wald = statistic_has(statistic_set_in(&session->settings), HAS_THRESHOLDS);
    if (view == VIEW_COUNT && is_wald)
        view = VIEW_WALD;
    bool in_doubt = readings_are_close(session->settings.design->readings) ||
                    readings_are_close(session->experiment.table.readings);
    if (session->settings.design->unclear || (view == VIEW_COUNT && in_doubt))
        view = VIEW_DATA;
    app_show_view(app, view == VIEW_COUNT ? VIEW_BAYES : view);
    /* Whoever asked for one of these wants to know why it cannot be had. */
    const bool *given = session->command_line.given;
    app->choosing_view = view == VIEW_COUNT && !given[PARAMETER_STATISTIC] &&
                         !given[PARAMETER_TEST] && !given[PARAMETER_ADJUST];
}

/* With its own copy of every text that a document may have owned. NULL if memory ran out. */
static CommandLine *copy_command_line(const CommandLine *from, Arena *memory) {
    CommandLine *copy = from ? ARENA_NEW(memory, CommandLine, 1) : NULL;
    if (!copy)
        return NULL;
    *copy = *from;
    copy->load.paths = arena_copy_strings(memory, from->load.paths, from->load.path_count);
    copy->list_files.items =
        arena_copy_strings(memory, from->list_files.items, from->list_files.count);
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++)
        copy->load.options[i] = arena_copy_or_null(memory, from->load.options[i]);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        copy->settings.values[id].text = arena_copy_or_null(memory, from->settings.values[id].text);
    return memory->failed ? NULL : copy;
}

static void take_over(App *app, Task *task);

/* No document is open. `fallback` may be NULL. */
static void start_opening(App *app, const CommandLine *command_line, const CommandLine *fallback,
                          Opener opener) {
    Task *task = app_new_task(app, sizeof(Opening));
    if (!task)
        return;
    Arena *memory = &task->context.memory;
    const CommandLine *own = copy_command_line(command_line, memory);
    *(Opening *)task->details = (Opening){own ? *own : command_line_default(), opener, app->views,
                                          NULL, copy_command_line(fallback, memory)};
    task->title = arena_printf(
        memory, "Reading %s",
        command_line->load.path_count ? path_name(command_line->load.paths[0]) : "the data");
    task->run = load;
    task->finish = take_over;
    task_queue_add(app->tasks, task);
}

static void take_over(App *app, Task *task) {
    const Opening *opening = task->details;
    Document *document = opening->document;
    Opener opener = opening->opener;
    if (!task->succeeded || !results_start(&document->results, &task->analysis,
                                           app->command_line->threads, &task->context)) {
        if (opening->fallback) {
            app_complain(app, "%s", task->context.reason);
            start_opening(app, opening->fallback, NULL, opener);
        } else if (opener.failed) {
            opener.failed(app, opener.user_data);
        } else {
            fail_like(app->outcome, &task->context);
        }
        return;
    }
    document->context = task->context;
    document->context.job = NULL;
    task->context = (Context){0};
    document->chosen_set = document->session.settings.values[PARAMETER_PATHWAY].text;
    document->selection_is_chosen = document->session.has_selection;
    document->selected_row =
        document->session.has_selection ? document->session.selected_row : NO_INDEX;
    for (size_t row = 0; row < document->session.experiment.table.gene_count; row++)
        document->mark_count += document->session.marks[row];
    document->history.steps[0] = user_settings_start(app->views, &document->session.settings);
    app->document = document;
    show_first_view(app);
    if (opener.opened)
        opener.opened(app, opener.user_data);
}

#define STILL_WRITING "A file is still being written. Try again once that is done."

static bool is_exporting(const App *app) {
    for (const Task *task = task_queue_waiting(app->tasks); task; task = task->next)
        if (task->must_finish)
            return true;
    return false;
}

static bool close_for_another(App *app) {
    if (app_close_document(app))
        return true;
    app_complain(app, "An export is stuck, so no other file can be opened yet.");
    return false;
}

void app_open(App *app, const CommandLine *command_line, Opener opener) {
    if (close_for_another(app))
        start_opening(app, command_line, NULL, opener);
}

void app_open_instead(App *app, const CommandLine *command_line, const CommandLine *fallback,
                      Opener opener) {
    AUTO_ARENA Arena scratch = {0};
    command_line = copy_command_line(command_line, &scratch);
    fallback = copy_command_line(fallback, &scratch);
    if (scratch.failed || !command_line || is_exporting(app))
        app_complain(app, scratch.failed ? "Memory ran out." : STILL_WRITING);
    else if (close_for_another(app))
        start_opening(app, command_line, fallback, opener);
}

void app_reopen(App *app, LoadOptionId option, const char *value, Opener opener) {
    CommandLine now = app->document->session.command_line;
    now.settings = *app_settings(app);
    now.settings.design = NULL;
    now.options[OPTION_VIEW] = view_names[VIEW_DATA];
    CommandLine fallback = now;
    now.load.options[option] = value;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        ParameterKind kind = parameters[id].kind;
        if (kind == KIND_CONDITIONS || kind == KIND_TIMES || kind == KIND_TIME ||
            session_keeps(&app->document->session, &now.settings, id))
            now.settings.values[id] = value_default(id);
    }
    app_open_instead(app, &now, &fallback, opener);
}

bool app_close_document(App *app) {
    if (!task_queue_drop(app->tasks))
        return false;
    overlay_close(app);
    plot_window_close(app->live.window);
    arena_free(&app->live.memory);
    app->live = (LivePlot){0};
    if (app->document) {
        results_stop(&app->document->results);
        Context context = app->document->context; /* the document is inside it */
        context_free(&context);
    }
    app->document = NULL;
    return true;
}

void app_settle_view(App *app) {
    while (app->choosing_view) {
        Results *results = &app->document->results;
        const Stage *first = results->wanted.stages[0];
        const Context *failure = results_failure_of(results, first);
        if (!failure && !analysis_peek(&results->current, first))
            return;
        ViewId next = app->view + 1;
        app->choosing_view = false;
        if (!failure || failure->failure != FAILURE_DATA || next > VIEW_DATA)
            return;
        if (app->view == VIEW_BAYES)
            add_notice(&app->document->context, "opened past the Genes view: %s", failure->reason);
        app_show_view(app, next);
        app->choosing_view = true;
    }
}

bool app_close_document_and_guide(App *app) {
    if (is_exporting(app) || !app_close_document(app)) {
        app_complain(app, STILL_WRITING);
        return false;
    }
    if (app->guide.close)
        app->guide.close(app);
    app->guide = (Guide){0};
    return true;
}
