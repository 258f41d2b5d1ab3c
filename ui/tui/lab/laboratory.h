/* The laboratory: a guide that replaces the document's data by new draws from a model, and keeps
 * the settings, their history and the view. */
#pragma once

#include "ui/lab/drawing.h"
#include "ui/lab/record.h"
#include "ui/tui/state/app.h"

/* A draw, and what was asked for. */
typedef struct {
    Context context; /* holds it, but for the first, which the document holds */
    const DrawnExperiment *drawn;
    Analysis analysis; /* until it is on the screen */
    Settings settings;
    ViewId view;
    uint64_t seed;
} LabDraw;

typedef struct {
    ErrorRecord errors;
    Settings settings; /* that all of its draws were made and analysed with */
    uint64_t last_seed;
} ViewRecord;

typedef struct {
    const ModelKind *model;
    LabDraw shown;
    const Design *design; /* its own, without any edits */
    LabDraw next;         /* made, or failed, and waiting for the screen */
    Job *job;             /* of the last that was begun, while its task lasts */
    double asked_at;
    size_t owed; /* draws that were asked for by key */
    bool keeps_drawing;
    ViewRecord records[VIEW_COUNT];
} Laboratory;

/* NULL unless the open document is the laboratory's. */
Laboratory *app_laboratory(const App *app);

/* The guide's `follow`: records, starts and shows draws as they fall due. */
void laboratory_follow(App *app);
/* The guide's `close`. */
void laboratory_close(App *app);

/* Whether the data on the screen were drawn at the truth's present knobs. */
static inline bool laboratory_is_current(const App *app, const Laboratory *lab) {
    return truth_knobs_agree(&lab->shown.settings, app_settings(app));
}

/* Whether a new draw is on its way to the screen. */
bool laboratory_is_drawing(const App *app, const Laboratory *lab);

/* Why nothing can be drawn at those knobs; else NULL. */
const char *laboratory_failure(const App *app, const Laboratory *lab);

/* So that the next draw is tried. */
void laboratory_forget_failure(Laboratory *lab);

/* Whether the view on the screen makes discoveries that the model's truth can judge. */
static inline bool view_is_judged(const App *app) {
    return tally_for(app->view, app_truth(app)) != NULL;
}
