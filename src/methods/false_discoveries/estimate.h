/* The distribution of the number F of false discoveries, and whether it can be trusted. */
#pragma once

#include "src/methods/false_discoveries/maxent.h"

typedef enum {
    ESTIMATE_SOUND,
    ESTIMATE_IMPOSSIBLE,
    ESTIMATE_STALLED,
    ESTIMATE_OUTSIDE,
    ESTIMATE_ON_EDGE,
    ESTIMATE_STATUS_COUNT,
} EstimateStatus;

typedef struct {
    const char *key;    /* a public name */
    const char *brief;  /* fits in a table */
    const char *reason; /* the cause and the remedy */
} EstimateStatusText;

extern const EstimateStatusText estimate_status_texts[ESTIMATE_STATUS_COUNT];

/* Unless it is sound, it has no probabilities and its numbers are NaN. */
typedef struct {
    EstimateStatus status;
    size_t first, count;
    double *probability; /* of F = first, first + 1, ... */
    double mean, median;
    double low50, high50, low75, high75; /* equal-tailed intervals */
} FalseCount;

/* F as if genes were independent and C uninformative: binomial. */
MUST_CHECK bool false_count_independent(size_t genes, Regions regions, FalseCount *estimate,
                                        Context *context);

/* p(F | C) */
MUST_CHECK bool false_count_given_center(const MaxentFit *fit, size_t center_count,
                                         FalseCount *estimate, Context *context);

typedef struct {
    double genes, log_chance; /* the second up to a constant */
} GeneCountChance;

/* Widens a sound p(F | C) for a number of genes that is only near the fit's. Each number counts by
 * its own chance, and by how likely it makes C. */
void false_count_mix(const MaxentFit *fit, size_t center_count, const GeneCountChance *counts,
                     size_t count, FalseCount *estimate);

static inline double false_count_probability(const FalseCount *estimate, size_t count) {
    bool inside = count >= estimate->first && count - estimate->first < estimate->count;
    return inside ? estimate->probability[count - estimate->first] : 0;
}

/* P(F ≥ count) */
double false_count_at_least(const FalseCount *estimate, double count);

/* The least count whose cumulative probability reaches `probability`. */
double false_count_quantile(const FalseCount *estimate, double probability);
