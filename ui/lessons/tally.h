/* A view's discoveries, counted against the truth. */
#pragma once

#include "src/cache/analysis.h"
#include "ui/session/view_names.h"

enum { MOST_TALLY_STAGES = 3 };

typedef struct {
    const Stage *stages[MOST_TALLY_STAGES]; /* NULL past the last; the view computes them anyway */
    bool needs_classes;                     /* of conditions; else the truth about genes */
    void (*write)(const Analysis *analysis, Text *line);
} TruthTally;

/* NULL where the view makes no discoveries that this truth can judge. */
const TruthTally *tally_for(ViewId view, const Truth *truth);

/* Whether the analysis has all of the stages. */
bool tally_is_ready(const TruthTally *tally, const Analysis *analysis);

/* Adds one line. False, with nothing added, until it is ready. */
bool tally_write(const TruthTally *tally, const Analysis *analysis, Text *line);
