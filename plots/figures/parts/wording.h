/* --title, --x-label and --y-label. A text belongs to one kind of plot, so each of these settings
 * holds a list of KIND=TEXT. */
#pragma once

#include "plots/description/figure.h"
#include "src/cache/settings.h"

/* In place of a kind, for a text that the user gave without one. It is for whichever figure is
 * drawn alone, and never for those of a report. */
#define ANY_FIGURE "any"

enum { WORDING_COUNT = 3 };
extern const ParameterId wording_parameters[WORDING_COUNT];

/* The kind's text in such a list; NULL where it has none. "none" stands for no words at all. */
const char *wording_of(const char *list, const char *kind, Context *context);
/* The same, or else that of ANY_FIGURE. */
const char *wording_alone(const char *list, const char *kind, Context *context);
/* The list with the kind's text replaced, or taken out by NULL. NULL if that leaves it empty. */
const char *wording_with(const char *list, const char *kind, const char *text, Context *context);

/* Puts the user's text in place of the figure's own. Nothing for NULL. */
void figure_reword(Figure *figure, ParameterId id, const char *text);
