#include "src/methods/unreplicated.h"

enum { FEWEST_TIMES_OF_A_CURVE = 3 };

/* The most samples that the condition has at one time. *times is how many times have any. */
static size_t largest_group(const Subset *subset, size_t condition, size_t *times) {
    size_t largest = 0;
    for (size_t t = 0; t < subset->time_count; t++) {
        size_t size = 0;
        for (const Series *it = subset->series; it < subset->series + subset->series_count; it++)
            size += it->condition == condition && it->samples[t] != NO_INDEX;
        largest = max_size(largest, size);
        *times += size > 0;
    }
    return largest;
}

bool subset_has_replicates(const Subset *subset) {
    for (size_t c = 0; c < subset->condition_count; c++)
        if (largest_group(subset, c, &(size_t){0}) > 1)
            return true;
    return false;
}

bool refuse_without_replicates(const Subset *subset, const char *method, Context *context) {
    bool can_smooth = true;
    for (size_t c = 0; c < subset->condition_count; c++) {
        size_t times = 0;
        largest_group(subset, c, &times);
        can_smooth &= times >= FEWEST_TIMES_OF_A_CURVE;
    }
    return fail(
        context, FAILURE_DATA,
        "%s needs replicates, and there are none; --statistic variance ranks without them%s",
        method, can_smooth ? ", and --statistic linear --curve spline tests a smooth curve" : "");
}
