#include "src/stages/ranking/statistics.h"

#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"

const Statistic *const statistics[STATISTIC_COUNT] = {
#define STATISTIC(id, name, statistic, ...) [STATISTIC_##id] = &(statistic),
#include "src/cache/statistics.def"
#undef STATISTIC
};

/* To rank the genes by another question than was asked would mislead. */
static bool check_answerable(StageRun *run, StatisticId id, Context *context) {
    ParameterId further =
        statistic_has(id, FITS_LINEAR_MODEL) ? PARAMETER_NONE : further_question_in(run);
    return !further || (further == PARAMETER_CONTRAST && statistic_has(id, HAS_THRESHOLDS)) ||
           fail(context, FAILURE_DATA, "%s cannot answer --%s; use --statistic auto, or --%s %s",
                statistic_words[id].brief, parameters[further].name, parameters[further].name,
                parameters[further].unset);
}

static bool compute_statistic(StageRun *run, void *result, Context *context) {
    StatisticId set = (StatisticId)run_choice(run, PARAMETER_STATISTIC);
    const StatisticId *id =
        set == STATISTIC_AUTO ? run_require(run, &automatic_statistic_stage) : &set;
    if (!id)
        return false;
    run_chose(run, PARAMETER_STATISTIC, number_value(*id));
    *(StatisticId *)result = *id;
    return check_answerable(run, *id, context);
}

const Stage statistic_stage = {NULL, sizeof(StatisticId), compute_statistic};

const Statistic *run_statistic(StageRun *run) {
    const StatisticId *id = run_require(run, &statistic_stage);
    return id ? statistics[*id] : NULL;
}

bool statistic_has_knob(StatisticId id, ParameterId knob) {
    bool found = false;
    for (size_t i = 0; statistics[id] && statistics[id]->tuning[i]; i++)
        found |= statistics[id]->tuning[i] == knob;
    return found;
}

/* The variance ranks whatever --test says, even one that does not fit the conditions. */
static Question lenient_question(const Subset *subset, TestId test, Arena *memory) {
    return question_about(subset->data, subset->conditions, subset->condition_count,
                          test_takes(test, subset->condition_count) ? test : TEST_AUTO, memory);
}

bool run_ranked_question(StageRun *run, Question *question, Context *context) {
    const Statistic *statistic = run_statistic(run);
    const Subset *subset = statistic ? run_require(run, &subset_stage) : NULL;
    if (!subset)
        return false;
    const Context *failure = NULL;
    const Question *asked = statistic->question ? run_require(run, statistic->question)
                                                : run_try(run, &question_stage, &failure);
    if (!asked && !failure)
        return false;
    *question = asked ? *asked : lenient_question(subset, TEST_AUTO, &context->memory);
    return allocated(context, NULL);
}

Question ranked_question(const Analysis *analysis, Arena *memory) {
    const Stage *own = statistics[statistic_in_use(analysis)]->question;
    const Question *asked = analysis_peek(analysis, own ? own : &question_stage);
    Question question =
        asked ? *asked
              : lenient_question(analysis_peek(analysis, &subset_stage),
                                 (TestId)analysis->settings.values[PARAMETER_TEST].number, memory);
    if (asks_for_steps(&analysis->settings))
        question.baseline_rule = BASELINE_PREVIOUS;
    return question;
}
