#include "src/names/score.h"

#include "src/names/label_series.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

typedef struct {
    int points;
    const char *words;
} Reason;

/* With a number after them, these are more often subjects than anything else. */
static bool is_subject_stem(const char *stem) {
    return is_among(stem, "p pt pat m d b n id sub sbj ind vol wt ctrl control plant fish pool") ||
           is_among(stem, SUBJECT_WORDS);
}

static Reason time_reason(const NameGroups *groups, Arena *memory) {
    NameIndex labels = {.memory = memory};
    bool has_unit = false, has_word = false;
    for (size_t n = 0; n < groups->count; n++) {
        Moment moment = groups->reading->moments[n];
        if (moment.label && !isnan(moment.value))
            name_index_add(&labels, moment.label);
        has_unit |= moment.unit != UNIT_NONE;
        has_word |= moment.kind != TIME_NUMBER && moment.kind != TIME_POSTNATAL;
    }
    LabelSeries series = label_series(&labels);
    if (series.is_numbered && series.counts_up && strlen(series.stem) == 1)
        return is_among(series.stem, "d t v")
                   ? (Reason){3, "a letter marks the times, though they only count"}
                   : (Reason){1, "the times are a letter and a count"};
    if (has_unit)
        return (Reason){4, "the times have a unit"};
    if (has_word || !series.is_numbered || series.stem[0])
        return (Reason){4, "a word or a letter marks the times"};
    if (series.counts_up)
        return (Reason){series.count > 2 ? 0 : -2, "the times only count 1, 2, ..."};
    return series.runs_like_time ? (Reason){2, "the numbers run like times"}
                                 : (Reason){-2, "the times look like identifiers"};
}

static bool are_marked(const NameIndex *labels, const char *words) {
    size_t marked = 0;
    for (size_t i = 0; i < labels->count; i++)
        marked += has_word(labels->names[i], words) && strlen(labels->names[i]) > 1;
    return 2 * marked > labels->count;
}

static Reason replicate_reason(const NameGroups *groups) {
    if (are_marked(&groups->replicates, REPLICATE_WORDS " " SUBJECT_WORDS))
        return (Reason){4, "a word marks the replicates"};
    LabelSeries series = label_series(&groups->replicates);
    if (series.is_lettered)
        return (Reason){2, "the replicates count a, b, ..."};
    if (!series.is_numbered)
        return (Reason){-2, "the replicates are words"};
    if (series.least <= 0 || series.least != floor(series.least))
        return (Reason){-2, "the replicates run like times"};
    if (is_subject_stem(series.stem) || (series.counts_up && series.stem[0] && series.count > 2))
        return (Reason){2, "the replicates are numbered like subjects"};
    if (series.stem[0])
        return (Reason){-1, "the replicates look like names"};
    return series.counts_up ? (Reason){2, "the replicates count 1, 2, ..."}
                            : (Reason){0, "the replicates are numbers"};
}

static Reason condition_reason(const NameGroups *groups) {
    LabelSeries series = label_series(&groups->conditions);
    if (series.is_numbered && !series.stem[0])
        return (Reason){series.counts_up ? -3 : -1, "the conditions are bare numbers"};
    if (series.is_numbered && series.counts_up &&
        (series.count > 2 || is_subject_stem(series.stem)))
        return (Reason){-1, "the conditions differ only by a count"};
    if (series.is_lettered && groups->conditions.names[0][0] >= 'a')
        return (Reason){0, "the conditions count a, b, ..."};
    return (Reason){1, "the conditions are words"};
}

void add_points(Evidence *evidence, int points, const char *reason, Arena *memory) {
    evidence_add(evidence, true, points, arena_printf(memory, "%s (%+d)", reason, points));
}

static void add(Evidence *evidence, Reason reason, Arena *memory) {
    add_points(evidence, reason.points, reason.words, memory);
}

static bool is_design(const NameGroups *groups, Arena *memory) {
    size_t *sizes = ARENA_NEW(memory, size_t, groups->conditions.count), alone = 0;
    for (size_t n = 0; sizes && n < groups->count; n++)
        sizes[groups->condition_of[n]]++;
    for (size_t c = 0; sizes && c < groups->conditions.count; c++)
        alone += sizes[c] == 1;
    return 2 * alone <= groups->count && (groups->times.count > 1 || groups->conditions.count > 1);
}

NameScore score_reading(const NameGroups *groups, const NameSet *set, Arena *memory) {
    Evidence evidence = {0};
    if (groups->times.count > 1)
        add(&evidence, time_reason(groups, memory), memory);
    if (groups->conditions.count > 1)
        add(&evidence, condition_reason(groups), memory);
    if (groups->replicates.count > 1)
        add(&evidence, replicate_reason(groups), memory);
    const char *pooled = names_pooled(groups, set, memory), *odd = odd_design(groups, memory);
    if (pooled)
        add_points(&evidence, -4, pooled, memory);
    if (odd)
        add_points(&evidence, -3, odd, memory);
    return (NameScore){evidence, pooled ? pooled : odd, is_design(groups, memory)};
}
