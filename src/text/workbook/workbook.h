/* An Excel workbook (.xlsx), whose worksheets are read as tab-separated text. */
#pragma once

#include "src/base/name_index.h"
#include "src/text/lines.h"
#include "src/text/workbook/number_style.h"

#include <zip.h>

typedef struct {
    const char *name;
    const char *member; /* of the archive; NULL for a chart */
    const char *relation;
    bool hidden;
} Worksheet;

/* Start one as {0}. */
typedef struct {
    const char *name; /* for messages */
    Worksheet *worksheets;
    size_t worksheet_count;
    const char **strings; /* which cells refer to by number */
    size_t string_count;
    NumberStyle *styles;
    size_t style_count;
    bool counts_from_1904; /* its dates do, and not from 1900 */
    zip_t *archive;
    Text bytes;
    Arena memory;
} Workbook;

#define AUTO_WORKBOOK __attribute__((cleanup(workbook_close)))

/* Reads the rest of `input`, which is a zip archive. */
MUST_CHECK bool workbook_open(Input *input, Workbook *book, Context *context);
void workbook_close(Workbook *book);
