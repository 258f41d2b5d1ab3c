/* What the Patterns view remembers besides the settings. */
#pragma once

#include "src/stages/ranking/patterns.h"
#include "ui/tui/state/app.h"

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
