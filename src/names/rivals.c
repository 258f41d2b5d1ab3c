#include "src/names/rivals.h"

#include "src/names/candidates.h"
#include "src/names/fields.h"
#include "src/names/pattern.h"

#include <math.h>
#include <string.h>

enum {
    CLOSE_POINTS = 1,        /* a rival this near is a close call, and one further ahead is taken */
    LISTED_POINTS = 5,       /* one further behind is not plausible */
    POINTS_OF_NO_DESIGN = 2, /* the score to beat where the usual rules find no design */
};

typedef struct {
    const char *const *names;
    NameSet set;
    NameVerdict *verdict;
    NameGroups listed[MOST_NAME_READINGS]; /* of each of the verdict's readings */
    Arena *memory;
} Judging;

static bool read_by(const Judging *judging, const char *text, NameGroups *groups) {
    AUTO_CONTEXT Context parsing = {0};
    NamePattern pattern;
    Arena *memory = judging->memory;
    Inference *reading = ARENA_NEW(memory, Inference, 1);
    if (!text || !reading || !pattern_parse(text, &pattern, &parsing))
        return false;
    /* The only value that these patterns give is a time, whose label must outlast them. */
    for (size_t p = 0; p < pattern.count; p++)
        if (pattern.pieces[p].kind == PIECE_GIVEN)
            pattern.pieces[p].text = arena_copy(memory, pattern.pieces[p].text);
    return pattern_apply(&pattern, judging->names, judging->set.count, reading, memory) &&
           !reading->stranger && name_groups(reading, &judging->set, groups, memory);
}

static bool read_candidate(const Judging *judging, const Candidate *candidate, NameGroups *groups) {
    return read_by(judging, candidate->pattern, groups) &&
           groups->conditions.count == candidate->condition_count &&
           groups->times.count == candidate->time_count;
}

/* Replicate labels that are all distinct, or all the same, pair no samples and are ignored. */
static size_t replicate_number(const NameGroups *groups, size_t n) {
    const char *label = groups->reading->replicates[n];
    return label && groups->replicates.count > 1 && groups->replicates.count < groups->count
               ? name_index_find(&groups->replicates, label)
               : NO_INDEX;
}

/* Groups are numbered as they are first seen, so the same grouping has the same numbers. */
static bool say_the_same(const NameGroups *a, const NameGroups *b) {
    for (size_t n = 0; n < a->count; n++)
        if (a->condition_of[n] != b->condition_of[n] || a->time_of[n] != b->time_of[n] ||
            replicate_number(a, n) != replicate_number(b, n) ||
            (a->times.count > 1 &&
             strcmp(a->times.names[a->time_of[n]], b->times.names[b->time_of[n]]) != 0))
            return false;
    return a->has_lanes == b->has_lanes;
}

static bool list(Judging *judging, NameReading reading, const NameGroups *groups) {
    NameVerdict *verdict = judging->verdict;
    for (size_t i = 0; i < verdict->count; i++)
        if (say_the_same(&judging->listed[i], groups))
            return false;
    if (verdict->count == MOST_NAME_READINGS)
        return false;
    judging->listed[verdict->count] = *groups;
    verdict->readings[verdict->count++] = reading;
    return true;
}

/* An untreated time 0 beside one other condition is that condition's start. */
static const char *join_baseline(Inference *usual, const NameGroups *groups) {
    size_t baseline = groups->conditions.count == 2 ? baseline_condition(groups) : NO_INDEX;
    if (baseline == NO_INDEX)
        return NULL;
    const char *other = groups->conditions.names[1 - baseline];
    for (size_t n = 0; n < groups->count; n++)
        usual->conditions[n] = other[0] ? other : NULL;
    return groups->conditions.names[baseline];
}

/* The pattern that says what the usual rules found, if one does. */
static const char *usual_pattern(const Judging *judging, const NameGroups *usual) {
    NameGroups groups;
    const char *pattern =
        roles_pattern(&judging->set, usual->conditions.count > 1, NULL, judging->memory);
    return read_by(judging, pattern, &groups) && say_the_same(&groups, usual) ? pattern
                                                                              : NAMES_AS_GUESSED;
}

/* Whether some names have a time and others none. *several: the former have several conditions. */
static bool some_lack_a_time(const NameGroups *usual, bool *several) {
    size_t timed = 0, first = NO_INDEX;
    *several = false;
    for (size_t n = 0; n < usual->count; n++) {
        if (isnan(usual->reading->moments[n].value))
            continue;
        first = timed++ == 0 ? usual->condition_of[n] : first;
        *several |= usual->condition_of[n] != first;
    }
    return timed > 0 && timed < usual->count;
}

static bool only_fills_in_zero(const NameGroups *usual, const NameGroups *other) {
    for (size_t n = 0; n < usual->count; n++) {
        double time = usual->reading->moments[n].value;
        if (other->reading->moments[n].value != (isnan(time) ? 0 : time))
            return false;
    }
    return true;
}

static const char *folder_of(const char *name, const char *stem, Arena *memory) {
    const char *start = strstr(name, stem);
    return arena_copy_bytes(memory, name, start ? (size_t)(start - name) : 0);
}

