#include "src/design/time_scale.h"

#include "src/base/list.h"
#include "src/design/grid.h"
#include "src/names/label_series.h"
#include "src/names/time_labels.h"
#include "src/text/number_scan.h"
#include "src/text/reading.h"
#include "src/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The sort key of a sample's time. */
typedef struct {
    int era;
    double value;
    size_t sample;
} Place;

static int by_place(const void *a, const void *b) {
    const Place *first = a, *second = b;
    if (first->era != second->era)
        return first->era < second->era ? -1 : 1;
    if (first->value != second->value)
        return first->value < second->value ? -1 : 1;
    return (first->sample > second->sample) - (first->sample < second->sample);
}

const char *labels_in_order(const char *const *labels, const double *ranks, size_t count,
                            Arena *memory) {
    Place *places = ARENA_NEW(memory, Place, count);
    size_t ranked = 0;
    for (size_t s = 0; places && s < count; s++)
        if (labels[s] && labels[s][0] && !isnan(ranks[s]))
            places[ranked++] = (Place){0, ranks[s], s};
    if (ranked == 0)
        return NULL;
    qsort(places, ranked, sizeof *places, by_place);
    AUTO_TEXT Text list = {0};
    NameIndex seen = {.memory = memory};
    for (size_t i = 0; i < ranked; i++) {
        size_t known = seen.count;
        if (name_index_add(&seen, labels[places[i].sample]) == known)
            list_add(&list, labels[places[i].sample]);
    }
    return text_keep(&list, memory);
}

static unsigned bit(TimeKind kind) {
    return 1U << (kind - TIME_BEFORE);
}

/* The kinds of time that the samples have, as a bit mask. */
static unsigned kinds_of(const Moment *moments, const Design *design, bool with_excluded) {
    unsigned kinds = 0;
    for (size_t s = 0; s < design->sample_count; s++)
        if (!isnan(moments[s].value) && (with_excluded || !design->samples[s].excluded))
            kinds |= bit(moments[s].kind);
    return kinds;
}

/* Where every time has one, as in Day-0 and Day-3, a hyphen is no minus sign. */
static void mend_hyphens(Moment *moments, size_t count) {
    for (size_t s = 0; s < count; s++) {
        const char *hyphen = moments[s].label ? strchr(moments[s].label, '-') : NULL;
        if (!isnan(moments[s].value) && moments[s].kind != TIME_BEFORE &&
            (!hyphen || hyphen == moments[s].label || !is_letter(hyphen[-1])))
            return;
    }
    for (size_t s = 0; s < count; s++)
        moments[s].value = fabs(moments[s].value);
}

/* One label for what comes before is time 0, if every other time is a later number. */
static const char *baseline_at_zero(const Moment *moments, size_t count) {
    const Moment *before = NULL;
    for (const Moment *moment = moments; moment < moments + count; moment++) {
        if (moment->kind == TIME_BEFORE ? before && before->value != moment->value
                                        : moment->value <= 0)
            return NULL;
        before = moment->kind == TIME_BEFORE ? moment : before;
    }
    return before ? before->label : NULL;
}

static void take_numbers(GivenTimes given, Design *design, Arena *memory, Context *context) {
    for (size_t s = 0; s < design->sample_count; s++)
        given.moments[s].value = given.moments[s].kind == TIME_BEFORE ? 0 : given.moments[s].value;
    times_assign(given.moments, given.spellings, given.m_means, design, context);
    for (size_t s = 0; s < design->sample_count; s++) {
        Moment moment = given.moments[s];
        if (moment.label && !isnan(design->samples[s].time) &&
            (moment.kind != TIME_NUMBER || strchr(moment.label, ':')))
            design->samples[s].time_label = arena_copy(memory, moment.label);
    }
}

/* A number whose unit stood in its column's name gets it back. */
static const char *label_of(Moment moment, Arena *memory) {
    double number = 0;
    if (moment.label &&
        (!moment.unit || number_read(moment.label, '.', &number) != SPELLING_NUMBER))
        return arena_copy(memory, moment.label);
    return arena_printf(memory, "%s%s%s", number_general(moment.value, 10).text,
                        moment.unit ? " " : "", moment.unit ? unit_symbol(moment.unit) : "");
}

