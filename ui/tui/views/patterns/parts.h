/* What the files of the Patterns view share. */
#pragma once

#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/ranking/patterns.h"
#include "ui/tui/state/app.h"
#include "ui/tui/widgets/gene_table.h"

typedef enum {
    PATTERNS_PANE_HEAT,
    PATTERNS_PANE_GROUPS,
    PATTERNS_PANE_SETS,
    PATTERNS_PANE_SCORES,
    PATTERNS_PANE_GENE,
    PATTERNS_PANE_COUNT
} PatternsPane;

typedef struct {
    PatternsPane pane;
    size_t list; /* of the Enrichment, whose sets are browsed */
    size_t set;  /* of the file, so that it stays chosen as the order changes */
    bool has_chosen_set;
    Patterns of_set; /* scratch for chosen_set_patterns, with room for every gene */
    size_t room;
} PatternsViewState;

static inline PatternsViewState *patterns_state(const App *app) {
    return app_view_state(app, VIEW_PATTERNS);
}

/* table.c */

#define NO_GENES "No gene passes the filter."

/* What the columns read. It must outlast them. */
typedef struct {
    const Patterns *patterns;
    size_t near; /* a row near those that will be drawn */
} PatternRows;

/* NO_INDEX where the gene is not listed. */
size_t pattern_row_of(const PatternRows *rows, size_t gene);

GeneColumns pattern_columns(App *app, const PatternRows *rows);

/* Cuts the table and the heat map off the left of the area, and leaves it what they do not need. */
void draw_table_with_heat(App *app, Rect *area, GeneColumns columns, const Patterns *patterns);

/* groups.c */

/* NO_INDEX where there is no gene, or it is in no group. */
size_t selected_group(App *app, const Patterns *patterns);
void select_in_group(App *app, const Patterns *patterns, size_t group);

/* As many as can be read, on the page that has the selected gene's. */
void draw_groups(App *app, Rect area, const Patterns *patterns);

/* scores.c */

void draw_group_scores(App *app, Rect area, const Patterns *patterns);

/* sets.c */

/* Whether there are sets that may be tested. Where they match no gene, a warning says so. */
bool sets_are_usable(const App *app);

/* The group's enriched sets, as many as fit in `width`, and always the first; nothing while there
 * is no test. */
void add_best_sets(App *app, const Patterns *patterns, size_t group, int width, Text *text);

/* The chosen set's genes, without a heat map; NULL where no set can be shown. */
const Patterns *chosen_set_patterns(App *app, const Patterns *patterns);

void sets_finding(App *app, const Patterns *patterns, Text *text);
void sets_status(App *app, const Patterns *patterns, Text *text);
void draw_sets(App *app, Rect area, const Patterns *patterns);

/* Goes on into the next or the previous list. */
void step_set(App *app, const Patterns *patterns, int direction);

/* Asks for a list, and then for one of its sets. */
void browse_sets(App *app, int argument);