/* The usual rules drop folders, which may be all that tells two conditions apart. */
static const char *folders_cut_across(const Judging *judging, const NameGroups *usual) {
    Arena *memory = judging->memory;
    NameIndex folders = {.memory = memory}, split = folders;
    for (size_t n = 0; n < usual->count; n++) {
        const char *folder = folder_of(judging->names[n], judging->set.names[n].stem, memory);
        size_t number = name_index_add(&folders, strpbrk(folder, "/\\") ? folder : "");
        name_index_add(&split, arena_printf(memory, "%zu %zu", usual->cell_of[n], number));
    }
    return split.count > usual->cells.count && 2 * folders.count <= usual->count
               ? arena_printf(memory, "the folders '%.40s' and '%.40s' are not told apart",
                              folders.names[0], folders.names[1])
               : NULL;
}

static void list_special_rivals(Judging *judging, const NameGroups *usual) {
    NameVerdict *verdict = judging->verdict;
    const char *folders = folders_cut_across(judging, usual);
    bool several = false;
    NameGroups groups;
    const char *from_zero = some_lack_a_time(usual, &several)
                                ? roles_pattern(&judging->set, several, "0", judging->memory)
                                : NULL;
    if (read_by(judging, from_zero, &groups) && only_fills_in_zero(usual, &groups))
        list(judging,
             (NameReading){from_zero, "a sample without a time is often the untreated start", true},
             &groups);
    if (!folders)
        return;
    verdict->oddity = folders;
    const char *pattern =
        arena_printf(judging->memory, "{condition}/%s", verdict->readings[0].pattern);
    if (read_by(judging, pattern, &groups))
        list(judging, (NameReading){pattern, "the folders would be conditions", true}, &groups);
}

static bool shows_design(const NameGroups *groups) {
    return groups->reading->shows.times || groups->reading->shows.conditions;
}

/* Takes the best candidate in place of the usual reading, if it is clearly better. */
static bool overrule(Judging *judging, const Candidate *best, const NameGroups *usual,
                     int to_beat) {
    NameGroups groups;
    bool is_design = shows_design(usual);
    if (best->points <= to_beat + CLOSE_POINTS || !read_candidate(judging, best, &groups) ||
        (is_design ? say_the_same(&groups, usual) : groups.times.count < 2))
        return false;
    judging->verdict->taken = *groups.reading;
    judging->verdict->oddity = best->oddity;
    judging->verdict->baseline = NULL;
    return list(judging, (NameReading){best->pattern, best->reasons, false}, &groups);
}

static void weigh_rivals(Judging *judging, const NameGroups *usual) {
    NameVerdict *verdict = judging->verdict;
    Candidate best[MOST_CANDIDATES];
    size_t count = candidates_for(&judging->set, best, judging->memory);
    NameScore score = score_reading(usual, &judging->set, judging->memory);
    bool is_design = shows_design(usual);
    int points = is_design ? score.evidence.points : POINTS_OF_NO_DESIGN;
    verdict->oddity = is_design ? score.oddity : NULL;
    bool overruled = count > 0 && overrule(judging, best, usual, points);
    points = overruled ? best->points : points;
    const char *pattern = is_design ? usual_pattern(judging, usual) : NULL;
    if (pattern && (!overruled || strcmp(pattern, NAMES_AS_GUESSED) != 0))
        list(judging,
             (NameReading){pattern, evidence_words(&score.evidence, judging->memory), overruled},
             usual);
    else if (pattern && !verdict->oddity)
        verdict->oddity = "the names are not of a usual form";
    if (is_design && !overruled)
        list_special_rivals(judging, usual);
    bool wants_rival = verdict->oddity != NULL; /* an odd design is shown with the best rival */
    for (size_t i = 0; i < count && points - best[i].points <= LISTED_POINTS; i++) {
        bool is_close = (points - best[i].points <= CLOSE_POINTS && (is_design || overruled)) ||
                        (wants_rival && !best[i].oddity);
        NameGroups groups;
        if (read_candidate(judging, &best[i], &groups) &&
            list(judging, (NameReading){best[i].pattern, best[i].reasons, is_close}, &groups))
            wants_rival &= !is_close;
    }
}

bool names_judge(const char *const *names, const char *const *files, size_t count,
                 NameVerdict *verdict, Arena *memory) {
    *verdict = (NameVerdict){0};
    Inference *usual = ARENA_NEW(memory, Inference, 1);
    NameGroups groups;
    if (!usual || !infer_from_names(names, files, count, usual, memory) ||
        !name_groups(usual, &usual->parsed, &groups, memory))
        return false;
    verdict->baseline = join_baseline(usual, &groups);
    if (verdict->baseline && !name_groups(usual, &usual->parsed, &groups, memory))
        return false;
    verdict->taken = *usual;
    weigh_rivals(&(Judging){names, usual->parsed, verdict, .memory = memory}, &groups);
    return !memory->failed;
}

bool verdict_is_doubtful(const NameVerdict *verdict) {
    for (size_t i = 0; i < verdict->count; i++)
        if (verdict->readings[i].is_close)
            return true;
    return verdict->oddity != NULL;
}
