#include "ui/tui/runtime/worker.h"

#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/base/system.h"
#include "ui/tui/runtime/signals.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Worker {
    pthread_t thread;
    Job job;
    Analysis analysis; /* the thread's own */

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    Settings settings;
    WantedStages wanted;
    const Stage *extra;
    bool has_request, busy, stopping, has_news;
    Analysis published;
    WorkerReport report;
};

static void add_to_trace(Text *trace, const Analysis *analysis, size_t first, double milliseconds) {
    size_t before = trace->length;
    for (size_t i = first; i < analysis_size(analysis); i++) {
        const char *step = analysis_step_at(analysis, i);
        if (!step)
            continue;
        if (trace->length > 0)
            text_add(trace, trace->length > before ? ", " : " · ");
        text_add(trace, step);
    }
    if (trace->length > before)
        text_printf(trace, " %s ms", number_short(milliseconds, milliseconds < 1 ? 1 : 2).text);
}

/* `failure` is the stage's if the analysis does not hold it; else NULL. */
static void publish(Worker *worker, const Text *trace, const Stage *stage, const Context *failure) {
    pthread_mutex_lock(&worker->lock);
    analysis_share(&worker->published, &worker->analysis);
    if (trace->length > 0)
        snprintf(worker->report.trace, sizeof worker->report.trace, "%s", text_string(trace));
    if (failure && !worker->has_request) {
        worker->report.failed_stage = stage;
        worker->report.failure = (Context){0};
        fail_like(&worker->report.failure, failure);
    }
    worker->has_news = true;
    pthread_mutex_unlock(&worker->lock);
    wake_explorer();
}

static void fulfil(Worker *worker, const WantedStages *wanted) {
    AUTO_TEXT Text trace = {0};
    for (size_t i = 0; i < wanted->count && !atomic_load(&worker->job.cancelled); i++) {
        AUTO_CONTEXT Context context = {.job = &worker->job};
        const Stage *stage = wanted->stages[i];
        size_t first = analysis_size(&worker->analysis);
        double start = clock_milliseconds();
        bool is_known = analysis_require(&worker->analysis, stage, &context) ||
                        analysis_failure(&worker->analysis, stage);
        if (context.failure == FAILURE_CANCELLED)
            return;
        add_to_trace(&trace, &worker->analysis, first, clock_milliseconds() - start);
        publish(worker, &trace, stage, is_known ? NULL : &context);
        /* The later stages would each try the same work again. */
        if (!is_known)
            return;
    }
}

/* Called, and returns, with the lock held. */
static void compute_extra(Worker *worker) {
    const Stage *stage = worker->extra;
    atomic_store(&worker->job.cancelled, false);
    pthread_mutex_unlock(&worker->lock);
    AUTO_CONTEXT Context context = {.job = &worker->job};
    if (analysis_attempt(&worker->analysis, stage, &context))
        publish(worker, &(Text){0}, stage, NULL);
    pthread_mutex_lock(&worker->lock);
    if (worker->extra == stage && context.failure != FAILURE_CANCELLED)
        worker->extra = NULL;
}

static void *serve(void *argument) {
    Worker *worker = argument;
    /* Or, on being woken, it and its helpers would push the input thread off its processor. */
    system_lower_priority();
    pthread_mutex_lock(&worker->lock);
    while (!worker->stopping) {
        if (!worker->has_request) {
            if (worker->busy)
                wake_explorer();
            worker->busy = false;
            if (worker->extra)
                compute_extra(worker);
            else
                pthread_cond_wait(&worker->changed, &worker->lock);
            continue;
        }
        Settings settings = worker->settings;
        WantedStages wanted = worker->wanted;
        worker->has_request = false;
        worker->report.trace[0] = '\0';
        atomic_store(&worker->job.cancelled, false);
        pthread_mutex_unlock(&worker->lock);
        analysis_apply(&worker->analysis, &settings);
        fulfil(worker, &wanted);
        pthread_mutex_lock(&worker->lock);
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

Worker *worker_start(const Analysis *start, int threads, Context *context) {
    Worker *worker = calloc(1, sizeof *worker);
    if (worker) {
        worker->job.threads = threads;
        analysis_share(&worker->analysis, start);
        pthread_mutex_init(&worker->lock, NULL);
        pthread_cond_init(&worker->changed, NULL);
        if (system_start_thread(&worker->thread, serve, worker))
            return worker;
        analysis_free(&worker->analysis);
    }
    free(worker);
    fail_memory(context);
    return NULL;
}

void worker_stop(Worker *worker) {
    if (!worker)
        return;
    pthread_mutex_lock(&worker->lock);
    worker->stopping = true;
    atomic_store(&worker->job.cancelled, true);
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);
    analysis_free(&worker->analysis);
    analysis_free(&worker->published);
    free(worker);
}

void worker_request(Worker *worker, const Settings *settings, const WantedStages *wanted) {
    pthread_mutex_lock(&worker->lock);
    worker->settings = *settings;
    worker->wanted = *wanted;
    worker->extra = NULL;
    worker->report.failed_stage = NULL;
    worker->has_request = worker->busy = true;
    atomic_store(&worker->job.cancelled, true);
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

void worker_request_extra(Worker *worker, const Stage *stage) {
    pthread_mutex_lock(&worker->lock);
    if (worker->extra != stage && !worker->busy)
        atomic_store(&worker->job.cancelled, true);
    worker->extra = stage;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

bool worker_collect(Worker *worker, Analysis *analysis, WorkerReport *report) {
    pthread_mutex_lock(&worker->lock);
    bool has_news = worker->has_news;
    if (has_news) {
        analysis_share(analysis, &worker->published);
        *report = worker->report;
    }
    worker->has_news = false;
    pthread_mutex_unlock(&worker->lock);
    return has_news;
}

bool worker_is_busy(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    bool busy = worker->busy || worker->has_news;
    pthread_mutex_unlock(&worker->lock);
    return busy;
}

int worker_percent(const Worker *worker) {
    return atomic_load(&worker->job.percent);
}
