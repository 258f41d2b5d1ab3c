#include "src/methods/linear/model/cycle_length.h"

#include "src/base/number.h"

#include <math.h>
#include <string.h>

/* NaN where the unit does not tell. */
static double length_of_day(const char *unit) {
    static const struct {
        const char *unit;
        double day;
    } days[] = {{"s", 86400}, {"min", 1440}, {"h", 24}, {"d", 1}};
    for (size_t i = 0; unit && i < COUNT_OF(days); i++)
        if (strcmp(unit, days[i].unit) == 0)
            return days[i].day;
    return NAN;
}

/* What the times cover, where a cycle is longer than that; else NULL. Samples at 0, 4, ..., 20 h
 * cover 24. */
static const char *short_cover(const Observations *observations, double period, Context *context) {
    const char *unit = observations->data->time_unit;
    size_t count = observations->time_count;
    double covered = (observations->times[count - 1] - observations->times[0]) * (double)count /
                     (double)(count - 1);
    return period > covered * (1 + 1e-3)
               ? arena_printf(&context->memory, "the times cover only %s%s%s",
                              number_short(covered, 4).text, unit ? " " : "", unit ? unit : "")
               : NULL;
}

void warn_of_long_period(const Observations *observations, double period, Context *context) {
    const char *cover = short_cover(observations, period, context);
    if (cover)
        add_warning(context,
                    "%s, less than a cycle of %s, so a mere trend may pass for a rhythm, and "
                    "amplitudes and phases are uncertain; --curve spline claims no rhythm",
                    cover, number_short(period, 6).text);
}

bool take_a_day(const Observations *observations, double *period, Context *context) {
    *period = length_of_day(observations->data->time_unit);
    if (isnan(*period))
        return fail(context, FAILURE_USAGE,
                    "--curve rhythm needs the length of a cycle in the times' own unit; give it as "
                    "in --period 24");
    const char *cover = short_cover(observations, *period, context);
    return !cover || fail(context, FAILURE_DATA,
                          "%s, so a daily rhythm is not assumed; give the length of the cycle with "
                          "--period, even if it is a day, or use --curve spline",
                          cover);
}
