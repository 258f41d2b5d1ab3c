#include "plots/figures/sampled.h"

SampledColumns sampled_columns(const Profiler *profiler, Context *context) {
    size_t *at = ALLOCATE(context, size_t, profiler->length), count = 0;
    for (size_t column = 0; at && column < profiler->length; column++)
        if (profile_is_sampled(profiler, column))
            at[count++] = column;
    return (SampledColumns){at, count};
}

size_t sampled_start(SampledColumns columns, const Profiler *profiler, size_t condition) {
    size_t start = 0;
    while (start < columns.count && columns.at[start] < condition * profiler->subset->time_count)
        start++;
    return start;
}
