#include "src/names/candidates.h"

#include "src/names/fields.h"
#include "src/names/label_series.h"
#include "src/names/time_labels.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

enum { MOST_VARYING_FIELDS = 6, MOST_WEIGHED_NAMES = 200000 /* over all the candidates */ };

typedef struct {
    const NameSet *set;
    NameFields fields;
    Moment *moments[MOST_TOKENS]; /* of a field that holds times; else NULL */
    LabelSeries series[MOST_TOKENS];
    PartRole roles[MOST_TOKENS];
    Candidate *best;
    size_t count, weighed;
    Arena *memory;
} Search;

static void survey_field(Search *search, size_t f) {
    const Field *field = &search->fields.fields[f];
    NameIndex labels = {.memory = search->memory};
    Moment *moments = ARENA_NEW(search->memory, Moment, search->set->count);
    for (size_t n = 0; n < search->set->count; n++) {
        name_index_add(&labels, field->texts[n]);
        if (moments)
            moments[n] = moment_of(field->texts[n], true);
        if (moments && (moments[n].kind == TIME_UNKNOWN || isnan(moments[n].value)))
            moments = NULL;
    }
    search->moments[f] = field->has_amount ? NULL : moments;
    search->series[f] = label_series(&labels);
}

static bool fill_reading(const Search *search, Inference *reading, Arena *memory) {
    size_t count = search->set->count, lane = NO_INDEX;
    if (!inference_start(count, reading, memory))
        return false;
    for (size_t f = 0; f < search->fields.count; f++) {
        const Field *field = &search->fields.fields[f];
        PartRole role = search->roles[f];
        lane = role == PART_LANE ? f : lane;
        reading->moments = role == PART_TIME ? search->moments[f] : reading->moments;
        reading->replicates = role == PART_REPLICATE ? field->texts : reading->replicates;
        for (size_t n = 0; n < count && role == PART_CONDITION; n++)
            reading->conditions[n] =
                reading->conditions[n]
                    ? arena_printf(memory, "%s_%s", reading->conditions[n], field->texts[n])
                    : field->texts[n];
    }
    reading->libraries = lane == NO_INDEX ? NULL : ARENA_NEW(memory, const char *, count);
    for (size_t n = 0; reading->libraries && n < count; n++)
        reading->libraries[n] =
            arena_printf(memory, "%s\n%g\n%s", reading->conditions[n] ? reading->conditions[n] : "",
                         reading->moments[n].value, reading->replicates[n]);
    return !memory->failed;
}

/* The penalty for leaving a field out of the design. */
static void weigh_idle_field(const Search *search, size_t f, Evidence *evidence, Arena *memory) {
    const Field *field = &search->fields.fields[f];
    LabelSeries series = search->series[f];
    if (search->roles[f] == PART_LANE)
        add_points(evidence, is_among(series.stem, "l t tr tech run") ? 0 : -3,
                   arena_printf(memory, "'%.20s' would be a lane", field->texts[0]), memory);
    if (search->roles[f] != PART_SKIPPED || field->distinct == 1)
        return;
    if (field->distinct == search->set->count)
        add_points(evidence, 0,
                   arena_printf(memory, "'%.20s' only names its sample", field->texts[0]), memory);
    else if (series.is_numbered && !series.stem[0] && series.least >= 100000)
        add_points(evidence, 0, arena_printf(memory, "'%.20s' looks like a date", field->texts[0]),
                   memory);
    else
        add_points(evidence, -4,
                   arena_printf(memory, "'%.20s' would mean nothing", field->texts[0]), memory);
}

static void weigh(Search *search) {
    AUTO_ARENA Arena scratch = {0};
    Inference reading;
    NameGroups groups;
    search->weighed += search->set->count;
    if (!fill_reading(search, &reading, &scratch) ||
        !name_groups(&reading, search->set, &groups, &scratch)) {
        search->memory->failed = true;
        return;
    }
    NameScore score = score_reading(&groups, search->set, &scratch);
    for (size_t f = 0; f < search->fields.count; f++)
        weigh_idle_field(search, f, &score.evidence, &scratch);
    size_t place = search->count;
    while (place > 0 && search->best[place - 1].points < score.evidence.points)
        place--;
    if (!score.is_design || place == MOST_CANDIDATES)
        return;
    search->count = min_size(search->count + 1, MOST_CANDIDATES);
    memmove(search->best + place + 1, search->best + place,
            (search->count - 1 - place) * sizeof *search->best);
    Arena *memory = search->memory;
    search->best[place] = (Candidate){fields_pattern(&search->fields, search->roles, memory),
                                      arena_copy(memory, evidence_words(&score.evidence, &scratch)),
                                      arena_copy_or_null(memory, score.oddity),
                                      score.evidence.points,
                                      groups.conditions.count,
                                      groups.times.count};
}

static size_t count_role(const Search *search, size_t end, PartRole role) {
    size_t count = 0;
    for (size_t f = 0; f < end; f++) {
        size_t distinct = search->fields.fields[f].distinct;
        count += search->roles[f] == role &&
                 (role != PART_SKIPPED || (distinct > 1 && distinct < search->set->count));
    }
    return count;
}

/* A number with a unit after it is the time, if no other field could be. */
static bool must_be_time(const Search *search, size_t f) {
    for (size_t other = 0; other < search->fields.count; other++)
        if (other != f && search->moments[other] && search->moments[other]->unit &&
            search->fields.fields[other].distinct > 1)
            return false;
    return search->moments[f] && search->moments[f]->unit && !search->series[f].counts_up;
}

static bool may_be(const Search *search, size_t f, PartRole role) {
    size_t distinct = search->fields.fields[f].distinct, names = search->set->count;
    LabelSeries series = search->series[f];
    if (distinct == 1)
        return role == PART_SKIPPED;
    if (must_be_time(search, f) && role != PART_TIME)
        return false;
    if (role == PART_CONDITION)
        return distinct < names && !is_among(series.stem, REPLICATE_WORDS);
    if (role == PART_SKIPPED && distinct == names)
        return true;
    if (count_role(search, f, role) > 0)
        return false;
    if (role == PART_LANE)
        return distinct < names && series.counts_up;
    return role != PART_TIME || search->moments[f];
}

static bool is_whole(const Search *search) {
    size_t count = search->fields.count;
    return count_role(search, count, PART_LANE) <= count_role(search, count, PART_REPLICATE);
}

/* Counts through the roles of the fields, as an odometer does. */
static void try_all(Search *search) {
    size_t f = 0;
    PartRole next = 0;
    while (search->weighed < MOST_WEIGHED_NAMES) {
        while (next <= PART_SKIPPED && !may_be(search, f, next))
            next++;
        if (next > PART_SKIPPED) {
            if (f == 0)
                return;
            next = search->roles[--f] + 1;
            continue;
        }
        search->roles[f] = next++;
        if (f + 1 < search->fields.count) {
            f++;
            next = 0;
        } else if (is_whole(search)) {
            weigh(search);
        }
    }
}

size_t candidates_for(const NameSet *set, Candidate best[MOST_CANDIDATES], Arena *memory) {
    Search search = {.set = set, .best = best, .memory = memory};
    if (!fields_of_names(set, &search.fields, memory))
        return 0;
    size_t varying = 0;
    for (size_t f = 0; f < search.fields.count; f++) {
        varying += search.fields.fields[f].distinct > 1;
        survey_field(&search, f);
    }
    if (varying > 0 && varying <= MOST_VARYING_FIELDS && !memory->failed)
        try_all(&search);
    return search.count;
}
