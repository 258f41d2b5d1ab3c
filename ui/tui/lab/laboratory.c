#include "ui/tui/lab/laboratory.h"

#include "src/base/clock.h"

#include <stdlib.h>
#include <string.h>

/* A draw is analysed before it is shown, so that nothing flickers. After this long the rest is left
 * to the worker, and a draw that the knobs have overtaken is given up. */
static const double PATIENCE_MILLISECONDS = 300;

typedef struct {
    const ModelKind *model;
    LabDraw draw;
    WantedStages wanted;
} DrawOrder;

Laboratory *app_laboratory(const App *app) {
    return app->document && app->guide.close == laboratory_close ? app->guide.state : NULL;
}

static void discard(LabDraw *draw) {
    analysis_free(&draw->analysis);
    context_free(&draw->context);
    *draw = (LabDraw){0};
}

void laboratory_close(App *app) {
    Laboratory *lab = app->guide.state;
    discard(&lab->next);
    discard(&lab->shown);
    free(lab);
}

const char *laboratory_failure(const App *app, const Laboratory *lab) {
    return lab->next.context.failure && truth_knobs_agree(&lab->next.settings, app_settings(app))
               ? lab->next.context.reason
               : NULL;
}

void laboratory_forget_failure(Laboratory *lab) {
    if (lab->next.context.failure)
        discard(&lab->next);
}

/* A failure is for the laboratory's strip to tell, so the task itself succeeds. */
static bool draw_and_analyse(Task *task) {
    DrawOrder *order = task->details;
    Context *context = &task->context;
    double start = clock_milliseconds();
    order->draw.drawn = lab_draw(order->model, &order->draw.settings, order->draw.seed, context);
    analysis_free(&task->analysis);
    if (!order->draw.drawn)
        return true;
    Settings settings = order->draw.settings;
    settings.design = &order->draw.drawn->experiment.design;
    task->analysis = analysis_start(&order->draw.drawn->experiment, &settings);
    for (size_t i = 0; i < order->wanted.count; i++)
        if ((i > 0 && clock_milliseconds() - start > PATIENCE_MILLISECONDS) ||
            !analysis_attempt(&task->analysis, order->wanted.stages[i], context))
            break;
    return true;
}

static void receive(App *app, Task *task) {
    Laboratory *lab = app->guide.state;
    if (!task->succeeded)
        text_clear(&app->message); /* it was cancelled before it began */
    if (task->context.failure == FAILURE_CANCELLED)
        return;
    lab->next = ((const DrawOrder *)task->details)->draw;
    analysis_share(&lab->next.analysis, &task->analysis);
    lab->next.context = task->context;
    lab->next.context.job = NULL;
    task->context = (Context){0};
}

/* NULL where none is making a draw. */
static const Task *drawing_task(const App *app) {
    const Task *task = task_queue_waiting(app->tasks);
    while (task && task->finish != receive)
        task = task->next;
    return task;
}

static bool has_next(const Laboratory *lab) {
    return lab->next.drawn && !lab->next.context.failure;
}

bool laboratory_is_drawing(const App *app, const Laboratory *lab) {
    return drawing_task(app) || has_next(lab);
}

static void start_drawing(App *app, Laboratory *lab, uint64_t seed) {
    Task *task = app_new_task(app, sizeof(DrawOrder));
    if (!task)
        return;
    discard(&lab->next);
    *(DrawOrder *)task->details =
        (DrawOrder){lab->model,
                    {.settings = *app_settings(app), .view = app->view, .seed = seed},
                    app->document->results.wanted};
    task->run = draw_and_analyse;
    task->finish = receive;
    lab->job = &task->job;
    lab->asked_at = clock_milliseconds();
    task_queue_add(app->tasks, task);
}

static bool suits_the_screen(const App *app, const LabDraw *draw) {
    return draw->view == app->view &&
           settings_agree_but_for(GROUP_TRUTH, draw->settings, app_settings(app));
}

/* Every step of the history gets the new design, since the old ones go with their data. */
static void give_design(App *app, const Design *design) {
    Document *document = app->document;
    for (size_t i = 0; i < UNDO_STEPS; i++)
        document->history.steps[i].shared.design = design;
    document->settings.design = design;
    memset(document->view_states[VIEW_DATA], 0, app->views[VIEW_DATA]->state_size);
}

