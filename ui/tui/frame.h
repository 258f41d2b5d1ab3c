/* The whole screen: title, tabs, view, knobs, status and key bar. */
#pragma once

#include "ui/tui/state/app.h"

void frame_draw(App *app);
