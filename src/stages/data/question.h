/* The one place where settings become a Question. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/observations.h"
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

MUST_CHECK bool read_bound(StageRun *run, Question *question, Context *context);
MUST_CHECK bool read_time_weights(StageRun *run, const Observations *observations,
                                  Question *question, Context *context);
/* After the difference and the weights of the times, which it may be at odds with. */
MUST_CHECK bool read_followed(StageRun *run, const Observations *observations, Question *question,
                              Context *context);

/* As --baseline spells BASELINE_NONE and BASELINE_PREVIOUS. */
#define NO_BASELINE "none"
#define PREVIOUS_BASELINE "previous"

static inline bool asks_for_steps(const Settings *settings) {
    return values_equal(settings->values[PARAMETER_BASELINE], text_value(PREVIOUS_BASELINE));
}

/* Whether it says what is asked, and of which samples, as against how the genes are modelled. */
static inline bool is_question_parameter(ParameterId id) {
    return id == PARAMETER_TEST || id == PARAMETER_CONDITIONS || id == PARAMETER_TIMES ||
           id == PARAMETER_BASELINE || id == PARAMETER_DIFFERENCE || id == PARAMETER_NULL_MEAN ||
           id == PARAMETER_CONTRAST || id == PARAMETER_FOLLOWS || id == PARAMETER_BEYOND ||
           id == PARAMETER_WITHIN;
}

/* The first that is set of those which only the linear model answers, but for the Wald score's own
 * contrast; PARAMETER_NONE if there is none. */
ParameterId further_question_in(StageRun *run);
