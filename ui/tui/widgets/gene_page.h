/* The page of Enter: the selected gene's details, with keys that step, mark and copy. */
#pragma once

#include "ui/tui/state/app.h"

void gene_page_open(App *app);
