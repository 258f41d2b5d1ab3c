/* What the chosen knob means, and what turning it would do. */
#pragma once

#include "ui/tui/state/app.h"

/* Its curve or its choices, and words. A curve that is not known yet is asked for. */
void knob_effect_draw(App *app, Rect area);
