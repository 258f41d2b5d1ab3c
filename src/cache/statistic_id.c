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
#define STATISTIC(id, name, statistic, capabilities, brief, full, meaning)                         \
    [STATISTIC_##id] = {brief, full, meaning},
#include "src/cache/statistics.def"
#undef STATISTIC
};

const unsigned statistic_capabilities[STATISTIC_COUNT] = {
    [STATISTIC_AUTO] = ADJUSTS_FOR_BATCH | ALLOWS_FOR_COVARIATES | MENDS_UNASKED,
#define STATISTIC(id, name, statistic, capabilities, ...) [STATISTIC_##id] = (capabilities),
#include "src/cache/statistics.def"
#undef STATISTIC
};

StatisticSet statistics_with(Capability capability) {
    StatisticSet found = 0;
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++)
        found |= statistic_has(id, capability) ? STATISTIC_BIT(id) : 0;
    return found;
}

StatisticId statistic_with(Capability capability) {
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++)
        if (statistic_has(id, capability))
            return id;
    return STATISTIC_AUTO;
}
