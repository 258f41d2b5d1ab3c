/* What a view and an action are. ui/tui/registry.c lists them. */
#pragma once

#include "plots/figures/kinds.h"
#include "src/stages/data/genes.h"
#include "ui/session/view_names.h"
#include "ui/tables/outputs.h"
#include "ui/tui/runtime/draw.h"
#include "ui/tui/runtime/worker.h"

typedef struct App App;

/* One row feeds the key, the key bar, the help screen and the manual. */
typedef struct {
    const char *keys; /* names as in input.h, with spaces between; NULL ends a table */
    const char *help;
    void (*run)(App *app, int argument);
    int argument;
    const char *bar; /* "g plot", if it earns a place in the key bar; else NULL */
} Action;

typedef struct {
    const char *title;
    const Action *actions;
    bool needs_genes; /* applies only in a view that lists genes */
} ActionGroup;

enum { MOST_KNOBS = 24 };

typedef struct {
    ParameterId ids[MOST_KNOBS];
    size_t count;
    size_t leading; /* see fold_further_knobs; 0 for as many as fit on a line */
} Knobs;

static inline void add_knob(Knobs *knobs, ParameterId id) {
    if (knobs->count < MOST_KNOBS)
        knobs->ids[knobs->count++] = id;
}

/* The knobs added so far come first. Those added later fold away behind "more…", unless all fit on
 * one line. */
static inline void fold_further_knobs(Knobs *knobs) {
    knobs->leading = knobs->count;
}

/* In a finding, begins a clause that is dropped, with all after it, where there is no room:
 * "12 genes change" OPTIONAL_CLAUSE "; 3 by twofold or more". */
#define OPTIONAL_CLAUSE "\037"

/* What `!` spells out. */
typedef struct {
    const Output *output;
    const PlotKind *plot;
    ParameterId idle; /* has no bearing on either, so its flag is left out */
} BatchSubject;

/* No function here may compute anything slow: they run for every key. Only `turn` and the
 * actions, which the user calls on, may change settings. */
typedef struct View {
    const char *title, *summary;
    const char *short_title; /* for a tab on a narrow screen; may be NULL */
    const char *legend;      /* for the help: a line "term\tmeaning" for each label of its own */
    const Output *output;    /* the batch command that gives the same results */
    const PlotKind *const *plots; /* ends with NULL */
    const Action *actions;        /* its own keys, which come before all others; may be NULL */
    size_t state_size;            /* of what app_view_state gives it, zeroed for each file */

    /* The data support the view if the first of these stages succeeds. */
    void (*stages)(App *app, WantedStages *wanted);
    void (*knobs)(App *app, Knobs *knobs);
    /* Called once the first stage has a result, current or not, unless `draws_alone`. */
    void (*draw)(App *app, Rect area);
    bool draws_alone;

    /* The rest may be NULL. */

    /* The genes that the cursor moves through, as indices of app_data(app). */
    const GeneList *(*genes)(App *app);
    /* The selected condition's name, which gnuplot follows; NULL where there is none. */
    const char *(*condition)(App *app);
    /* The result in one sentence, without its full stop, for the line under the tabs. Called when
     * `draw` is. What comes before any OPTIONAL_CLAUSE takes a second line if it must. */
    void (*finding)(App *app, Text *text);
    /* A few words for the status line. */
    void (*status)(App *app, Text *text);
    /* A few words after a knob's value. */
    void (*knob_note)(App *app, ParameterId id, Text *text);
    /* What turning the knob changes in this view, what it cannot, and why; or NULL. A view that has
     * this gives its knobs a panel, where there is room. */
    const char *(*knob_effect)(App *app, ParameterId id);
    /* Takes over the turning of a knob, if it returns true. */
    bool (*turn)(App *app, ParameterId id, int direction);
    /* Whether one of a knob's choices belongs in this view. */
    bool (*offers)(ParameterId id, size_t choice);
    /* Where that is not simply `output` and the first of `plots`. */
    BatchSubject (*batch_subject)(const App *app);
    /* From the user's settings to those that the view computes with, where it cannot use them all.
     * It is given nothing else, and other views never see what it returns. */
    Settings (*narrow)(Settings settings);
    /* A knob of which this view keeps a value apart from the other views'. */
    ParameterId own_knob;
    /* Another view under the same tab, with the same state and settings, and whether these
     * settings make it the one to show until the user chooses; without that, none do. */
    const struct View *other_face;
    bool (*prefers_other_face)(const Settings *settings);
} View;

typedef enum { FACE_UNCHOSEN, FACE_FIRST, FACE_OTHER } Face;
