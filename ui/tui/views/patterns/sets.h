/* The gene sets of the Patterns view: captions of groups, and the pane that browses them. */
#pragma once

#include "src/stages/gene_sets/enrichment.h"
#include "ui/tui/state/app.h"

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
