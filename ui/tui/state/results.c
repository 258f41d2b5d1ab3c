#include "ui/tui/state/results.h"

#include "src/base/clock.h"
#include "src/stages/data/subset.h"

#include "ui/tui/runtime/dimming.h"
#include <string.h>

bool results_start(Results *results, const Analysis *start, int threads, Context *context) {
    *results = (Results){.worker = worker_start(start, threads, context)};
    analysis_share(&results->current, start);
    return results->worker != NULL;
}

void results_stop(Results *results) {
    worker_stop(results->worker);
    results->worker = NULL;
    analysis_free(&results->current);
    for (size_t i = 0; i < MOST_WANTED; i++)
        analysis_free(&results->last_good[i]);
}

static bool agrees_on(const Analysis *old, const Analysis *current, const Stage *stage) {
    const void *result = analysis_peek(old, stage);
    return !result || result == analysis_peek(current, stage);
}

static void update_last_good(Results *results) {
    const Analysis *current = &results->current;
    for (size_t i = 0; i < MOST_WANTED; i++) {
        Analysis *old = &results->last_good[i];
        if (i < results->wanted.count && analysis_peek(current, results->wanted.stages[i]))
            analysis_share(old, current);
        else if (i >= results->wanted.count || !agrees_on(old, current, &dataset_stage) ||
                 !agrees_on(old, current, &subset_stage))
            analysis_free(old);
    }
}

void results_forget_stale(Results *results) {
    for (size_t i = 0; i < MOST_WANTED; i++)
        analysis_free(&results->last_good[i]);
    update_last_good(results);
}

static void ask_worker(Results *results) {
    worker_request(results->worker, &results->current.settings, &results->wanted);
    results->report.failed_stage = NULL;
    results->requested_at = clock_milliseconds();
}

bool results_request(Results *results, const Settings *settings, const WantedStages *wanted) {
    bool same_stages =
        wanted->count == results->wanted.count &&
        memcmp(wanted->stages, results->wanted.stages, wanted->count * sizeof(const Stage *)) == 0;
    if (same_stages && settings_equal(settings, &results->current.settings))
        return false;
    analysis_apply(&results->current, settings);
    results->wanted = *wanted;
    ask_worker(results);
    update_last_good(results);
    return true;
}

void results_collect(Results *results) {
    Settings settings = results->current.settings;
    if (!worker_collect(results->worker, &results->current, &results->report))
        return;
    /* Drops what was computed for settings that have changed since. */
    analysis_apply(&results->current, &settings);
    update_last_good(results);
}

void results_retry(Results *results) {
    if (results->report.failed_stage)
        ask_worker(results);
}

bool results_wants(const Results *results, const Stage *stage) {
    for (size_t i = 0; i < results->wanted.count; i++)
        if (results->wanted.stages[i] == stage)
            return true;
    return false;
}

static const Analysis *find_last_good(const Results *results, const Stage *stage) {
    for (size_t i = 0; i < results->wanted.count; i++)
        if (results->wanted.stages[i] == stage && analysis_peek(&results->last_good[i], stage))
            return &results->last_good[i];
    return NULL;
}

bool results_has(const Results *results, const Stage *stage) {
    return analysis_peek(&results->current, stage) || find_last_good(results, stage);
}

const Context *results_failure_of(const Results *results, const Stage *stage) {
    return stage == results->report.failed_stage ? &results->report.failure
                                                 : analysis_failure(&results->current, stage);
}

const Context *results_failure(const Results *results) {
    const Context *failure = NULL;
    for (size_t i = 0; i < results->wanted.count && !failure; i++)
        failure = results_failure_of(results, results->wanted.stages[i]);
    return failure;
}

const Analysis *results_holding(const Results *results, const Stage *stage) {
    if (analysis_peek(&results->current, stage))
        return &results->current;
    const Analysis *old = find_last_good(results, stage);
    if (old)
        dim_from_here();
    return old;
}

const void *results_get(const Results *results, const Stage *stage) {
    const Analysis *analysis = results_holding(results, stage);
    return analysis ? analysis_peek(analysis, stage) : NULL;
}

Value results_value(const Results *results, ParameterId id) {
    Value value = analysis_value(&results->current, id);
    for (size_t i = 0; i < results->wanted.count && value_is_automatic(id, value); i++) {
        const Analysis *old = &results->last_good[i];
        if (analysis_size(old) > 0 && value_is_automatic(id, old->settings.values[id]))
            value = analysis_value(old, id);
        if (!value_is_automatic(id, value))
            dim_from_here();
    }
    return value;
}
