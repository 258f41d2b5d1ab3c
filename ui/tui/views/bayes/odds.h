/* What the view says of MB, which is the log of a gene's odds: what its knobs do to it, and why it
 * may disagree with q. */
#pragma once

#include "ui/tui/state/app.h"

/* A clause for the finding. */
void add_odds_finding(App *app, Text *text);

/* False, with nothing added, where neither the knob nor the gene calls for a word on MB. */
bool add_odds_status(App *app, Text *text);

const char *odds_knob_effect(App *app, ParameterId id);
