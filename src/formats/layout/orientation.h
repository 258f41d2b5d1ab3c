/* Decides whether a row holds a gene, a sample or a single value. */
#pragma once

#include "src/formats/layout/table_layout.h"

MUST_CHECK bool layout_choose_orientation(TableLayout *layout, const Guidance *guidance,
                                          Context *context);
