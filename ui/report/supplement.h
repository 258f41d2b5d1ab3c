/* The analysis as a paper's supplementary workbook. */
#pragma once

#include "ui/session/session.h"

/* A legend, a sheet for each question, their overlaps, the gene sets and the samples. It computes
 * and reads as report_write does. */
MUST_CHECK bool supplement_write(const Session *session, const Snapshot *snapshot, Text *out,
                                 Context *context);
