/* The truth has one look on every plot: a thin line of dashes and dots, in ink, with rings. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/data/truth_scope.h"

/* `brief` is for a narrow pane, where each ring hides a cell. In braille a cell takes its last
 * line's colour, so add the truth first, and an estimate that is right keeps its own. */
void panel_true_curve(Panel *panel, const double *x, const double *y, size_t count, bool brief);
/* A short level line, for a group that stands at x. */
void panel_true_level(Panel *panel, double x, double y);
/* A vertical line, with its ring at y. */
void panel_true_rule(Panel *panel, double x, double y);

/* Each gives the reason why the truth is not drawn, unless that is NULL. The first says whether it
 * did. */
bool note_hidden_truth(Panel *panel, const char *reason);
void notice_hidden_truth(const char *reason, Context *context);
