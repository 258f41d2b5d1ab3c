#include "src/methods/patterns/trend.h"

#include <math.h>

typedef struct {
    size_t present;
    double first, last, least, most;
    double excursion; /* the furthest from the first value, with its sign */
    size_t peak, largest, condition;
} Landmarks;

static Landmarks course_of(const Profiler *profiler, const double *profile, size_t condition) {
    size_t start = condition * profiler->subset->time_count;
    const double *values = profile + start;
    Landmarks landmarks = {0};
    for (size_t time = 0; time < profiler->subset->time_count; time++) {
        double value = values[time];
        if (isnan(value) || !profile_is_sampled(profiler, start + time))
            continue;
        if (landmarks.present++ == 0)
            landmarks = (Landmarks){1, value, value, value, value, 0, time, time, 0};
        landmarks.last = value;
        landmarks.least = fmin(landmarks.least, value);
        landmarks.most = fmax(landmarks.most, value);
        if (fabs(value - landmarks.first) > fabs(landmarks.excursion)) {
            landmarks.excursion = value - landmarks.first;
            landmarks.peak = time;
        }
        if (fabs(value) > fabs(values[landmarks.largest]))
            landmarks.largest = time;
    }
    landmarks.condition = condition;
    return landmarks;
}

static Landmarks furthest_course(const Profiler *profiler, const double *profile) {
    const Subset *subset = profiler->subset;
    Landmarks landmarks = {0};
    for (size_t c = 0; c * subset->time_count < profiler->length; c++) {
        Landmarks other = course_of(profiler, profile, c);
        if (landmarks.present < 2 || fabs(other.excursion) > fabs(landmarks.excursion))
            landmarks = other;
    }
    return landmarks;
}

static Trend trend_of(const Profiler *profiler, Landmarks landmarks) {
    const Subset *subset = profiler->subset;
    if (landmarks.present < 2)
        return (Trend){TREND_UNKNOWN, .peak_time = NAN};
    bool zero_has_meaning =
        profiler->kind == PROFILE_AS_GIVEN || profiler->kind == PROFILE_DIFFERENCE;
    double size = fmax(fabs(landmarks.least), fabs(landmarks.most));
    if (zero_has_meaning && landmarks.most - landmarks.least < size / 2)
        return (Trend){TREND_STEADY, subset_time(subset, landmarks.largest),
                       .is_trough = landmarks.most < 0};
    if (landmarks.excursion == 0)
        return (Trend){TREND_STEADY, NAN, .condition = landmarks.condition};
    Trend trend = {landmarks.excursion > 0 ? TREND_RISING : TREND_FALLING,
                   subset_time(subset, landmarks.peak), landmarks.excursion < 0,
                   landmarks.condition};
    if ((landmarks.last - landmarks.first) / landmarks.excursion <= 0.5)
        trend.kind = landmarks.excursion > 0 ? TREND_TRANSIENT_UP : TREND_TRANSIENT_DOWN;
    return trend;
}

Trend profile_trend(const Profiler *profiler, const double *profile) {
    return trend_of(profiler, furthest_course(profiler, profile));
}

Trend condition_trend(const Profiler *profiler, const double *profile, size_t condition) {
    Landmarks own = course_of(profiler, profile, condition);
    if (3 * fabs(own.excursion) < fabs(furthest_course(profiler, profile).excursion))
        own.excursion = 0;
    return trend_of(profiler, own);
}

const char *extreme_name(Trend trend) {
    return isnan(trend.peak_time) ? NULL : trend.is_trough ? "trough" : "peak";
}

const char *trend_name(TrendKind kind) {
    static const char *const names[] = {NULL,      "steady",       "rising",
                                        "falling", "transient up", "transient down"};
    return names[kind];
}
