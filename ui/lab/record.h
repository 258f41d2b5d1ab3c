/* A view's errors over repeated draws, beside those that its method promised. */
#pragma once

#include "plots/description/figure.h"
#include "ui/lessons/tally.h"

enum { MOST_DRAWS = 1000, MOST_ERROR_KINDS = 2 };

/* Start one as {.view = view}, for a view that has a tally. */
typedef struct {
    ViewId view;
    size_t count;
    /* NaN where a draw had none. */
    double realised[MOST_ERROR_KINDS][MOST_DRAWS], promised[MOST_ERROR_KINDS][MOST_DRAWS];
} ErrorRecord;

/* Adds a draw, unless it is full. Where the tally is not ready, the draw counts as one that gave no
 * result. */
void record_add(ErrorRecord *record, const Analysis *analysis);

/* Its first panel matters most. The means are of all draws, however few of the `latest` are shown.
 * Check allocated(context, NULL) afterwards. */
Figure *record_figure(const ErrorRecord *record, size_t latest, const char *title,
                      Context *context);
