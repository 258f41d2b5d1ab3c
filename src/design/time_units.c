#include "src/design/time_units.h"

#include <math.h>
#include <string.h>

/* What a bare m stands for: itself where no other unit is in use, UNIT_NONE where in doubt. */
static TimeUnit meaning_of_m(const bool *in_use, const char *m_means) {
    if (m_means)
        return strcmp(m_means, "months") == 0 ? UNIT_MONTH : UNIT_MINUTE;
    bool is_short = in_use[UNIT_SECOND] || in_use[UNIT_MINUTE] || in_use[UNIT_HOUR];
    bool is_long = in_use[UNIT_DAY] || in_use[UNIT_WEEK] || in_use[UNIT_MONTH] || in_use[UNIT_YEAR];
    if (!is_short && !is_long)
        return UNIT_SMALL_M;
    return is_long || in_use[UNIT_CAPITAL_M] ? UNIT_NONE : UNIT_MINUTE;
}

/* Studies that run past three years go by half-years. */
static bool are_no_months(const Moment *moments, const Design *design) {
    bool is_long = false, by_half_years = true;
    for (size_t s = 0; s < design->sample_count; s++) {
        is_long |= moments[s].unit == UNIT_SMALL_M && moments[s].value > 36;
        by_half_years &= !(moments[s].value > 36) || fmod(moments[s].value, 6) == 0;
    }
    return is_long && !by_half_years;
}

static TimeUnit settled(TimeUnit unit, TimeUnit m) {
    return unit >= UNIT_SMALL_M ? m : unit;
}

/* Marks the units of the included samples' times, and returns whether there were any. */
static bool find_units(const Moment *moments, const Design *design, bool with_time_0,
                       bool *in_use) {
    bool any = false;
    for (size_t s = 0; s < design->sample_count; s++)
        if (moments[s].unit && !isnan(moments[s].value) && !design->samples[s].excluded &&
            (with_time_0 || moments[s].value != 0))
            any = in_use[moments[s].unit] = true;
    return any;
}

static const Doubt *doubt_of_unit(Moment moment, const char *spelling, Arena *memory) {
    const char *label = moment.label ? moment.label : spelling;
    if (moment.unit)
        return doubt_new(memory, "say which with --m-means minutes or --m-means months",
                         "the M in '%.40s' (%.200s) may mean minutes or months", label, spelling);
    return doubt_new(memory, "give it one in a sample sheet (--samples)",
                     "the time in '%.40s' (%.200s) has no unit, and the others have several", label,
                     spelling);
}

void times_assign(const Moment *moments, const char *const *spellings, const char *m_means,
                  Design *design, Context *context) {
    bool in_use[UNIT_COUNT] = {false};
    /* Time 0 is the same in every unit, so its unit counts only where no other time has one. */
    if (!find_units(moments, design, false, in_use))
        find_units(moments, design, true, in_use);
    TimeUnit m = meaning_of_m(in_use, m_means), smallest = UNIT_NONE;
    if (m == UNIT_SMALL_M && !in_use[UNIT_CAPITAL_M] && are_no_months(moments, design))
        m = UNIT_MINUTE;
    in_use[m] |= in_use[UNIT_SMALL_M] || in_use[UNIT_CAPITAL_M];
    size_t kinds = 0;
    for (TimeUnit unit = m == UNIT_SMALL_M ? m : UNIT_YEAR; unit > UNIT_NONE; unit--) {
        kinds += in_use[unit];
        smallest = in_use[unit] ? unit : smallest;
    }
    design->time_unit = unit_symbol(smallest);
    for (size_t s = 0; s < design->sample_count; s++) {
        SampleFacts *facts = &design->samples[s];
        TimeUnit unit = settled(moments[s].unit, m);
        facts->time = moments[s].value + 0.0; /* never -0 */
        if (unit && unit != smallest && unit_seconds(smallest) > 0)
            facts->time = facts->time * unit_seconds(unit) / unit_seconds(smallest);
        if (unit || isnan(facts->time) || facts->time == 0 || (!moments[s].unit && kinds < 2))
            continue;
        facts->time = NAN;
        if (!facts->excluded && !design->unclear)
            design->unclear = doubt_of_unit(moments[s], spellings[s], &context->memory);
    }
    if (kinds > 1)
        add_notice(context, "times in several units were converted to %s%s", design->time_unit,
                   in_use[UNIT_MONTH] ? ", with 30 days to a month" : "");
}
