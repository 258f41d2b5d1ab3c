/* The cache. It records what each stage read while it ran, and a change of settings drops exactly
 * the results that read something changed. Results never change, so copies of an analysis share
 * them across threads. */
#pragma once

#include "src/base/list.h"
#include "src/cache/stage.h"
#include "src/dataset/experiment.h"

/* One thread at a time may use an analysis. Start one with analysis_start, or as {0}. */
typedef struct Analysis {
    const Experiment *experiment; /* borrowed */
    Settings settings;
    struct SlotList *results;
} Analysis;

#define AUTO_ANALYSIS __attribute__((cleanup(analysis_free)))

Analysis analysis_start(const Experiment *experiment, const Settings *settings);
/* Makes `copy` hold the same settings and results, and lets go of what it held. */
void analysis_share(Analysis *copy, const Analysis *original);
void analysis_free(Analysis *analysis);

/* All zero where none is known. */
static inline const Truth *analysis_truth(const Analysis *analysis) {
    return &analysis->experiment->truth;
}

void analysis_apply(Analysis *analysis, const Settings *settings);
void analysis_set(Analysis *analysis, ParameterId id, Value value);

/* The stage's result, computed now if need be, under the context's job. It lasts until the analysis
 * is changed or freed. NULL with the reason in the context. Failures are remembered too, unless the
 * job was cancelled or memory ran out. */
MUST_CHECK const void *analysis_require(Analysis *analysis, const Stage *stage, Context *context);

/* The same under a key. Its result stays beside those of other keys, until a setting changes that
 * it read and the key did not fix. */
MUST_CHECK const void *analysis_require_keyed(Analysis *analysis, const Stage *stage, StageKey key,
                                              Context *context);

/* Runs a stage that the data or the settings may not suit; analysis_peek then has any result. Its
 * own failure stays in the analysis, so only a cancelled job or a lack of memory returns false. */
MUST_CHECK bool analysis_attempt(Analysis *analysis, const Stage *stage, Context *context);

/* For run.c: as analysis_require_keyed, but a failed stage has a slot too. NULL if there is none to
 * keep. */
struct SlotRequest;
const struct Slot *analysis_fill_slot(Analysis *analysis, const struct SlotRequest *within,
                                      StageKey key, Context *context);

/* The rest never compute, and speak only of the analysis's own settings. */

/* NULL where the stage has not run, or failed. */
const void *analysis_peek(const Analysis *analysis, const Stage *stage);
/* The context of a stage that failed; else NULL. */
const Context *analysis_failure(const Analysis *analysis, const Stage *stage);

static inline bool analysis_knows(const Analysis *analysis, const Stage *stage) {
    return analysis_peek(analysis, stage) || analysis_failure(analysis, stage);
}

/* The setting or, where that is automatic and a stage has chosen a value, that value. */
Value analysis_value(const Analysis *analysis, ParameterId id);
/* The same, were that statistic in use. */
Value analysis_value_for(const Analysis *analysis, StatisticId statistic, ParameterId id);

/* Whether that value came from the data. */
static inline bool analysis_estimated(const Analysis *analysis, ParameterId id) {
    return value_is_automatic(id, analysis->settings.values[id]) &&
           !value_is_usual(id, analysis_value(analysis, id));
}

/* Whether the stage's result depends on the parameter. */
bool analysis_reads(const Analysis *analysis, const Stage *stage, ParameterId id);
bool analysis_any_reads(const Analysis *analysis, ParameterId id);

/* Appends to `messages` those of the stage and of all that it used (with NULL, of every stage) that
 * are not in the list yet. The list is in the context's memory; its texts are the analysis's. */
void analysis_messages(const Analysis *analysis, const Stage *stage, Messages *messages,
                       Context *context);

/* How many results it holds, under any key. Those past an earlier size were computed since. */
size_t analysis_size(const Analysis *analysis);
/* The name of one's stage; NULL where it has none, or failed. */
const char *analysis_step_at(const Analysis *analysis, size_t index);
