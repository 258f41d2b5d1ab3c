/* What the screen can show: the results for the current settings and, while those are awaited or
 * have failed, the last good ones. */
#pragma once

#include "ui/tui/runtime/worker.h"

typedef struct {
    Worker *worker;
    Analysis current; /* its settings are always the explorer's */
    WantedStages wanted;
    Analysis last_good[MOST_WANTED]; /* for each wanted stage; for results.c alone */
    WorkerReport report;
    double requested_at;
} Results;

MUST_CHECK bool results_start(Results *results, const Analysis *start, int threads,
                              Context *context);
void results_stop(Results *results);

/* Sets the worker going if either has changed, and says whether it did. */
bool results_request(Results *results, const Settings *settings, const WantedStages *wanted);
void results_collect(Results *results);
void results_forget_stale(Results *results);

/* Asks again for what failed for lack of memory. */
void results_retry(Results *results);

bool results_wants(const Results *results, const Stage *stage);
/* Whether results_get would give something. */
bool results_has(const Results *results, const Stage *stage);

/* Of a wanted stage, or of the first that has one; else NULL. */
const Context *results_failure_of(const Results *results, const Stage *stage);
const Context *results_failure(const Results *results);

/* The only ways to a stale result. Each calls dim_from_here when it gives one. */

/* An analysis that has this wanted stage, and all that it came from: the current one, or else the
 * last in which it succeeded. That one has the same data set and subset. NULL where there is none.
 */
const Analysis *results_holding(const Results *results, const Stage *stage);

/* The stage's result from that analysis. */
const void *results_get(const Results *results, const Stage *stage);

/* The setting, or what was chosen for it; an out-of-date choice if there is no other. */
Value results_value(const Results *results, ParameterId id);