/* Numbers the samples' places, which hold the times in one unit. */
static void number_places(Place *places, size_t count, const Moment *moments, Design *design,
                          Arena *memory) {
    qsort(places, count, sizeof *places, by_place);
    SampleFacts last = {0};
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || places[i].era != places[i - 1].era || places[i].value != places[i - 1].value)
            last = (SampleFacts){.time = last.time + 1,
                                 .time_label = label_of(moments[places[i].sample], memory)};
        design->samples[places[i].sample].time = last.time;
        design->samples[places[i].sample].time_label = last.time_label;
    }
    design->spacing_unknown = true;
    design->time_unit = NULL;
}

static void take_labels(GivenTimes given, Design *design, Arena *memory, Context *context) {
    AUTO_CONTEXT Context converting = {0};
    size_t count = design->sample_count, placed = 0;
    Moment *numbers = ALLOCATE(&converting, Moment, count);
    Place *places = ALLOCATE(&converting, Place, count);
    context->memory.failed |= !numbers || !places;
    if (!numbers || !places)
        return;
    for (size_t s = 0; s < count; s++) {
        TimeKind kind = given.moments[s].kind;
        numbers[s] = kind == TIME_NUMBER || kind == TIME_POSTNATAL ? given.moments[s]
                                                                   : (Moment){.value = NAN};
    }
    const Doubt *earlier = design->unclear;
    times_assign(numbers, given.spellings, given.m_means, design, &converting);
    if (design->unclear != earlier)
        design->unclear =
            doubt_from_text(doubt_text(design->unclear, &context->memory), &context->memory);
    for (size_t s = 0; s < count; s++) {
        bool is_number = !isnan(numbers[s].value);
        Place place = {is_number ? TIME_NUMBER : given.moments[s].kind,
                       is_number ? design->samples[s].time : given.moments[s].value, s};
        if (!isnan(place.value))
            places[placed++] = place;
    }
    number_places(places, placed, given.moments, design, memory);
}

static bool is_unplaced(Moment moment) {
    return !isnan(moment.value) && (moment.kind == TIME_UNKNOWN || moment.kind == TIME_PHASE);
}

/* Labels that say nothing of their order go by their numbers, or else as they first come. Returns
 * whether it was the latter. */
static bool place_unknown_labels(Moment *moments, const Design *design, Arena *scratch) {
    const SampleFacts **listed = design_in_order(design, scratch);
    NameIndex labels = {.memory = scratch};
    for (size_t i = 0; listed && i < design->sample_count; i++) {
        Moment *moment = &moments[listed[i] - design->samples];
        if (is_unplaced(*moment))
            moment->value = (double)name_index_add(&labels, moment->label);
    }
    bool are_numbered = label_series(&labels).is_numbered;
    for (Moment *moment = moments; moment < moments + design->sample_count; moment++) {
        NameIndex one = {.memory = scratch};
        if (!is_unplaced(*moment))
            continue;
        moment->kind = TIME_VISIT;
        if (are_numbered && name_index_add(&one, moment->label) == 0)
            moment->value = label_series(&one).least;
    }
    return !are_numbered && labels.count > 1;
}

static const char *order_flag(const Design *design, Arena *memory) {
    const char **labels = ARENA_NEW(memory, const char *, design->sample_count);
    double *ranks = ARENA_NEW(memory, double, design->sample_count);
    for (size_t s = 0; labels && ranks && s < design->sample_count; s++) {
        labels[s] = design->samples[s].time_label;
        ranks[s] = design->samples[s].time;
    }
    const char *order =
        labels && ranks ? labels_in_order(labels, ranks, design->sample_count, memory) : NULL;
    return reading_flag(&(Reading){.option = LOAD_TIME_ORDER, .value = order ? order : ""}, memory);
}

static void doubt_place(GivenTimes given, unsigned strange, Design *design, Arena *memory) {
    for (size_t s = 0; s < design->sample_count; s++) {
        Moment *moment = &given.moments[s];
        if (!(bit(moment->kind) & strange) || isnan(moment->value))
            continue;
        if (!design->samples[s].excluded && !design->unclear)
            design->unclear = doubt_new(
                memory,
                "write it as 30, 30 min or day 3 in a sample sheet, list all the times in order "
                "with --time-order, or leave the sample out with --exclude",
                "'%.40s' (%.200s) is not a time like the others", moment->label,
                given.spellings[s]);
        *moment = (Moment){.value = NAN};
    }
}

