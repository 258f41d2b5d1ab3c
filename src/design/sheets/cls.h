/* The CLS files that go with GCT: a class, or a number, for each sample in the table's order. */
#pragma once

#include "src/design/design.h"
#include "src/text/text_rows.h"

/* Whether text that starts so is a CLS file. */
bool starts_like_cls(const char *text);
bool sheet_is_cls(const TextRows *sheet);

/* Gives the design the labels as its only column. */
MUST_CHECK bool cls_attach(const TextRows *sheet, const Table *table, Design *design,
                           Context *context);
