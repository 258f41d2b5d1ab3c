#include "src/stages/ranking/statistics.h"

const Statistic *const statistics[STATISTIC_COUNT] = {
#define STATISTIC(id, name, statistic, ...) [STATISTIC_##id] = &(statistic),
#include "src/cache/statistics.def"
#undef STATISTIC
};

static bool compute_statistic(StageRun *run, void *result, Context *context) {
    (void)context;
    StatisticId set = (StatisticId)run_choice(run, PARAMETER_STATISTIC);
    const StatisticId *id =
        set == STATISTIC_AUTO ? run_require(run, &automatic_statistic_stage) : &set;
    if (!id)
        return false;
    run_chose(run, PARAMETER_STATISTIC, number_value(*id));
    *(StatisticId *)result = *id;
    return true;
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
