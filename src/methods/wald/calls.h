/* Which genes SAM and MMM call at a threshold. None of this recomputes a score. */
#pragma once

#include "src/methods/wald/mixture.h"

/* The called genes are the first `called` by rank. */
typedef struct {
    double threshold; /* Δ or α */
    double cutoff;    /* on w; NaN where SAM calls no gene */
    size_t called;
    double false_count;
    double fdr; /* NaN where no gene is called */
} Calls;

Calls sam_calls(const WaldNull *null, double delta);
Calls mmm_calls(const WaldNull *null, const Mixture *mixture, double alpha);

/* The genes at or above the score of this rank, counted from 0. It has no threshold. */
Calls calls_to_rank(const WaldNull *null, size_t rank);

/* 5 percentage points above the least FDR that the sign flips or relabellings allow. */
static inline double sam_automatic_fdr(const WaldNull *null) {
    return wald_least_q(null) + 0.05;
}

/* The smallest round Δ that keeps to that. Where there is none, the smallest that calls no gene. */
double sam_automatic_delta(const WaldNull *null);

enum { ROUND_THRESHOLDS = 7 };

/* Calls at round thresholds and at the current one, from the longest list to the shortest. */
typedef struct {
    Calls rows[ROUND_THRESHOLDS + 1];
    size_t count, current;
} ThresholdTable;

ThresholdTable sam_table(const WaldNull *null, double delta);
ThresholdTable mmm_table(const WaldNull *null, const Mixture *mixture, double alpha);
