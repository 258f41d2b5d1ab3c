/* A word for a profile, and the time of its peak or trough. */
#pragma once

#include "src/methods/patterns/profiles.h"

typedef enum {
    TREND_UNKNOWN, /* values at fewer than two times */
    TREND_STEADY,  /* flat, or a ratio or difference that varies by under half of its size */
    TREND_RISING,
    TREND_FALLING,
    TREND_TRANSIENT_UP, /* ends at least half way back from its peak or trough to where it began */
    TREND_TRANSIENT_DOWN,
} TrendKind;

typedef struct {
    TrendKind kind;
    /* The first time at which it is furthest from where it began (if steady, from 0), or NaN. */
    double peak_time;
    bool is_trough;   /* it has fallen by then (if steady, it is below 0) */
    size_t condition; /* that is described, where the profile has several */
} Trend;

/* Of several conditions, the one that moves furthest is described. */
Trend profile_trend(const Profiler *profiler, const double *profile);

/* Of one of several conditions. It is steady if it moves under a third as far as the furthest. */
Trend condition_trend(const Profiler *profiler, const double *profile, size_t condition);

/* "peak" or "trough"; NULL where there is neither. */
const char *extreme_name(Trend trend);

/* "rising", "transient up", ...; NULL for TREND_UNKNOWN. */
const char *trend_name(TrendKind kind);
