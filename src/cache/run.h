/* All that a stage may read. Each call is recorded as a dependency. */
#pragma once

#include "src/cache/analysis.h"

/* NULL, with the failure copied to this stage's context: just return false. A result may borrow
 * from those that it required. */
MUST_CHECK const void *run_require(StageRun *run, const Stage *stage);
/* As run_require, where a failure is not this stage's: `*failure` is then set instead. If both are
 * NULL the job was cancelled or memory ran out, and the stage must return false. */
MUST_CHECK const void *run_try(StageRun *run, const Stage *stage, const Context **failure);
/* As run_require, under a key, which is added to any overrides that this stage runs under. */
MUST_CHECK const void *run_require_keyed(StageRun *run, const Stage *stage, StageKey key);

/* As run_try, under a key. */
MUST_CHECK const void *run_try_keyed(StageRun *run, const Stage *stage, StageKey key,
                                     const Context **failure);
/* The messages of that result, and of all that it came from, which depend on the key's overrides.
 * Nothing else reports them, unless the analysis's own settings lead to the same. */
Messages run_messages_keyed(StageRun *run, const Stage *stage, StageKey key);

/* The argument of this stage's own key; NULL where it has none. */
const void *run_argument(const StageRun *run);

Value run_value(StageRun *run, ParameterId id);
const Table *run_table(const StageRun *run);
const SetFile *run_sets(const StageRun *run); /* may hold none */
const Truth *run_truth(const StageRun *run);  /* may know nothing */
const Design *run_design(StageRun *run);

/* NaN where it is automatic. */
static inline double run_number(StageRun *run, ParameterId id) {
    return run_value(run, id).number;
}

/* For choices and switches. */
static inline int run_choice(StageRun *run, ParameterId id) {
    return (int)run_value(run, id).number;
}

/* NULL where it is automatic. */
static inline const char *run_text(StageRun *run, ParameterId id) {
    return run_value(run, id).text;
}

/* Whether PARAMETER_STATISTIC is set to this one, depending on nothing more than that. So one
 * statistic's decompositions stay cached while another is in use. */
bool run_statistic_is(StageRun *run, StatisticId statistic);
/* Likewise, whether the statistic that it is set to has the capability. */
bool run_statistic_has(StageRun *run, Capability capability);

/* Says what an automatic parameter came to, for the knob and the JSON. */
void run_chose(StageRun *run, ParameterId id, Value value);
/* The same where statistics share a knob, and each has its own estimate of it in the cache. */
void run_chose_for(StageRun *run, StatisticSet statistics, ParameterId id, Value value);

/* A stage's result under other settings, for those that are too many to keep in the cache, as a
 * sweep's are. It lives in `other` (start that as {0}; it may serve several calls, and reuses what
 * it can), so copy what you keep. */
MUST_CHECK const void *run_require_with(StageRun *run, const Override *overrides, size_t count,
                                        const Stage *stage, Analysis *other);
