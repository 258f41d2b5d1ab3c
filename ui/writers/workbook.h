/* Tables as an Excel workbook. Text is stored as text, so SEPT2 does not become a date. */
#pragma once

#include "src/base/text.h"
#include "ui/writers/tab.h"

/* A worksheet for each tab, whose names it settles. */
MUST_CHECK bool workbook_write(WorkbookTab *tabs, size_t count, Text *out, Context *context);
