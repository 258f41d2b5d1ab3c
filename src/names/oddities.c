#include "src/names/oddities.h"

#include "src/names/label_series.h"

#include <math.h>
#include <string.h>

static const char *or_empty(const char *text) {
    return text ? text : "";
}

static const char *time_key(Moment moment, Arena *memory) {
    if (moment.kind == TIME_UNKNOWN)
        return moment.label;
    double scale = unit_seconds(moment.unit) > 0 ? unit_seconds(moment.unit) : 1;
    return arena_printf(memory, "%d %.12g", (int)moment.kind, moment.value * scale + 0.0);
}

bool name_groups(const Inference *reading, const NameSet *set, NameGroups *groups, Arena *memory) {
    size_t count = set->count;
    NameIndex empty = {.memory = memory}, libraries = empty;
    size_t *numbers = ARENA_NEW(memory, size_t, 5 * count);
    if (!numbers)
        return false;
    *groups = (NameGroups){.reading = reading,
                           .count = count,
                           .conditions = empty,
                           .times = empty,
                           .replicates = empty,
                           .cells = empty,
                           .condition_of = numbers,
                           .time_of = numbers + count,
                           .cell_of = numbers + 2 * count,
                           .cell_sizes = numbers + 3 * count,
                           .times_of_condition = numbers + 4 * count,
                           .has_lanes = reading->libraries != NULL};
    for (size_t n = 0; n < count && !memory->failed; n++) {
        size_t cells = groups->cells.count, known = libraries.count;
        size_t c = groups->condition_of[n] =
            name_index_add(&groups->conditions, or_empty(reading->conditions[n]));
        size_t t = groups->time_of[n] =
            name_index_add(&groups->times, time_key(reading->moments[n], memory));
        size_t cell = groups->cell_of[n] =
            name_index_add(&groups->cells, arena_printf(memory, "%zu %zu %s", c, t,
                                                        set->files ? set->files[n] : ""));
        const char *library = reading->libraries ? reading->libraries[n] : NULL;
        groups->times_of_condition[c] += cell == cells;
        groups->cell_sizes[cell] += !library || name_index_add(&libraries, library) == known;
        if (reading->replicates[n])
            name_index_add(&groups->replicates, reading->replicates[n]);
    }
    return !memory->failed;
}

size_t baseline_condition(const NameGroups *groups) {
    size_t baseline = NO_INDEX, time = NO_INDEX;
    for (size_t n = 0; n < groups->count; n++) {
        Moment moment = groups->reading->moments[n];
        if (isnan(moment.value) || moment.value < 0)
            return NO_INDEX;
        if (moment.kind != TIME_BEFORE && (moment.kind != TIME_NUMBER || moment.value != 0))
            continue;
        if (baseline != NO_INDEX &&
            (baseline != groups->condition_of[n] || time != groups->time_of[n]))
            return NO_INDEX;
        baseline = groups->condition_of[n];
        time = groups->time_of[n];
    }
    for (size_t c = 0; c < groups->conditions.count && baseline != NO_INDEX; c++)
        if ((groups->times_of_condition[c] == 1) != (c == baseline))
            return NO_INDEX;
    return groups->conditions.count > 1 ? baseline : NO_INDEX;
}

static bool has_serial_number(const Name *name) {
    return memchr(name->roles, PART_SKIPPED, name->count) != NULL;
}

const char *names_pooled(const NameGroups *groups, const NameSet *set, Arena *memory) {
    const Inference *reading = groups->reading;
    NameIndex seen = {.memory = memory};
    size_t *firsts = ARENA_NEW(memory, size_t, groups->count);
    for (size_t n = 0; firsts && n < groups->count && !reading->libraries; n++) {
        const Name *name = &set->names[n];
        /* Where nothing names the replicates, a serial number tells them apart. */
        if (!reading->replicates[n] && (has_serial_number(name) || !reading->parsed.names))
            continue;
        size_t known = seen.count;
        size_t kind = name_index_add(&seen, arena_printf(memory, "%zu %s", groups->cell_of[n],
                                                         or_empty(reading->replicates[n])));
        if (kind == known)
            firsts[kind] = n;
        else if (strcmp(set->names[firsts[kind]].stem, name->stem) != 0)
            return arena_printf(memory, "nothing tells '%.60s' from '%.60s'",
                                set->names[firsts[kind]].stem, name->stem);
    }
    return NULL;
}

static const char *condition_at_one_time(const NameGroups *groups, Arena *memory) {
    if (groups->times.count < 2 || groups->conditions.count < 2)
        return NULL;
    size_t baseline = groups->conditions.count > 2 ? baseline_condition(groups) : NO_INDEX;
    for (size_t c = 0; c < groups->conditions.count; c++)
        if (groups->times_of_condition[c] == 1 && c != baseline)
            return arena_printf(memory, "condition '%.40s' has only one time",
                                groups->conditions.names[c]);
    return NULL;
}

static const char *group_of_one(const NameGroups *groups, Arena *memory) {
    size_t large = 0;
    for (size_t cell = 0; cell < groups->cells.count; cell++)
        large += groups->cell_sizes[cell] >= 3;
    for (size_t n = 0; n < groups->count && 2 * large > groups->cells.count; n++) {
        const char *time = groups->reading->moments[n].label;
        const char *condition = groups->reading->conditions[n];
        if (groups->cell_sizes[groups->cell_of[n]] == 1)
            return arena_printf(memory, "%.40s%s%.40s is a group of one sample",
                                or_empty(condition), condition && time ? " at " : "",
                                or_empty(time));
    }
    return NULL;
}

