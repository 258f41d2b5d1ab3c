/* Where nothing marks a time or a replicate, a bare number or letter is classified by how it varies
 * among otherwise equal names. */
#include "src/base/name_index.h"
#include "src/names/rules.h"
#include "src/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A token of one name, among those of the names that are otherwise equal. */
typedef struct {
    size_t group;
    double value;
    Name *name;
    Token *token;
} Pick;

/* The picked values of one group. */
typedef struct {
    size_t size, distinct;
    double least, most;
    bool whole;
    bool counts_up;     /* whole, and with no gaps */
    bool common_step;   /* all are multiples of one number above 1 */
    bool separate;      /* from the word before, unless that is the d of days */
    size_t stem_length; /* of what else is left of the name */
    bool stem_has_number;
} GroupValues;

typedef struct {
    Pick *picks;
    size_t count, groups;
} Picks;

static int by_group(const void *a, const void *b) {
    const Pick *first = a, *second = b;
    if (first->group != second->group)
        return first->group < second->group ? -1 : 1;
    return (first->value > second->value) - (first->value < second->value);
}

static bool is_candidate(const Token *token, bool letters) {
    if (letters)
        return !token->taken && !token->is_number && token->length == 1;
    /* Six digits make an identifier, even if most are zeros. */
    return !token->taken && token->is_number && !token->is_amount &&
           strspn(token->text, "0123456789") < 6 && fabs(token->value) < 1e5;
}

/* Each name's last free number or letter, or the one `from_end` before it, sorted by group. */
static Picks pick_from_end(NameSet *set, size_t from_end, bool letters) {
    Picks found = {.picks = ARENA_NEW(set->memory, Pick, set->count)};
    NameIndex groups = {.memory = set->memory};
    for (size_t n = 0; found.picks && n < set->count; n++) {
        Name *name = &set->names[n];
        size_t at = name->count, seen = 0;
        while (at > 0 && seen <= from_end)
            seen += is_candidate(&name->tokens[--at], letters);
        if (seen <= from_end)
            continue;
        Token *token = &name->tokens[at];
        const char *key =
            arena_printf(set->memory, "%s\n%g\n%s", name_remainder(name, at, set->memory),
                         name->moment.value, set->files ? set->files[n] : "");
        double value = letters ? lower_case(token->text[0]) - 'a' + 1 : token->value;
        found.picks[found.count++] = (Pick){name_index_add(&groups, key), value, name, token};
    }
    if (found.count > 0)
        qsort(found.picks, found.count, sizeof(Pick), by_group);
    found.groups = groups.count;
    return found;
}

