#include "src/design/time_scale.h"

#include "src/text/words.h"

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

/* The digits of a time that is written as one whole number, as in "t05" or "2h"; else "". */
static const char *digits_of(Moment moment, Arena *memory) {
    const char *first = moment.label ? strpbrk(moment.label, "0123456789") : NULL;
    size_t length = first ? strspn(first, "0123456789") : 0;
    return first && !strpbrk(first + length, "0123456789") ? arena_copy_bytes(memory, first, length)
                                                           : "";
}

/* What a time may have been meant as, given the others; NULL if nothing else. */
static const char *other_meaning(Moment moment, Moment latest_with_unit, const bool *has_unpadded,
                                 Arena *memory) {
    /* A name cannot always hold a point, so half an hour is written 05h beside 1h. */
    const char *digits = digits_of(moment, memory);
    if (is_among(digits, "05 025 075") && has_unpadded[moment.unit])
        return arena_printf(memory, "0.%s", digits + 1);
    /* T30 beside T1h and T2h */
    if (!moment.unit && latest_with_unit.unit >= UNIT_HOUR && latest_with_unit.unit <= UNIT_YEAR &&
        moment.value > latest_with_unit.value)
        return "in another unit";
    return NULL;
}

static void warn_of_shorthand(const Moment *moments, const Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    bool has_unpadded[UNIT_COUNT] = {false};
    Moment latest = {0};
    for (size_t s = 0; s < design->sample_count; s++) {
        if (design->samples[s].excluded || !(moments[s].value > 0))
            continue;
        has_unpadded[moments[s].unit] |= strlen(digits_of(moments[s], &scratch)) == 1;
        latest = moments[s].unit && moments[s].value > latest.value ? moments[s] : latest;
    }
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *meaning = design->samples[s].excluded || !moments[s].label
                                  ? NULL
                                  : other_meaning(moments[s], latest, has_unpadded, &scratch);
        if (!meaning)
            continue;
        add_warning(context,
                    "the time '%.40s' was taken as %g%s%s, but may be %s; write the times in full, "
                    "as in 0.5 h, in a sample sheet (--samples)",
                    moments[s].label, design->samples[s].time, design->time_unit ? " " : "",
                    design->time_unit ? design->time_unit : "", meaning);
        break;
    }
    context->memory.failed |= scratch.failed;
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
    if (!design->unclear)
        warn_of_shorthand(moments, design, context);
    if (kinds > 1)
        add_notice(context, "times in several units were converted to %s%s", design->time_unit,
                   in_use[UNIT_MONTH] ? ", with 30 days to a month" : "");
}