static size_t find_label(List order, Moment moment) {
    for (size_t i = 0; moment.label && i < order.count; i++)
        if (strcmp(order.items[i], moment.label) == 0)
            return i;
    for (size_t i = 0; i < order.count; i++) {
        Moment listed = moment_of(order.items[i], true);
        if (listed.kind == TIME_UNKNOWN
                ? moment.label && strcasecmp(order.items[i], moment.label) == 0
                : listed.kind == moment.kind && listed.value == moment.value &&
                      (listed.unit == moment.unit || !listed.unit || listed.value == 0))
            return i;
    }
    return NO_INDEX;
}

static bool take_given_order(GivenTimes given, Design *design, Arena *memory, Context *context) {
    List order;
    if (!list_split(given.order, &order, context))
        return false;
    for (size_t i = 0; i < order.count; i++)
        order.items[i] = arena_copy(memory, order.items[i]);
    for (size_t s = 0; s < design->sample_count; s++) {
        SampleFacts *facts = &design->samples[s];
        Moment moment = given.moments[s];
        size_t place = isnan(moment.value) ? NO_INDEX : find_label(order, moment);
        facts->time = place == NO_INDEX ? NAN : (double)place + 1;
        facts->time_label = place == NO_INDEX ? NULL : order.items[place];
        if (place == NO_INDEX && !isnan(moment.value) && !facts->excluded && !design->unclear)
            design->unclear = doubt_new(&context->memory, "add it to --time-order",
                                        "the order of the times leaves out '%.40s' (%.200s)",
                                        label_of(moment, &context->memory), given.spellings[s]);
    }
    design->spacing_unknown = true;
    design->time_unit = NULL;
    return true;
}

/* Drops the labels that have no place among the others, and returns the kinds that are left. */
static unsigned drop_strangers(GivenTimes given, Design *design, Context *context) {
    unsigned numbers = bit(TIME_NUMBER) | bit(TIME_POSTNATAL) | bit(TIME_EMBRYONIC);
    unsigned vague = bit(TIME_UNKNOWN) | bit(TIME_PHASE) | bit(TIME_VISIT);
    unsigned included = kinds_of(given.moments, design, false);
    doubt_place(given, included & numbers ? vague : (vague | numbers) & ~included, design,
                &context->memory);
    unsigned kinds = kinds_of(given.moments, design, true);
    for (size_t s = 0; s < design->sample_count && (kinds & bit(TIME_NUMBER)); s++)
        if (given.moments[s].kind == TIME_POSTNATAL)
            given.moments[s].unit = UNIT_DAY;
    return kinds;
}

bool times_settle(GivenTimes given, Design *design, Arena *memory, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    design->spacing_unknown = false;
    for (size_t s = 0; s < design->sample_count; s++)
        design->samples[s].time_label = NULL;
    mend_hyphens(given.moments, design->sample_count);
    if (given.order && kinds_of(given.moments, design, true))
        return take_given_order(given, design, memory, context);
    unsigned kinds = drop_strangers(given, design, context);
    unsigned others = kinds & ~(bit(TIME_NUMBER) | bit(TIME_POSTNATAL));
    const char *baseline = others == bit(TIME_BEFORE) && others != kinds
                               ? baseline_at_zero(given.moments, design->sample_count)
                               : NULL;
    if (baseline)
        add_notice(context, "'%.40s' was taken as time 0", baseline);
    if (!others || baseline || kinds == bit(TIME_EMBRYONIC)) {
        take_numbers(given, design, memory, context);
        return true;
    }
    bool is_guess =
        (kinds & bit(TIME_UNKNOWN)) && place_unknown_labels(given.moments, design, &scratch);
    take_labels(given, design, memory, context);
    if (is_guess)
        add_warning(context,
                    "the times are labels that do not show their order, so they were taken as they "
                    "first come; confirm or correct that with %.600s",
                    order_flag(design, &scratch));
    return allocated(context, &scratch);
}
