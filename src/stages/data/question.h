/* The one place where settings become a Question. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/question.h"

/* Question: its kind and the chosen conditions, which the kind fits. */
extern const Stage question_stage;

/* A stage adds only the parts that it answers, so that the other settings do not recompute it, and
 * are reported as having no effect. */
MUST_CHECK bool read_difference(StageRun *run, Question *question, Context *context);
MUST_CHECK bool read_null_means(StageRun *run, size_t time_count, Question *question,
                                Context *context);
MUST_CHECK bool read_baseline(StageRun *run, const Dataset *data, Question *question,
                              Context *context);

/* As --baseline spells BASELINE_NONE. */
#define NO_BASELINE "none"
