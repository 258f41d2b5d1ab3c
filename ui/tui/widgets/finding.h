/* How many genes a ranking calls, in the words of its question. */
#pragma once

#include "ui/tui/state/app.h"

/* A View's finding: "3395 genes change over time (q ≤ 0.05); 1180 by twofold or more". */
void ranked_finding(App *app, Text *text);

/* Between two conditions, adds "Change is wt − ko" to a status. */
void add_direction(App *app, Text *text);
