/* From a key or a click to what it does. */
#pragma once

#include "ui/tui/state/app.h"

void keys_take(App *app, const Event *event);
