#include "ui/tui/lab/keys.h"

#include "ui/tui/lab/laboratory.h"

enum { MOST_OWED = 10 }; /* so that drawing ends soon after a held key is let go */

static Laboratory *laboratory_for_key(App *app) {
    Laboratory *lab = app_laboratory(app);
    if (!lab)
        app_say(app, "That key is for the laboratory. Press o to go there.");
    else
        laboratory_forget_failure(lab);
    return lab;
}

void draw_again(App *app, int argument) {
    (void)argument;
    Laboratory *lab = laboratory_for_key(app);
    if (!lab)
        return;
    lab->keeps_drawing = false;
    lab->owed += lab->owed < MOST_OWED;
}

void toggle_drawing(App *app, int argument) {
    (void)argument;
    Laboratory *lab = laboratory_for_key(app);
    if (!lab)
        return;
    lab->owed = 0;
    if (!view_is_judged(app))
        app_say(app, "This view has no errors to count with this model. d draws once.");
    else if (lab->records[app->view].errors.count == MOST_DRAWS)
        app_say(app, "The record is full, with %d draws. Turning a knob starts another.",
                MOST_DRAWS);
    else
        lab->keeps_drawing = !lab->keeps_drawing;
}

static const Action actions[] = {
    {"d", "In the laboratory: draw the experiment again", draw_again, 0, NULL},
    {"D", "In the laboratory: keep drawing while the errors build up, or stop", toggle_drawing, 0,
     NULL},
    {0},
};

const ActionGroup laboratory_actions = {"Laboratory", actions, false};
