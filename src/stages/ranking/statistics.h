/* The statistics by their ids, and the one in use. */
#pragma once

#include "src/stages/ranking/automatic.h"
#include "src/stages/statistics/statistic.h"

#define STATISTIC(id, name, statistic, ...) extern const Statistic statistic;
#include "src/cache/statistics.def"
#include "src/methods/question.h"
#undef STATISTIC

/* NULL for STATISTIC_AUTO. */
extern const Statistic *const statistics[STATISTIC_COUNT];

extern const Stage statistic_stage; /* StatisticId, never STATISTIC_AUTO */

/* The statistic in use, or NULL as from run_require. */
MUST_CHECK const Statistic *run_statistic(StageRun *run);

bool statistic_has_knob(StatisticId id, ParameterId knob);

/* Whether setting this knob of the statistic in use would make auto take the published MB in its
 * place. Whoever turns it then names the statistic too. */
static inline bool auto_would_leave(StatisticId in_use, ParameterId knob) {
    return in_use != published_statistic && asks_for_published(knob) &&
           statistic_has_knob(in_use, knob);
}

/* STATISTIC_AUTO until one has been chosen. */
static inline StatisticId statistic_in_use(const Analysis *analysis) {
    return (StatisticId)analysis_value(analysis, PARAMETER_STATISTIC).number;
}

/* The question that the statistic in use answers, but for its baseline. The second is for an
 * analysis that holds a ranking. */
MUST_CHECK bool run_ranked_question(StageRun *run, Question *question, Context *context);
Question ranked_question(const Analysis *analysis, Arena *memory);
