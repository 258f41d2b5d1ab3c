/* One worksheet of a workbook, as tab-separated text. */
#pragma once

#include "src/text/workbook/workbook.h"

/* The worksheet's first `most_rows` rows. The lines' name lasts as long as the workbook. */
MUST_CHECK bool worksheet_lines(Workbook *book, size_t worksheet, size_t most_rows, Lines *lines,
                                Context *context);
