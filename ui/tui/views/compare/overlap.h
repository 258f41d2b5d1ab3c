/* The Compare view's other face: the named questions' lists. */
#pragma once

#include "ui/tui/state/view.h"

extern const View overlap_view;
