/* Times that a unit or a word marks in the sample names. */
#include "src/base/name_index.h"
#include "src/names/rules.h"

#include <math.h>
#include <string.h>

/* The 0 of "wt_0_5h": a number of its own just before one with a unit. */
static Token *number_before_time(Name *name) {
    for (size_t i = 0; i + 2 < name->count; i++) {
        Token *token = &name->tokens[i];
        if (token->is_number && !token->taken && !token->glued && token[1].is_number &&
            token[2].glued && unit_of_word(&token[2]))
            return token;
    }
    return NULL;
}

/* Among names such as "wt_1h", "wt_0_5h" is half an hour, and not another condition at 5 h. */
void join_split_decimals(NameSet *set) {
    size_t split = 0;
    for (size_t n = 0; n < set->count; n++) {
        const Token *whole = number_before_time(&set->names[n]);
        if (whole && whole[1].value != 5 && whole[1].value != 25 && whole[1].value != 75)
            return;
        split += whole != NULL;
    }
    for (size_t n = 0; n < set->count && split < set->count; n++) {
        Token *whole = number_before_time(&set->names[n]);
        if (!whole)
            continue;
        whole[1].value = whole->value + whole[1].value / (whole[1].value == 5 ? 10 : 100);
        whole->taken = true;
    }
}

/* The number that follows a word such as "day" or "D", after at most one character. */
static Token *number_after_time_word(const Name *name) {
    for (size_t i = 1; i < name->count; i++) {
        Token *number = &name->tokens[i], *word = number - 1;
        bool has_own_unit = i + 1 < name->count && number[1].glued && unit_of_word(number + 1);
        if (number->is_number && !number->taken && !word->taken &&
            (!has_own_unit || token_is(word, "t tp time")) &&
            number->text <= word->text + word->length + 1 &&
            token_is(word, "t tp time d day h hr hour w wk week"))
            return number;
    }
    return NULL;
}

void read_minus_signs(NameSet *set) {
    bool some_lack_one = false, has_glued_zero = false;
    for (size_t n = 0; n < set->count; n++) {
        const Token *number = number_after_time_word(&set->names[n]);
        if (number && number[-1].glued && number[-1].length == 1 && number[-2].is_number)
            return; /* the h of "2h-1" */
        some_lack_one |= number && number->text[-1] != '-';
        has_glued_zero |= number && number->glued && number->value == 0;
    }
    for (size_t n = 0; n < set->count && some_lack_one; n++) {
        Token *number = number_after_time_word(&set->names[n]);
        /* R writes a dot for the sign. */
        if (!number || !strchr(has_glued_zero ? "-." : "-", number->text[-1]))
            continue;
        number->value = -number->value;
        number->glued = true;
        number->text--;
        number->length++;
    }
}

/* One of a name's marked times, and its tokens as bits. */
typedef struct {
    Moment moment;
    uint32_t tokens;
} MarkedTime;

static size_t find_times(const Name *name, MarkedTime *found) {
    Token trial[MOST_TOKENS];
    memcpy(trial, name->tokens, name->count * sizeof *trial);
    uint32_t claimed = 0;
    size_t count = 0;
    for (Moment moment; take_marked_time(trial, name->count, &moment); count++) {
        found[count] = (MarkedTime){moment, 0};
        for (size_t i = 0; i < name->count; i++)
            found[count].tokens |= (uint32_t)(trial[i].taken && !name->tokens[i].taken) << i;
        found[count].tokens &= ~claimed;
        claimed |= found[count].tokens;
    }
    return count;
}

/* "T47D_6h" and "2D_day3" seem to hold two times. The true one has the unit with the most
 * different values in the set or, failing that, comes last. */
static bool take_likeliest_time(Name *name, const size_t *variety) {
    MarkedTime found[MOST_TOKENS];
    size_t count = find_times(name, found);
    const MarkedTime *best = found;
    for (const MarkedTime *other = found + 1; other < found + count; other++) {
        size_t theirs = variety[other->moment.unit], ours = variety[best->moment.unit];
        best = theirs > ours || (theirs == ours && other->tokens > best->tokens) ? other : best;
    }
    if (count == 0)
        return false;
    name->moment = best->moment;
    for (size_t i = 0; i < name->count; i++)
        name->tokens[i].taken |= best->tokens >> i & 1;
    return true;
}

bool take_marked_times(NameSet *set) {
    size_t marked = 0, variety[UNIT_COUNT] = {0};
    NameIndex seen = {.memory = set->memory};
    for (size_t n = 0; n < set->count; n++) {
        MarkedTime found[MOST_TOKENS];
        size_t count = find_times(&set->names[n], found);
        marked += count > 0;
        for (size_t i = 0; i < count; i++) {
            Moment moment = found[i].moment;
            size_t before = seen.count;
            name_index_add(&seen,
                           arena_printf(set->memory, "%d %g", (int)moment.unit, moment.value));
            variety[moment.unit] += seen.count - before;
        }
    }
    if (marked == 0 || 2 * (marked + count_labels_among_times(set)) <= set->count)
        return false;
    for (size_t n = 0; n < set->count; n++) {
        Name *name = &set->names[n];
        if (!take_likeliest_time(name, variety))
            continue;
        /* "6 hours post invasion" is all time. */
        for (size_t i = 1; i + 1 < name->count; i++)
            if (name->tokens[i - 1].taken && token_is(&name->tokens[i], "post") &&
                token_is(&name->tokens[i + 1], "invasion infection treatment fertilization "
                                               "inoculation induction stimulation injury"))
                name->tokens[i].taken = name->tokens[i + 1].taken = true;
    }
    take_labels_among_times(set);
    return true;
}
