/* The explorer's state, and the ways to change it. All of it belongs to the input thread. */
#pragma once

#include "plots/gnuplot/gnuplot.h"
#include "src/cache/statistic_id.h"
#include "src/stages/knobs/curves.h"
#include "ui/session/graphics.h"
#include "ui/session/session.h"
#include "ui/tui/runtime/input.h"
#include "ui/tui/runtime/task_queue.h"
#include "ui/tui/state/history.h"
#include "ui/tui/state/results.h"
#include "ui/tui/state/view.h"

enum { MOST_HOT_SPOTS = 128, MOST_LISTED_PLOTS = 16 };

/* The knob's curve on the screen, which stays there, dimmed, until its successor comes. */
typedef struct {
    KnobCurve curve;
    ParameterId knob;
    ViewId view;
} DrawnCurve;

/* An open file, and all that ends with it. */
typedef struct {
    /* Its messages are the loader's. Settings' texts and designs are kept in its memory. */
    Context context;
    Session session; /* with the marks, and the settings as they were on opening */
    History history;
    Settings settings; /* of the view on screen, derived from the history */
    Results results;
    void *view_states[VIEW_COUNT];
    Face faces[VIEW_COUNT];
    size_t selected_row;            /* of the table; NO_INDEX until there is a list */
    bool selection_is_chosen;       /* else each view starts on its own first gene */
    size_t first_shown[VIEW_COUNT]; /* the position in the view's list of the top row */
    const char *chosen_set;         /* stands in for the setting of --pathway; see chosen_set.h */
    size_t chosen_set_place;        /* among the pathways, when it was last found */
    size_t mark_count;
    const char *search;
    StatisticId kept_statistic; /* auto's choice, once a knob of its own has fixed it */
    Messages shown_notices, retired_notices; /* on the screen now; never to be there again */
    bool is_watched;                         /* for unsaved work */
    size_t input_changes; /* how often the user has added a file, or had one read anew */
    Choices truth_knobs;  /* in the laboratory, each with the model's own value */
    DrawnCurve drawn_curve;
} Document;

/* Something that takes the keys until it closes: see overlay.h. */
typedef struct Overlay Overlay;

/* A strip above the view: a lesson's, or the laboratory's. */
typedef struct {
    void (*draw)(App *app, Rect *area); /* cuts what it needs off the area */
    void (*close)(App *app);
    void (*follow)(App *app); /* after each key and each result; may be NULL */
    void *state;
    const char *unsaved; /* a sentence on what closing it would lose; else NULL */
    /* A plot of its own, or NULL. No analysis holds it, so `figure` builds it. */
    const PlotKind *plot;
    Figure *(*figure)(App *app, Context *context);
} Guide;

typedef void ClickHandler(App *app, int argument, int y, int x); /* from the spot's corner */

typedef struct {
    Rect area;
    ClickHandler *handler;
    int argument;
} HotSpot;

/* The gnuplot window that follows the screen. */
typedef struct {
    PlotWindow *window;   /* the task thread's, while `drawing` */
    const PlotKind *kind; /* NULL when nothing is followed */
    bool has_no_figure;   /* for the settings last tried; the task thread's too */
    bool drawing, has_worked, is_impossible;
    /* What the window shows. */
    const PlotKind *drawn_kind;
    Settings settings;
    GeneList genes;
    Arena memory;                /* of the genes, which the task borrows */
    const char *condition, *set; /* only compared, never read */
} LivePlot;

struct App {
    const View *const *views;                /* by ViewId */
    const ActionGroup *const *action_groups; /* ends with NULL */
    const CommandLine *command_line;
    Document *document; /* NULL until a file is open */
    TaskQueue *tasks;
    ViewId view;
    size_t visit;       /* counts the times that a view was entered */
    bool choosing_view; /* it moves on from a view that the data do not support */
    bool has_changed;   /* a setting, since the view was entered */
    ParameterId knob;
    bool knob_is_new; /* the last key went to it, so its meaning is shown */
    Overlay *overlay;
    Guide guide;                            /* {0} where there is none */
    const struct FileRequest *file_request; /* whose name is being asked for */
    Graphics graphics;
    LivePlot live;
    const PlotKind *last_plot; /* that was asked for, and so is the likeliest to be styled */

