/* Decides which column names the rows, which hold values, and which only describe. */
#pragma once

#include "src/formats/layout/table_layout.h"

MUST_CHECK bool layout_choose_columns(TableLayout *layout, const Guidance *guidance,
                                      Context *context);
