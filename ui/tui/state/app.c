#include "ui/tui/state/app.h"

#include "src/stages/data/control.h"
#include "src/stages/data/subset.h"
#include "src/stages/gene_sets/matched.h"
#include "src/stages/ranking/statistics.h"

const Dataset *app_data(const App *app) {
    return analysis_peek(&app->document->results.current, &dataset_stage);
}

PRINTF_LIKE(3, 0)
static void set_message(App *app, bool is_error, const char *format, va_list arguments) {
    text_free(&app->message);
    text_vprintf(&app->message, format, arguments);
    app->message_is_error = is_error;
}

void app_say(App *app, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(app, false, format, arguments);
    va_end(arguments);
}

void app_complain(App *app, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(app, true, format, arguments);
    va_end(arguments);
}

Arena *app_document_memory(App *app) {
    return &app->document->context.memory;
}

void app_retire_notices(App *app) {
    Document *document = app->document;
    messages_merge(&document->retired_notices, document->shown_notices, app_document_memory(app));
    document->shown_notices.count = 0;
}

static void derive_settings(App *app) {
    Document *document = app->document;
    app_retire_notices(app);
    document->settings = settings_in_view(history_now(&document->history), app->views, app->view);
    app_request(app);
}

static void add_step(App *app, UserSettings settings) {
    Document *document = app->document;
    if (document->context.memory.failed) {
        document->context.memory.failed = false;
        app_complain(app, "Memory ran out, so nothing was changed.");
    } else if (history_add(&document->history, &settings)) {
        app->choosing_view = false;
        app->has_changed = true;
        derive_settings(app);
    }
}

/* Turning a knob of the statistic that auto chose must not make it choose another. */
static Settings keep_statistic(App *app, Settings settings) {
    DIMMING_SCOPE;
    Value *statistic = &settings.values[PARAMETER_STATISTIC];
    const Value *before = app_settings(app)->values;
    StatisticId in_use = (StatisticId)app_value(app, PARAMETER_STATISTIC).number;
    for (ParameterId id = 1; id < PARAMETER_COUNT && statistic->number == STATISTIC_AUTO; id++)
        if (auto_would_leave(in_use, id) && !value_is_default(id, settings.values[id]) &&
            !values_equal(before[id], settings.values[id]))
            *statistic = number_value(app->document->kept_statistic = in_use);
    return settings;
}

void app_change(App *app, const Settings *settings) {
    Settings changed = keep_statistic(app, *settings);
    /* The explorer may have chosen the control itself, so an edit that renames it is no mistake. */
    Value *control = &changed.values[PARAMETER_CONTROL];
    if (changed.design != app_settings(app)->design &&
        !names_a_condition(control->text, changed.design))
        *control = value_default(PARAMETER_CONTROL);
    session_free_model(&app->document->session, app_settings(app), &changed);
    add_step(app, user_settings_changed(history_now(&app->document->history), app->views, app->view,
                                        &changed));
}

void app_replace_settings(App *app, const Settings *settings) {
    add_step(app, user_settings_start(app->views, settings));
}

void app_set(App *app, ParameterId id, Value value) {
    Settings settings = *app_settings(app);
    settings.values[id] = value;
    app_change(app, &settings);
}

bool app_set_typed(App *app, ParameterId id, const char *typed) {
    AUTO_CONTEXT Context context = {0};
    Value value;
    if (!value_parse(id, typed, &value, &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    if (value.text)
        value.text = arena_copy(app_document_memory(app), value.text);
    app_set(app, id, value);
    return true;
}

void app_step_history(App *app, int direction) {
    History *history = &app->document->history;
    const UserSettings *left = history_now(history);
    bool undoes = direction < 0;
    if (!history_step(history, direction)) {
        app_say(app, "Nothing to %s.", undoes ? "undo" : "redo");
        return;
    }
    const UserSettings *reached = history_now(history);
    AUTO_TEXT Text change = {0};
    user_settings_add_change(&change, app->views, undoes ? reached : left, undoes ? left : reached);
    app_say(app, "%s the change of %s.", undoes ? "Undid" : "Redid", text_string(&change));
    app->has_changed = true;
    derive_settings(app);
}

void app_show_view(App *app, ViewId view) {
    if (view != app->view && !app->document->selection_is_chosen)
        app->document->selected_row = NO_INDEX;
    app->view = view;
    app->visit++;
    app->knob = PARAMETER_NONE;
    app->choosing_view = app->has_changed = false;
    derive_settings(app);
    results_retry(&app->document->results);
    /* What another view showed is no earlier state of this one. */
    results_forget_stale(&app->document->results);
}

Knobs app_knobs(App *app) {
    DIMMING_SCOPE; /* which knobs there are is not a result */
    Knobs knobs = {0};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (app->document->truth_knobs.has[id])
            add_knob(&knobs, id);
    app_view(app)->knobs(app, &knobs);
    bool found = false;
    for (size_t i = 0; i < knobs.count; i++)
        found |= knobs.ids[i] == app->knob;
    if (!found)
        app->knob = knobs.ids[0];
    return knobs;
}

ViewPlots app_plots(const App *app) {
    ViewPlots plots = {0};
    size_t count = 0;
    for (const PlotKind *const *it = app_view(app)->plots; *it && count + 1 < MOST_LISTED_PLOTS;
         it++)
        if (!(*it)->applies || (*it)->applies(app_settings(app)))
            plots.kinds[count++] = *it;
    plots.kinds[count] = app->guide.plot;
    return plots;
}

void app_focus_knob(App *app, ParameterId id) {
    app->knob = id;
    app->knob_is_new = true;
}

Messages app_messages(App *app, Context *context) {
    const Document *document = app->document;
    const Results *results = &document->results;
    Messages messages = {0};
    messages_merge(&messages,
                   messages_in_force(&document->session, app_settings(app),
                                     document->context.messages, &context->memory),
                   &context->memory);
    for (size_t i = 0; i < results->wanted.count; i++) {
        const Stage *stage = results->wanted.stages[i];
        const Analysis *analysis = results_holding(results, stage);
        analysis_messages(analysis ? analysis : &results->current, stage, &messages, context);
    }
    return messages;
}

bool app_request(App *app) {
    WantedStages wanted = {0};
    app_view(app)->stages(app, &wanted);
    if (analysis_has_sets(&app->document->results.current))
        want(&wanted, &optional_sets_stage); /* for a gene's details */
    return results_request(&app->document->results, app_settings(app), &wanted);
}

void app_hot_spot(App *app, Rect area, ClickHandler *handler, int argument) {
    if (app->hot_spot_count < MOST_HOT_SPOTS)
        app->hot_spots[app->hot_spot_count++] = (HotSpot){area, handler, argument};
}

const Task *app_visible_task(const App *app) {
    const Task *task = task_queue_waiting(app->tasks);
    while (task && !task->title)
        task = task->next;
    return task;
}

Task *app_new_task(App *app, size_t details_size) {
    Task *task = task_new(details_size, app->command_line->threads);
    if (!task)
        app_complain(app, "Memory ran out.");
    if (task && app->document) {
        analysis_share(&task->analysis, &app->document->results.current);
        analysis_set(&task->analysis, PARAMETER_PATHWAY, text_value(app->document->chosen_set));
    }
    return task;
}
