/* The choices of --statistic and --beside, from the rows of statistics.def. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    STATISTIC_AUTO,
#define STATISTIC(id, ...) STATISTIC_##id,
#include "src/cache/statistics.def"
#undef STATISTIC
    STATISTIC_COUNT,
} StatisticId;

typedef uint32_t StatisticSet;
#define STATISTIC_BIT(id) ((StatisticSet)1 << (id))
_Static_assert(STATISTIC_COUNT <= 32, "a StatisticSet has a bit for each statistic");

/* As the two flags spell them, and then NULL. They differ in the first: "auto" and "none". */
extern const char *const statistic_names[STATISTIC_COUNT + 1];
extern const char *const beside_names[STATISTIC_COUNT + 1];

typedef struct {
    const char *brief;   /* "genes are ranked by ..." */
    const char *full;    /* the same in a methods paragraph */
    const char *meaning; /* one line */
} StatisticWords;

/* All NULL for STATISTIC_AUTO. */
extern const StatisticWords statistic_words[STATISTIC_COUNT];

static inline const char *statistic_name(StatisticId id) {
    return statistic_names[id];
}

static inline bool statistic_is_wald(StatisticId id) {
    return id == STATISTIC_WALD || id == STATISTIC_WALD_INDEPENDENT;
}
