#include "src/cache/statistic_id.h"

#define STATISTIC(id, name, ...) [STATISTIC_##id] = (name),
const char *const statistic_names[STATISTIC_COUNT + 1] = {
    "auto",
#include "src/cache/statistics.def"
};
const char *const beside_names[STATISTIC_COUNT + 1] = {
    "none",
#include "src/cache/statistics.def" // NOLINT(readability-duplicate-include): a table
};
#undef STATISTIC

const StatisticWords statistic_words[STATISTIC_COUNT] = {
#define STATISTIC(id, name, statistic, brief, full, meaning)                                       \
    [STATISTIC_##id] = {brief, full, meaning},
#include "src/cache/statistics.def"
#undef STATISTIC
};
