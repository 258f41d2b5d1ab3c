/* The thread that keeps the screen's stages up to date, so that no key waits for them. */
#pragma once

#include "src/cache/analysis.h"

enum { MOST_WANTED = 24 };

/* Stages in the order in which they should be computed. */
typedef struct {
    const Stage *stages[MOST_WANTED];
    size_t count;
} WantedStages;

static inline void want(WantedStages *wanted, const Stage *stage) {
    if (wanted->count < MOST_WANTED)
        wanted->stages[wanted->count++] = stage;
}

/* What became of the last request, besides its results. */
typedef struct {
    char trace[200]; /* "T², order 0.3 ms · η, MB 2 ms" */
    /* Where the request ended, for a reason that the cache does not keep: that memory ran out.
     * NULL if it did not. */
    const Stage *failed_stage;
    Context failure; /* only the kind and the reason */
} WorkerReport;

typedef struct Worker Worker;

/* Shares what `start` has computed. NULL with the reason in the context. */
MUST_CHECK Worker *worker_start(const Analysis *start, int threads, Context *context);
void worker_stop(Worker *worker);

/* Cancels the last request. The explorer is woken as each stage is done. */
void worker_request(Worker *worker, const Settings *settings, const WantedStages *wanted);

/* Asks for one more stage once the request is met. It does not count as being busy, and the next
 * request cancels it, as does asking for another. */
void worker_request_extra(Worker *worker, const Stage *stage);

/* Shares what it has finished, which may be for earlier settings. False if that is nothing new. */
bool worker_collect(Worker *worker, Analysis *analysis, WorkerReport *report);

bool worker_is_busy(Worker *worker);
int worker_percent(const Worker *worker);
