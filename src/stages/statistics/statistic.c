#include "src/stages/statistics/statistic.h"

#include "src/methods/question_kinds.h"

#include <string.h>

StatisticKnobs statistic_knobs(const Statistic *statistic, const Analysis *analysis) {
    StatisticKnobs knobs;
    memcpy(knobs.ids, statistic->tuning, sizeof knobs.ids);
    return statistic->knobs ? statistic->knobs(analysis, knobs) : knobs;
}

double *copy_values(const double *values, size_t count, Context *context) {
    double *copy = ALLOCATE(context, double, count);
    return copy ? memcpy(copy, values, count * sizeof *copy) : NULL;
}

StatisticKnobs with_null_mean(const Analysis *analysis, StatisticKnobs knobs) {
    size_t count = 0;
    while (knobs.ids[count])
        count++;
    if (question_kinds[(TestId)analysis_value(analysis, PARAMETER_TEST).number].has_null_mean)
        knobs.ids[count] = PARAMETER_NULL_MEAN;
    return knobs;
}
