/* Changing one knob, in the way that suits its kind. */
#pragma once

#include "ui/tui/state/app.h"

/* Opens the prompt, menu or checklist that suits the parameter. */
void knob_edit(App *app, ParameterId id);

/* One step up (+1) or down (-1). A knob that has no steps is edited. */
void knob_turn(App *app, ParameterId id, int direction);
/* Goes to the view's next (+1) or previous (-1) knob. */
void knob_focus_next(App *app, int direction);
