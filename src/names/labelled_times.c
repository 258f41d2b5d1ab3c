/* Times in the sample names that have no unit to mark them: pre, V2, E15 beside P1, 1:30. */
#include "src/base/name_index.h"
#include "src/names/rules.h"
#include "src/names/time_labels.h"

#include <math.h>
#include <string.h>

/* What a search may find, as bits. */
enum {
    FIND_ENDS = 1 << 0, /* words for the start and the end: pre, adult */
    FIND_PHASES = 1 << 1,
    FIND_VISITS = 1 << 2,
    FIND_STAGES = 1 << 3, /* E15, P1 */
    FIND_CLOCK = 1 << 4,
    FIND_ZERO = 1 << 5,
    FIND_LETTERED = 1 << 6, /* D3 */
};

typedef struct {
    size_t at, length; /* in tokens; no length where nothing was found */
    Moment moment;
} Found;

static unsigned bit_of(TimeKind kind) {
    if (kind == TIME_VISIT)
        return FIND_VISITS;
    return kind == TIME_PHASE ? FIND_PHASES : FIND_ENDS;
}

static Found number_at(const Name *name, size_t at, unsigned wanted) {
    const Token *token = &name->tokens[at];
    Found found = {at, 1, {.value = token->value}};
    if (!token->is_number || token->taken || token->is_amount || !isfinite(token->value))
        return (Found){0};
    if (token->is_clock) {
        found.moment.unit = UNIT_HOUR;
        return wanted & FIND_CLOCK ? found : (Found){0};
    }
    if (token->glued && !token[-1].glued && !token[-1].taken &&
        time_of_letter(token - 1, token->value, &found.moment))
        return wanted & (found.moment.unit ? FIND_LETTERED : FIND_STAGES)
                   ? (Found){at - 1, 2, found.moment}
                   : (Found){0};
    return (wanted & FIND_ZERO) && token->value == 0 ? found : (Found){0};
}

/* A word if there is one, and else the last number: Col_0_0 is Col-0 at time 0. */
static Found find(const Name *name, unsigned wanted) {
    Found found = {0};
    for (size_t at = 0; at < name->count; at++) {
        found = (Found){.at = at};
        found.length = time_label_at(name->tokens, name->count, at, &found.moment);
        if (found.length > 0 && (wanted & bit_of(found.moment.kind)))
            return found;
    }
    found.length = 0;
    for (size_t at = name->count; at-- > 0 && found.length == 0;)
        found = number_at(name, at, wanted);
    return found;
}

static void take(NameSet *set, unsigned wanted) {
    for (Name *name = set->names; name < set->names + set->count; name++) {
        Found found = isnan(name->moment.value) ? find(name, wanted) : (Found){0};
        if (found.length > 0)
            name->moment = found.moment;
        for (size_t i = 0; i < found.length; i++)
            name->tokens[found.at + i].taken = true;
    }
}

/* Two words may as well be conditions, unless one says that it comes before. A P with a number may
 * be a patient, unless there is an E too. */
static bool make_a_course(const NameSet *set, unsigned wanted) {
    NameIndex times = {.memory = set->memory};
    bool has[TIME_UNKNOWN - TIME_BEFORE] = {false}, *has_kind = has - TIME_BEFORE;
    for (size_t n = 0; n < set->count; n++) {
        Found found = find(&set->names[n], wanted);
        if (found.length == 0)
            return false;
        has_kind[found.moment.kind] = true;
        name_index_add(
            &times, arena_printf(set->memory, "%d %g", (int)found.moment.kind, found.moment.value));
    }
    bool has_word = has_kind[TIME_BEFORE] || has_kind[TIME_AFTER];
    if (wanted & FIND_LETTERED) /* alone, they are left to bare_numbers.c */
        return has_word && has_kind[TIME_NUMBER];
    if (wanted & FIND_STAGES)
        return has_kind[TIME_EMBRYONIC] + has_kind[TIME_POSTNATAL] + has_word >= 2;
    return times.count >= (has_kind[TIME_BEFORE] || !(wanted & FIND_PHASES) ? 2U : 3U) &&
           ((wanted & FIND_PHASES) || has_kind[TIME_VISIT] || has_kind[TIME_NUMBER]);
}

bool take_labelled_times(NameSet *set) {
    static const unsigned ways[] = {FIND_ENDS | FIND_PHASES, FIND_ENDS | FIND_VISITS,
                                    FIND_ENDS | FIND_CLOCK, FIND_ENDS | FIND_LETTERED,
                                    FIND_ENDS | FIND_STAGES};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        if (!make_a_course(set, ways[i]))
            continue;
        take(set, ways[i]);
        return true;
    }
    return false;
}

static bool has_marked_time(const Name *name) {
    Token trial[MOST_TOKENS];
    memcpy(trial, name->tokens, name->count * sizeof *trial);
    return !isnan(name->moment.value) || take_marked_time(trial, name->count, &(Moment){0});
}

/* A kind of label that occurs in a name with a marked time is not a time, as the P of a patient. */
static unsigned wanted_among_times(const NameSet *set) {
    static const unsigned kinds[] = {FIND_ENDS, FIND_STAGES, FIND_CLOCK, FIND_LETTERED};
    unsigned wanted = FIND_ENDS | FIND_STAGES | FIND_CLOCK | FIND_LETTERED | FIND_ZERO;
    for (const Name *name = set->names; name < set->names + set->count; name++)
        for (size_t k = 0; k < COUNT_OF(kinds) && has_marked_time(name); k++)
            wanted &= find(name, kinds[k]).length > 0 ? ~kinds[k] : ~0U;
    return wanted;
}

static bool some_lack_a_time(const NameSet *set) {
    for (size_t n = 0; n < set->count; n++)
        if (!has_marked_time(&set->names[n]))
            return true;
    return false;
}

size_t count_labels_among_times(const NameSet *set) {
    unsigned wanted = some_lack_a_time(set) ? wanted_among_times(set) : 0;
    size_t count = 0;
    for (const Name *name = set->names; wanted && name < set->names + set->count; name++)
        count += !has_marked_time(name) && find(name, wanted).length > 0;
    return count;
}

void take_labels_among_times(NameSet *set) {
    if (some_lack_a_time(set))
        take(set, wanted_among_times(set));
}