/* Whether the conditions' first or last words are numbered in series, as in m1_wt, m2_wt, m3_wt. */
static bool a_word_counts(const NameIndex *conditions, bool last, Arena *memory) {
    NameIndex words = {.memory = memory};
    for (size_t c = 0; c < conditions->count; c++) {
        const char *word = conditions->names[c];
        for (const char *gap; last && (gap = strpbrk(word, "_-. "));)
            word = gap + 1;
        name_index_add(&words, arena_copy_bytes(memory, word, strcspn(word, "_-. ")));
    }
    LabelSeries series = label_series(&words);
    return series.count > 2 &&
           (series.counts_up || (series.is_lettered && series.count < conditions->count));
}

/* Whether a few words each number several conditions, as in old1 to old7 and young1 to young5. */
static bool count_within_words(const NameIndex *conditions, Arena *memory) {
    NameIndex words = {.memory = memory}, numbers = words;
    for (size_t c = 0; c < conditions->count; c++) {
        const char *name = conditions->names[c], *number = name + strcspn(name, "0123456789");
        name_index_add(&words, arena_copy_bytes(memory, name, (size_t)(number - name)));
        name_index_add(&numbers, number);
    }
    LabelSeries series = label_series(&numbers);
    return series.is_numbered && series.counts_up && 3 * words.count <= conditions->count;
}

/* Subjects misread as conditions share their times, and are unreplicated or numbered. */
static const char *more_conditions_than_replicates(const NameGroups *groups, Arena *memory) {
    size_t conditions = groups->conditions.count, largest = 0;
    for (size_t cell = 0; cell < groups->cells.count; cell++)
        largest = max_size(largest, groups->cell_sizes[cell]);
    bool share_times = 3 * groups->cells.count >= 2 * conditions * groups->times.count;
    if (conditions < 3 || conditions <= largest || !share_times)
        return NULL;
    if (largest > 1 && !label_series(&groups->conditions).counts_up &&
        !count_within_words(&groups->conditions, memory) &&
        !a_word_counts(&groups->conditions, false, memory) &&
        !a_word_counts(&groups->conditions, true, memory))
        return NULL;
    return largest == 1 ? arena_printf(memory, "%zu conditions have no replicates", conditions)
                        : arena_printf(memory, "%zu numbered conditions have only %zu replicates",
                                       conditions, largest);
}

/* As in a sequencer's "q_002_S1", "q_003_S2": with no unit or word, such numbers may be anything.
 */
static const char *times_only_count_samples(const NameGroups *groups, Arena *memory) {
    if (groups->times.count < groups->count || groups->replicates.count < groups->count)
        return NULL;
    NameIndex labels = {.memory = memory};
    for (size_t n = 0; n < groups->count; n++)
        name_index_add(&labels, or_empty(groups->reading->moments[n].label));
    LabelSeries series = label_series(&labels);
    return series.counts_up && !series.stem[0] && !groups->reading->moments->unit
               ? "the times and the replicates both only count the samples"
               : NULL;
}

/* Whether a condition's name holds a time of day, a month, or a day 0 that an M3 beside it kept
 * from being read as a time. */
static bool holds_unread_time(const char *condition) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(condition, false, tokens);
    for (size_t i = 1; i < count; i++)
        if ((tokens[i].value == 0 && tokens[i].glued && token_is(&tokens[i - 1], "d")) ||
            (tokens[i].glued && token_is(&tokens[i], "am pm")))
            return true;
    /* Oct4, Sept2 and Jun are genes. */
    return !strpbrk(condition, "0123456789") &&
           has_word(condition, "jan feb mar apr may jul aug sep sept oct nov dec january "
                               "february march april june july august september october november "
                               "december");
}

static const char *time_as_condition(const NameGroups *groups, Arena *memory) {
    bool may_be_times = groups->times.count == 1 && groups->conditions.count >= 3;
    for (size_t c = 0; may_be_times && c < groups->conditions.count; c++)
        if (holds_unread_time(groups->conditions.names[c]))
            return arena_printf(memory, "condition '%.40s' seems to hold a time",
                                groups->conditions.names[c]);
    return NULL;
}

/* As in D0, D3, D7, M3, where the M is left over as a condition at day 3. */
static const char *months_as_condition(const NameGroups *groups, Arena *memory) {
    const char *found = NULL;
    bool has_days = false;
    for (size_t n = 0; n < groups->count; n++) {
        Moment moment = groups->reading->moments[n];
        const char *condition = groups->reading->conditions[n];
        has_days |= moment.unit == UNIT_DAY || moment.unit == UNIT_WEEK;
        if (!moment.unit && moment.value > 0 && condition && has_word(condition, "m"))
            found = condition;
    }
    return has_days && found ? arena_printf(memory, "the M of '%.40s' may mean months", found)
                             : NULL;
}

const char *odd_design(const NameGroups *groups, Arena *memory) {
    const char *oddity = condition_at_one_time(groups, memory);
    oddity = oddity ? oddity : more_conditions_than_replicates(groups, memory);
    oddity = oddity ? oddity : times_only_count_samples(groups, memory);
    oddity = oddity ? oddity : time_as_condition(groups, memory);
    oddity = oddity ? oddity : months_as_condition(groups, memory);
    return oddity ? oddity : group_of_one(groups, memory);
}
