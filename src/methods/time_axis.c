#include "src/methods/time_axis.h"

#include "src/numerics/vector.h"

/* Times that double, as 0, 1, 2, 4, 8, 16, come to 0.65; 0, 15, 30, 60, 120, 180 to 0.8. */
static const double CLEARLY_MORE_EVEN = 0.7;

TimeAxis log_time_axis(const double *times, size_t count) {
    double nearest = INFINITY;
    for (size_t t = 0; t < count; t++)
        nearest = times[t] == 0 ? nearest : fmin(nearest, fabs(times[t]));
    return (TimeAxis){isfinite(nearest), count > 0 && times[0] > 0 ? 0 : nearest};
}

double time_on_axis(TimeAxis axis, double time) {
    if (!axis.is_log)
        return time;
    return axis.unit == 0 ? log(time) : copysign(log1p(fabs(time) / axis.unit), time);
}

double time_share(TimeAxis axis, double first, double last, double time) {
    double from = time_on_axis(axis, first);
    return (time_on_axis(axis, time) - from) / (time_on_axis(axis, last) - from);
}

double time_at_share(TimeAxis axis, double first, double last, double share) {
    double from = time_on_axis(axis, first), at = from + (time_on_axis(axis, last) - from) * share;
    if (!axis.is_log)
        return at;
    double time = axis.unit == 0 ? exp(at) : copysign(axis.unit * expm1(fabs(at)), at);
    return share <= 0 ? first : share >= 1 ? last : time;
}

/* The sum of the gaps' squared shares, which is least where they are equal. */
static double unevenness(TimeAxis axis, const double *times, size_t count) {
    double sum = 0;
    for (size_t t = 1; t < count; t++)
        sum += square(time_share(axis, times[0], times[count - 1], times[t]) -
                      time_share(axis, times[0], times[count - 1], times[t - 1]));
    return sum;
}

bool times_suit_log_axis(const double *times, size_t count) {
    return count > 2 && unevenness(log_time_axis(times, count), times, count) <
                            CLEARLY_MORE_EVEN * unevenness((TimeAxis){0}, times, count);
}
