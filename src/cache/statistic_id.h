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
#define EVERY_STATISTIC (~(StatisticSet)0)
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

/* What code outside a statistic's own folder may ask of it. */
typedef enum {
    /* It tests the linear model's fit. So it answers every question, has fitted curves, and lets
     * conditions share a baseline. The others answer only questions about whole series. */
    FITS_LINEAR_MODEL = 1 << 0,
    /* It takes out a batch unasked. Those of release 0.1.0 keep their values, and only warn. */
    ADJUSTS_FOR_BATCH = 1 << 1,
    /* Adjusting for covariates does not make its p-values too small. */
    ALLOWS_FOR_COVARIATES = 1 << 2,
    /* It has null scores, from which SAM and MMM call genes, and its own view to show them. */
    HAS_THRESHOLDS = 1 << 3,
    /* Its model allows, unasked, for conditions that differ in noise and for values below the limit
     * of detection. Those of release 0.2.0 keep their values, and only warn. */
    MENDS_UNASKED = 1 << 4,
    /* It takes out the noise that genes share, and can show a gene without it. */
    CLEANS_SHARED_NOISE = 1 << 5,
} Capability;

/* Those of STATISTIC_AUTO hold for the data that it is given, whichever it then chooses. */
extern const unsigned statistic_capabilities[STATISTIC_COUNT];

static inline bool statistic_has(StatisticId id, Capability capability) {
    return statistic_capabilities[id] & capability;
}

StatisticSet statistics_with(Capability capability);

/* The first in the table, for whatever needs the capability while another is in use. */
StatisticId statistic_with(Capability capability);
