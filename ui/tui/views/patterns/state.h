/* What the Patterns view remembers besides the settings. */
#pragma once

#include "src/stages/ranking/patterns.h"
#include "ui/tui/state/app.h"

typedef enum { PANE_HEAT, PANE_GROUPS, PANE_SETS, PANE_SCORES, PANE_GENE, PANE_COUNT } Pane;

typedef struct {
    Pane pane;
    size_t list; /* of the Enrichment, whose sets are browsed */
    size_t set;  /* of the file, so that it stays chosen as the order changes */
    bool has_chosen_set;
    Patterns of_set; /* scratch for chosen_set_patterns, with room for every gene */
    size_t room;
} PatternsViewState;

static inline PatternsViewState *patterns_state(const App *app) {
    return app_view_state(app, VIEW_PATTERNS);
}
