#include "src/dataset/naming.h"

#include "src/base/list.h"
#include "src/names/time_labels.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool conditions_named(const Dataset *data, const char *text, const char *flag, size_t **indices,
                      size_t *count, Context *context) {
    List names;
    if (!list_split(text, &names, context))
        return false;
    *count = names.count;
    *indices = ALLOCATE(context, size_t, names.count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        size_t c = 0;
        while (c < data->condition_count && strcmp(data->conditions[c], names.items[i]) != 0)
            c++;
        if (c == data->condition_count)
            return fail(context, FAILURE_USAGE, "%s: there is no condition '%s'; choose from %s",
                        flag, names.items[i],
                        list_describe(data->conditions, data->condition_count, context));
        for (size_t earlier = 0; earlier < i; earlier++)
            if ((*indices)[earlier] == c)
                return fail(context, FAILURE_USAGE, "%s: '%s' is named twice; name it once", flag,
                            names.items[i]);
        (*indices)[i] = c;
    }
    return true;
}

const char *time_as_typed(const Dataset *data, size_t time, Arena *memory) {
    AUTO_TEXT Text list = {0};
    list_add(&list, dataset_time_label(data, data->times[time], TIME_AS_TYPED, &(NumberText){0}));
    return text_keep(&list, memory);
}

static size_t time_labelled(const Dataset *data, const char *label) {
    Moment typed = moment_of(label, true);
    size_t alike = NO_INDEX, alikes = 0;
    for (size_t t = 0; data->time_labels && t < data->time_count; t++) {
        const char *own = data->time_labels[t];
        if (!own)
            continue;
        if (strcmp(own, label) == 0)
            return t;
        Moment moment = moment_of(own, true); /* "10" will do for "10 min" */
        if (strcasecmp(own, label) == 0 ||
            (data->spacing_unknown && typed.kind == TIME_NUMBER && moment.kind == TIME_NUMBER &&
             typed.value == moment.value && (!typed.unit || typed.unit == moment.unit))) {
            alike = t;
            alikes++;
        }
    }
    return alikes == 1 ? alike : NO_INDEX;
}

static bool fail_for_time(const Dataset *data, const char *typed, const char *flag,
                          Context *context) {
    if (!data->has_times)
        return fail(context, FAILURE_USAGE, "%s: the samples have no times; give them in the sheet",
                    flag);
    const char **names = ALLOCATE(context, const char *, data->time_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < data->time_count; t++)
        names[t] = time_as_typed(data, t, &context->memory);
    NumberText room;
    bool has_unit = data->time_unit && dataset_time_label(data, data->times[data->time_count - 1],
                                                          6, &room) == room.text;
    const char *unit = has_unit ? arena_printf(&context->memory, " (in %s)", data->time_unit) : "";
    return fail(context, FAILURE_USAGE, "%s: there is no time %.60s; choose from %s%s", flag, typed,
                list_describe(names, data->time_count, context), unit);
}

/* Where the spacing is unknown, the times' numbers are only their places, and name nothing. */
static size_t time_numbered(const Dataset *data, double wanted) {
    size_t nearest = 0;
    if (!data->has_times || data->spacing_unknown || !isfinite(wanted))
        return NO_INDEX;
    for (size_t t = 1; t < data->time_count; t++)
        if (fabs(data->times[t] - wanted) < fabs(data->times[nearest] - wanted))
            nearest = t;
    /* 20 min is 0.333333 h to anyone who types it. */
    return fabs(data->times[nearest] - wanted) <= 1e-5 * fabs(wanted) ? nearest : NO_INDEX;
}

/* An edit of the design may have given such samples several times, and then it names none. */
static size_t time_in_sheet(const Dataset *data, const char *typed) {
    size_t found = NO_INDEX;
    for (size_t s = 0; data->has_times && data->columns.time && s < data->sample_count; s++) {
        if (strcasecmp(dataset_sample_text(data, data->columns.time, s), typed) != 0)
            continue;
        if (found != NO_INDEX && found != data->samples[s].time)
            return NO_INDEX;
        found = data->samples[s].time;
    }
    return found;
}

static TimeUnit unit_of_data(const Dataset *data) {
    for (TimeUnit unit = UNIT_NONE + 1; data->time_unit && unit < UNIT_COUNT; unit++)
        if (strcmp(unit_symbol(unit), data->time_unit) == 0)
            return unit;
    return UNIT_NONE;
}

static size_t time_in_unit(const Dataset *data, double value, TimeUnit unit) {
    TimeUnit own = unit_of_data(data);
    if (!unit || unit == own || value == 0)
        return time_numbered(data, value);
    return unit_seconds(unit) > 0 && unit_seconds(own) > 0
               ? time_numbered(data, value * unit_seconds(unit) / unit_seconds(own))
               : NO_INDEX;
}

/* An m may be minutes or months, so it names a time only if just one of those does. */
static size_t time_in_m(const Dataset *data, double value) {
    if (unit_of_data(data) >= UNIT_SMALL_M)
        return time_numbered(data, value);
    size_t minutes = time_in_unit(data, value, UNIT_MINUTE);
    size_t months = time_in_unit(data, value, UNIT_MONTH);
    if (minutes == NO_INDEX || minutes == months)
        return months;
    return months == NO_INDEX ? minutes : NO_INDEX;
}

/* For what the times themselves do not record: the E of E12, or a unit that the sheet lacks. */
static size_t time_in_names(const Dataset *data, const char *typed, double value) {
    size_t time = time_numbered(data, value);
    for (size_t s = 0; s < data->sample_count; s++)
        if (data->samples[s].time == time && strcasestr(data->samples[s].name, typed))
            return time;
    return NO_INDEX;
}

size_t time_named(const Dataset *data, const char *typed) {
    double number;
    size_t time = time_labelled(data, typed);
    if (time != NO_INDEX)
        return time;
    /* A plain number is always in the unit that the screen shows. */
    if (number_parse(typed, &number))
        return time_numbered(data, number);
    time = time_in_sheet(data, typed);
    Moment moment = moment_of(typed, true);
    bool is_stage = moment.kind == TIME_EMBRYONIC || moment.kind == TIME_POSTNATAL;
    bool lacks_unit =
        moment.kind == TIME_NUMBER && moment.unit && moment.value != 0 && !data->time_unit;
    if (time == NO_INDEX && (is_stage || lacks_unit))
        return time_in_names(data, typed, moment.value);
    if (time != NO_INDEX || moment.kind != TIME_NUMBER)
        return time;
    return moment.unit >= UNIT_SMALL_M ? time_in_m(data, moment.value)
                                       : time_in_unit(data, moment.value, moment.unit);
}

bool times_named(const Dataset *data, const char *text, const char *flag, size_t **indices,
                 size_t *count, Context *context) {
    List wanted;
    bool *chosen = ALLOCATE(context, bool, data->time_count);
    *indices = ALLOCATE(context, size_t, data->time_count);
    if (!allocated(context, NULL) || !list_split(text, &wanted, context))
        return false;
    for (size_t i = 0; i < wanted.count; i++) {
        size_t time = time_named(data, wanted.items[i]);
        if (time == NO_INDEX)
            return fail_for_time(data, wanted.items[i], flag, context);
        chosen[time] = true;
    }
    *count = 0;
    for (size_t t = 0; t < data->time_count; t++)
        if (chosen[t])
            (*indices)[(*count)++] = t;
    return true;
}