static void show_next(App *app, Laboratory *lab) {
    Document *document = app->document;
    Results results;
    if (!results_start(&results, &lab->next.analysis, app->command_line->threads,
                       &lab->next.context))
        return;
    results_stop(&document->results);
    document->results = results;
    if (app_settings(app)->design != lab->design)
        app_say(app, "The new draw has the model's own design, without your edits.");
    /* In other data, the gene of that name is another gene. */
    if (lab->next.seed != lab->shown.seed) {
        lab->owed -= lab->owed > 0;
        document->selection_is_chosen = false;
    }
    if (!document->selection_is_chosen)
        document->selected_row = NO_INDEX;
    session_take_drawn(&document->session, lab->next.drawn);
    lab->design = &lab->next.drawn->experiment.design;
    give_design(app, lab->design);
    analysis_free(&lab->next.analysis);
    discard(&lab->shown);
    lab->shown = lab->next;
    lab->next = (LabDraw){0};
    app->live.drawn_kind = NULL;
    app->hot_spot_count = 0;
    app_request(app);
}

/* False while the draw on the screen is still to be recorded. */
static bool record_shown(App *app, Laboratory *lab) {
    if (!view_is_judged(app))
        return true;
    ViewRecord *record = &lab->records[app->view];
    const Results *results = &app->document->results;
    Settings settings = *app_settings(app);
    bool is_edited = settings.design != lab->design;
    settings.design = NULL;
    settings.values[PARAMETER_SHOW] = value_default(PARAMETER_SHOW);
    if (!settings_agree_but_for(GROUP_LIST | GROUP_PLOT | GROUP_FIGURE, record->settings,
                                &settings))
        record->errors.count = 0;
    record->errors.view = app->view;
    record->settings = settings;
    if (is_edited || !laboratory_is_current(app, lab) ||
        (record->errors.count > 0 && record->last_seed == lab->shown.seed))
        return true;
    if (!tally_is_ready(tally_for(app->view, app_truth(app)), &results->current) &&
        worker_is_busy(results->worker))
        return false;
    record_add(&record->errors, &results->current);
    record->last_seed = lab->shown.seed;
    app->live.drawn_kind = app->live.kind == app->guide.plot ? NULL : app->live.drawn_kind;
    return true;
}

static void drop_overtaken(App *app, Laboratory *lab) {
    const Task *task = drawing_task(app);
    const LabDraw *making = task ? &((const DrawOrder *)task->details)->draw : NULL;
    if (making && (!suits_the_screen(app, making) ||
                   (!truth_knobs_agree(&making->settings, app_settings(app)) &&
                    clock_milliseconds() - lab->asked_at > PATIENCE_MILLISECONDS)))
        atomic_store(&lab->job->cancelled, true);
    bool is_unasked = lab->next.seed != lab->shown.seed && lab->owed == 0 && !lab->keeps_drawing;
    if (has_next(lab) && (is_unasked || !suits_the_screen(app, &lab->next)))
        discard(&lab->next);
}

void laboratory_follow(App *app) {
    Laboratory *lab = app->guide.state;
    drop_overtaken(app, lab);
    /* Tasks and overlays borrow the data, and an export is of the draw that was on the screen. */
    if (has_next(lab) && (app->overlay || task_queue_waiting(app->tasks)))
        return;
    if (has_next(lab))
        show_next(app, lab);
    bool is_recorded = record_shown(app, lab);
    lab->keeps_drawing &= view_is_judged(app) && lab->records[app->view].errors.count < MOST_DRAWS;
    if (laboratory_failure(app, lab)) {
        lab->keeps_drawing = false;
        lab->owed = 0;
    } else if (!drawing_task(app) && !laboratory_is_current(app, lab)) {
        start_drawing(app, lab, lab->shown.seed);
    } else if (!drawing_task(app) && is_recorded && (lab->owed > 0 || lab->keeps_drawing)) {
        start_drawing(app, lab, lab->shown.seed + 1);
    }
}
