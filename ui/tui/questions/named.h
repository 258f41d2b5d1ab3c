/* The keys for named questions. */
#pragma once

#include "src/stages/named/question.h"
#include "ui/tui/state/app.h"

#define KEEP_KEY "z"
#define NAMED_KEY "#"
#define ALL_GENES_KEY "*"

/* As the settings have them now, without waiting for the worker; none if they cannot be read. */
NamedQuestions app_named_questions(const App *app, Context *context);

/* Takes these settings, in a view that lists their genes. Their texts are copied. */
void go_to_list(App *app, Settings settings);

/* Shows the Compare view's pane of named questions. */
void show_overlap(App *app, int argument);

/* Where the view's list is a region, says so in a row that it cuts off the top of the area. */
void region_line_draw(App *app, Rect *area);