    Text message; /* until the next key */
    bool message_is_error;
    int page_rows;
    HotSpot hot_spots[MOST_HOT_SPOTS];
    size_t hot_spot_count;

    bool quitting;
    Context *outcome; /* a failure here ends the explorer, and is printed */
};

/* The view, or its other face where that is the one shown. */
static inline const View *app_face(const App *app, ViewId id) {
    const View *view = app->views[id];
    if (!view->other_face || !app->document)
        return view;
    Face face = app->document->faces[id];
    bool is_other = face == FACE_UNCHOSEN && view->prefers_other_face
                        ? view->prefers_other_face(&app->document->settings)
                        : face == FACE_OTHER;
    return is_other ? view->other_face : view;
}

static inline const View *app_view(const App *app) {
    return app_face(app, app->view);
}

/* What the screen is computed with, and so every export, plot, command and saved analysis. */
static inline const Settings *app_settings(const App *app) {
    return &app->document->settings;
}

static inline void *app_view_state(const App *app, ViewId view) {
    return app->document->view_states[view];
}

/* These three may give what is out of date, and then dim what is drawn next: see results.h. */

static inline const void *app_result(const App *app, const Stage *stage) {
    return results_get(&app->document->results, stage);
}

static inline const Analysis *app_holding(const App *app, const Stage *stage) {
    return results_holding(&app->document->results, stage);
}

static inline Value app_value(const App *app, ParameterId id) {
    const Choices *own = &app->document->truth_knobs;
    return own->has[id] && value_is_automatic(id, app_settings(app)->values[id])
               ? own->values[id]
               : results_value(&app->document->results, id);
}

/* All zero where none is known. */
static inline const Truth *app_truth(const App *app) {
    return &app->document->session.experiment.truth;
}

/* NULL while it is being built. */
const Dataset *app_data(const App *app);

PRINTF_LIKE(2, 3) void app_say(App *app, const char *format, ...);
PRINTF_LIKE(2, 3) void app_complain(App *app, const char *format, ...);

/* Each change is a step that can be undone. Texts and designs must last: see app_document_memory.
 */
void app_change(App *app, const Settings *settings);
void app_set(App *app, ParameterId id, Value value);
/* From what a user typed; false, having complained, if that is no value of the parameter. */
bool app_set_typed(App *app, ParameterId id, const char *typed);
/* As one step, gives every view these settings, as if the file had been opened with them. */
void app_replace_settings(App *app, const Settings *settings);
/* Undoes (-1) or redoes (+1) a step, and says what that was. */
void app_step_history(App *app, int direction);

/* Memory that lasts as long as the file is open. */
Arena *app_document_memory(App *app);

void app_show_view(App *app, ViewId view);

/* The truth's knobs and the view's, with app->knob moved to the first if it is not among them. */
Knobs app_knobs(App *app);

typedef struct {
    const PlotKind *kinds[MOST_LISTED_PLOTS + 1]; /* ends with NULL */
} ViewPlots;

/* The view's plots, and then the guide's. */
ViewPlots app_plots(const App *app);

void app_focus_knob(App *app, ParameterId id);

/* Takes the notices that have been shown off the screen for good. */
void app_retire_notices(App *app);

/* The loader's messages and those of the results on screen, in the context's memory. */
Messages app_messages(App *app, Context *context);

/* Asks for the results that the view needs, if that has changed, and says whether it had. */
bool app_request(App *app);

/* While drawing: a click in the area will call the handler. */
void app_hot_spot(App *app, Rect area, ClickHandler *handler, int argument);

/* The first that the user is told of; NULL if there is none. */
const Task *app_visible_task(const App *app);

/* A task with a share of the current analysis, for task_queue_add; NULL, having complained. */
Task *app_new_task(App *app, size_t details_size);
