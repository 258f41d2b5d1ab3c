/* What the view says of MB, which is the log of a gene's odds: what its knobs do to it, and why it
 * may disagree with q. */
#pragma once

#include "ui/tui/state/app.h"

/* A clause for the finding. */
void add_odds_finding(App *app, Text *text);

/* False, with nothing added, unless the chosen knob is η or p. */
bool add_prior_status(App *app, Text *text);

/* Adds nothing where the selected gene's MB and q agree. */
void add_disagreement_status(App *app, Text *text);

const char *odds_knob_effect(App *app, ParameterId id);
