#include "plots/figures/sampled.h"

SampledColumns sampled_columns(const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    bool side_by_side = profiler->kind == PROFILE_BY_CONDITION;
    bool *is_sampled = ALLOCATE(context, bool, profiler->length);
    size_t *at = ALLOCATE(context, size_t, profiler->length), count = 0;
    if (!is_sampled || !at)
        return (SampledColumns){0};
    for (size_t i = 0; side_by_side && i < subset->series_count; i++)
        for (size_t time = 0; time < subset->time_count; time++)
            if (subset->series[i].samples[time] != NO_INDEX)
                is_sampled[subset->series[i].condition * subset->time_count + time] = true;
    for (size_t column = 0; column < profiler->length; column++)
        if (!side_by_side || is_sampled[column])
            at[count++] = column;
    return (SampledColumns){at, count};
}

size_t sampled_start(SampledColumns columns, const Profiler *profiler, size_t condition) {
    size_t start = 0;
    while (start < columns.count && columns.at[start] < condition * profiler->subset->time_count)
        start++;
    return start;
}