static double greatest_common_divisor(double a, double b) {
    while (b > 0) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

/* Of the group whose picks start at `first`. */
static GroupValues values_of_group(const Picks *found, size_t first) {
    const Pick *picks = found->picks + first;
    GroupValues values = {.least = picks->value,
                          .whole = true,
                          .separate = !picks->token->glued || token_is(picks->token - 1, "d")};
    double step = 0;
    for (; first + values.size < found->count && picks[values.size].group == picks->group;
         values.size++) {
        double value = picks[values.size].value;
        values.distinct += values.size == 0 || value != values.most;
        values.whole &= value == floor(value);
        values.most = value;
        if (values.whole)
            step = greatest_common_divisor(step, fabs(value));
    }
    values.counts_up = values.whole && values.most - values.least + 1 == (double)values.distinct;
    values.common_step = step > 1;
    for (size_t i = 0; i < picks->name->count; i++) {
        const Token *other = &picks->name->tokens[i];
        if (other->taken || other == picks->token)
            continue;
        values.stem_length += other->length;
        values.stem_has_number |= other->is_number;
    }
    return values;
}

/* Rules of thumb for what time courses look like. */
enum {
    FEWEST_COURSE_TIMES = 3, /* two numbers show no pattern */
    LATEST_START = 4,
    LATEST_END = 1000,
    MOST_UNEVEN_TIMES = 12,
    FEWEST_LETTERED_SERIES = 3,
    FEWEST_LETTERED_TIMES = 6,
};

/* 1 2 4 8 24: a few numbers that start early and skip at least half of those up to the last.
 * Identifiers with such gaps tend to be larger, or more. */
static bool spreads_like_course(GroupValues values) {
    return values.least <= LATEST_START && values.most <= LATEST_END &&
           values.distinct <= MOST_UNEVEN_TIMES && values.most >= 2 * (double)values.distinct;
}

/* Whether the names themselves show that the number does not count replicates. */
static bool is_no_replicate_number(GroupValues values, size_t groups) {
    bool repeats = values.size > values.distinct;                 /* 15 15 30 30 */
    bool is_alone = values.stem_length == 0 && !values.counts_up; /* 7 30 */
    bool letter_is_replicate = values.stem_length == 1 && !values.stem_has_number &&
                               groups >= FEWEST_LETTERED_SERIES &&
                               values.distinct >= FEWEST_LETTERED_TIMES; /* A_01 to C_12 */
    return repeats || is_alone || letter_is_replicate;
}

/* `has_replicates`: something else tells the replicates apart, so the number need not. */
static bool runs_like_time(GroupValues values, bool has_replicates, size_t groups) {
    if (values.distinct < 2)
        return false;
    /* Nothing is counted from 0, or in fractions. */
    if (values.least <= 0 || !values.whole)
        return true;
    bool has_pattern = values.distinct >= FEWEST_COURSE_TIMES;
    if (has_pattern && (values.common_step || spreads_like_course(values)))
        return true;
    /* Even then, BRCA1 and BRCA2 are names, and so are line_1 and line_2. */
    return (has_replicates || is_no_replicate_number(values, groups)) && values.separate &&
           (has_pattern || !values.counts_up);
}

static void take_time(const Pick *chosen) {
    Token *token = chosen->token, *before = token > chosen->name->tokens ? token - 1 : NULL;
    Moment lettered;
    chosen->name->moment = (Moment){.value = token->value};
    token->taken = true;
    if (before && token->glued && time_of_letter(before, token->value, &lettered) &&
        (lettered.unit || !before->glued)) {
        chosen->name->moment = lettered;
        before->taken = true;
    }
}

/* Takes the number at this position if its values look like times in most names. */
static bool take_times_at(NameSet *set, size_t from_end, bool has_replicates) {
    Picks found = pick_from_end(set, from_end, false);
    size_t votes = 0;
    for (size_t i = 0; i < found.count;) {
        GroupValues values = values_of_group(&found, i);
        votes += runs_like_time(values, has_replicates, found.groups) ? values.size : 0;
        i += values.size;
    }
    if (2 * votes <= set->count)
        return false;
    for (size_t i = 0; i < found.count;) {
        /* "ctrl_1" and "ctrl_2" beside a time course are its replicates, of no known time. */
        GroupValues values = values_of_group(&found, i);
        bool is_index = !has_replicates && values.counts_up && values.least == 1 &&
                        values.distinct > 1 &&
                        !runs_like_time(values, has_replicates, found.groups);
        for (size_t end = i + values.size; i < end; i++)
            if (!is_index)
                take_time(&found.picks[i]);
    }
    return true;
}

bool take_bare_times(NameSet *set, bool has_replicates) {
    /* If the time is the last number but one, the last can tell the replicates. */
    return take_times_at(set, 0, has_replicates) || take_times_at(set, 1, true);
}

static bool runs_like_replicates(GroupValues values, const Pick *first, bool letters) {
    const Name *name = first->name;
    bool is_last = first->token == &name->tokens[name->count - 1];
    if (values.distinct < 2 || !values.whole || values.distinct < values.size)
        return false;
    if (!is_last && values.least > 1 && first->token[1].glued && unit_of_word(first->token + 1))
        return false; /* 2D and 3D */
    if (letters)
        return values.least == 1 && values.counts_up && (is_last || values.stem_length == 0);
    /* 1 2 5: some replicates were dropped, but not many more than were kept. */
    bool has_few_gaps = values.least == 1 && values.most < 2 * (double)(values.distinct + 1);
    return values.counts_up || has_few_gaps || (is_last && values.separate);
}

/* Whether every number follows one and the same word, as in P01 and P02. */
static bool share_a_word(const Picks *found) {
    for (size_t i = 0; i < found->count; i++) {
        const Token *token = found->picks[i].token;
        if (!token->glued || token[-1].taken || token[-1].is_number || token[-1].glued)
            return false;
        const Token *first = found->picks[0].token - 1;
        if (token[-1].length != first->length ||
            memcmp(token[-1].text, first->text, first->length) != 0)
            return false;
    }
    return true;
}

/* Takes the last letter, or number, if its values look like replicate labels in most names. */
static bool take_last_as_replicate(NameSet *set, bool letters) {
    Picks found = pick_from_end(set, 0, letters);
    size_t votes = 0;
    for (size_t i = 0; i < found.count;) {
        GroupValues values = values_of_group(&found, i);
        votes += runs_like_replicates(values, &found.picks[i], letters) ? values.size : 0;
        i += values.size;
    }
    if (2 * votes <= set->count)
        return false;
    bool with_word = share_a_word(&found);
    for (size_t i = 0; i < found.count; i++) {
        Pick *chosen = &found.picks[i];
        Token *last = chosen->token, *first = last - with_word;
        if (chosen->name->replicate)
            continue;
        chosen->name->replicate = arena_copy_bytes(
            set->memory, first->text, (size_t)(last->text + last->length - first->text));
        first->taken = last->taken = true;
    }
    return true;
}

bool take_bare_replicates(NameSet *set) {
    return take_last_as_replicate(set, true) || take_last_as_replicate(set, false);
}
