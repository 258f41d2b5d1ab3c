/* What the files of the variance view share. */
#pragma once

#include "plots/figures/variance.h"
#include "ui/tui/knobs/knot_ruler.h"

/* The first pages are the VarianceCurves. */
typedef enum { TAB_FITS = CURVE_KINDS, TAB_TESTS, TAB_TREE, TAB_GENES, TAB_COUNT } Tab;

typedef struct {
    Tab tab;
    Tab table;        /* the last one, which a tall screen shows under the curves */
    size_t condition; /* the data set's index of the selected one */
    bool has_chosen;  /* else the cursor is on the first condition that is plotted */
    size_t gene_rank;
    size_t first_row; /* of the table */
    bool scrolled;    /* by the user, away from the selection */
    int page_rows;
    KnotCursor knots;
} VarianceState;

/* One stage's results, as the screen has them; `results` is NULL while there are none. */
typedef struct {
    const VarianceResults *results;
    const Settings *settings; /* that they were computed with */
} HeldResults;

static inline VarianceState *variance_state(const App *app) {
    return app_view_state(app, VIEW_VARIANCE);
}

HeldResults variance_held(const App *app, const Stage *stage);

/* conditions.c: all of these count conditions as the curves do. */

size_t selected_condition(const App *app, const VarianceResults *results);
void move_condition(App *app, int by);
void toggle_condition(App *app, int argument);
/* The marked ones; or if there are none, the selected one. */
ShownConditions plotted_conditions(const App *app, const VarianceResults *results,
                                   Context *context);
bool is_shown(ShownConditions shown, size_t condition);
int condition_label_width(const VarianceResults *results);
void draw_condition_heading(Rect *line, const VarianceResults *results);
/* Takes the cursor, mark, name and class off the left of a row, and makes the row clickable. */
void draw_condition_label(App *app, Rect *line, const VarianceResults *results, size_t condition);
void draw_condition_list(App *app, Rect area, const VarianceResults *results);

/* knots.c */

void slide_knot(App *app, int direction);
void select_knot(App *app, int direction);
void add_knot(App *app, int argument);
void delete_knot(App *app, int argument);
void choose_knots_by_bic(App *app, int argument);
/* Under a canvas that shows u = 0 and 1 at x = `from` and `to`. */
void draw_knot_ruler(App *app, Rect line, const Canvas *canvas, double from, double to);

/* tables.c and pairs.c */

/* The first of `count` rows to show, keeping `cursor` in sight unless the user has scrolled. */
size_t scroll_rows(App *app, size_t cursor, size_t count, int rows);
/* Of the selected condition if it is among those plotted; else of the first that is. */
void draw_fit_line(const App *app, Rect line, HeldResults held, ShownConditions shown);
void draw_fits(App *app, Rect area, HeldResults held);
void draw_genes(App *app, Rect area, HeldResults held);
/* As an index of the data set; NO_INDEX while there is none. */
size_t gene_under_cursor(App *app);
void draw_tests(App *app, Rect area, HeldResults held);
void draw_tree(App *app, Rect area, HeldResults held);
