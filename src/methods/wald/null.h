/* The null scores, pooled over genes and reduced to what SAM, MMM and p-values need. Its size does
 * not depend on the number of patterns. */
#pragma once

#include "src/methods/wald/setup.h"

/* Counts of ln(null score): bin i starts at LOG_LOWEST + i / LOG_BINS_PER_UNIT. */
enum { LOG_LOWEST = -48, LOG_BINS_PER_UNIT = 256, LOG_BINS = 128 * LOG_BINS_PER_UNIT };

typedef struct {
    size_t pattern_count; /* with the observed one, so no FDR is below 1 / pattern_count */
    bool exhaustive;

    size_t tested; /* genes with a score. These three arrays go by rank, largest score first: */
    double *observed;
    double *expected;     /* the mean null score of that rank */
    double *false_counts; /* the mean number of null scores at or above the observed one */

    double *p_values; /* one a gene */

    double total;       /* of null scores */
    double *log_counts; /* LOG_BINS of them; scores too near 0 for the first are in none */
} WaldNull;

/* The least q-value, or estimated FDR, that the sign patterns or labellings allow. */
static inline double wald_least_q(const WaldNull *null) {
    return 1 / (double)null->pattern_count;
}

typedef struct {
    double lambda;
    size_t draws;
    uint64_t seed;
} NullSettings;

/* `scores` are wald_scores at the same λ. */
MUST_CHECK bool wald_null(const WaldSetup *setup, const double *scores, NullSettings settings,
                          WaldNull *null, Context *context);

/* The mean number of null scores at or above any cutoff, interpolated within a bin. */
double wald_false_count(const WaldNull *null, double cutoff);

/* Equal bins of ln(null score) over the range that holds any. */
typedef struct {
    size_t count;
    double start, width;
    double *counts;
    double total;
} LogHistogram;

/* Merges `log_counts` into at most `most` bins, leaving out a share `skipped` of the lowest. */
MUST_CHECK bool wald_null_histogram(const WaldNull *null, size_t most, double skipped,
                                    LogHistogram *histogram, Context *context);

static inline double log_histogram_centre(const LogHistogram *histogram, size_t bin) {
    return histogram->start + ((double)bin + 0.5) * histogram->width;
}
