/* What the parts of the Data view share. */
#pragma once

#include "ui/tui/state/app.h"

/* What excluding the suspect samples did to the result. */
typedef struct {
    Settings after; /* it is shown while these are the settings */
    size_t sample_count;
    const char *finding; /* NULL until it is known */
} ExclusionEffect;

typedef struct {
    size_t cursor, first_shown; /* columns of the table */
    bool *marks;                /* NULL until a sample is marked */
    size_t mark_count, last_marked;
    bool readings_toggled; /* from shown to hidden or back */
    Reading wanted;        /* while the user is asked whether to lose unsaved work for it */
    ExclusionEffect effect;
    bool shows_correlations; /* in place of the box plots and the PCA */
} DataViewState;

static inline DataViewState *data_view_state(const App *app) {
    return app_view_state(app, VIEW_DATA);
}

static inline const Table *data_view_table(const App *app) {
    return &app->document->session.experiment.table;
}

extern const Action data_view_actions[];
void data_view_toggle_mark(App *app, size_t column);
void data_view_exclude_suspects(App *app, int argument);

void data_view_flip_subjects(App *app, int argument);
void data_view_flip_pairing(App *app, int argument);

void data_view_toggle_readings(App *app, int argument);
void data_view_take_reading(App *app, int rival);
void data_view_ask_for_pattern(App *app, int argument);
/* Reads the files again with the reading's flag. */
void data_view_follow(App *app, Reading reading);

/* These two cut the rows that they need off the top of the area. */
void data_view_draw_readings(App *app, Rect *area);
void data_view_draw_grid(App *app, Rect *area);
void data_view_draw_subjects(App *app, Rect *area);
void data_view_draw_suspects(App *app, Rect *area);
void data_view_draw_samples(App *app, Rect area);
/* The table, with the map of correlations beside it. */
void data_view_draw_correlations(App *app, Rect area);
/* The columns that the table of samples can put to use. */
int data_view_table_width(const App *app);
