#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/text/workbook/workbook.h"

typedef struct {
    size_t *tables; /* the worksheets that hold values */
    size_t table_count;
    size_t sample_sheet; /* one that lists their samples, or NO_INDEX */
} WorksheetChoice;

/* Those that --worksheet names, or else those that look like expression data. The result lasts as
 * long as the workbook. */
MUST_CHECK bool worksheets_choose(Workbook *book, const Guidance *guidance, WorksheetChoice *choice,
                                  Context *context);

/* In a workbook that is given as the sample sheet: the worksheet that lists samples, or the first.
 */
MUST_CHECK bool worksheet_of_samples(Workbook *book, size_t *worksheet, Context *context);
