/* Which dots between digits in sample names are separators, and not decimal points. */
#include "src/base/name_index.h"
#include "src/names/rules.h"
#include "src/text/words.h"

#include <string.h>

enum { MOST_DOTS = 32 };

static bool is_between_digits(const char *stem, const char *dot) {
    return dot > stem && is_digit(dot[-1]) && is_digit(dot[1]);
}

bool last_dot_separates(const NameSet *set) {
    size_t firsts = 0, dotted = 0;
    for (size_t n = 0; n < set->count; n++) {
        const char *stem = set->names[n].stem, *dot = strrchr(stem, '.');
        if (!dot || !is_between_digits(stem, dot) || dot[2])
            continue;
        dotted++;
        firsts += dot[1] == '1';
    }
    return firsts >= 2 && 2 * dotted >= set->count;
}

/* The point of "E12.5", or of "wt.0.5h". */
static bool is_half(const char *stem, const char *dot) {
    const char *start = dot;
    while (start > stem && is_digit(start[-1]))
        start--;
    return start > stem && start < dot && dot[1] == '5' && !is_digit(dot[2]) &&
           (start[-1] == 'E' || (start[-1] == '.' && is_letter(dot[2])));
}

/* Halves do not count. */
static const char *nth_dot(const char *stem, size_t place) {
    const char *dot = strchr(stem, '.');
    while (dot && (is_half(stem, dot) || place-- > 0))
        dot = strchr(dot + 1, '.');
    return dot;
}

/* A dot is a separator if it stands between words in some name, or if the digits on its two sides
 * vary independently, which in decimals only halves and quarters do. */
static bool dot_separates(const NameSet *set, size_t place) {
    Arena *memory = set->memory;
    NameIndex lefts = {.memory = memory}, rights = lefts, pairs = lefts;
    bool are_quarters = true;
    for (size_t n = 0; n < set->count; n++) {
        const char *stem = set->names[n].stem, *dot = nth_dot(stem, place), *start = dot;
        if (!is_between_digits(stem, dot))
            return true;
        while (start > stem && is_digit(start[-1]))
            start--;
        const char *right = arena_copy_bytes(memory, dot + 1, strspn(dot + 1, "0123456789"));
        are_quarters &= is_among(right, "0 00 5 50 25 75");
        name_index_add(&lefts, arena_copy_bytes(memory, start, (size_t)(dot - start)));
        name_index_add(&rights, right);
        name_index_add(&pairs, arena_printf(memory, "%.*s.%s", (int)(dot - start), start, right));
    }
    return !are_quarters && lefts.count > 1 && rights.count > 1 &&
           4 * pairs.count >= 3 * lefts.count * rights.count;
}

uint32_t separating_dots(const NameSet *set) {
    size_t count = 0;
    while (set->count > 0 && count < MOST_DOTS && nth_dot(set->names->stem, count))
        count++;
    for (size_t n = 0; n < set->count; n++)
        if (count == 0 || !nth_dot(set->names[n].stem, count - 1) ||
            nth_dot(set->names[n].stem, count))
            return 0;
    uint32_t dots = 0;
    for (size_t place = 0; place < count; place++)
        dots |= (uint32_t)dot_separates(set, place) << place;
    return dots;
}

const char *with_dots_as_gaps(const char *stem, uint32_t dots, Arena *memory) {
    char *copy = dots ? arena_alloc(memory, strlen(stem) + 1, 1) : NULL;
    for (size_t i = 0; copy && stem[i]; i++) {
        bool counts = stem[i] == '.' && !is_half(stem, stem + i);
        bool is_gap = counts && (dots & 1) && is_between_digits(stem, stem + i);
        copy[i] = (char)(is_gap ? '_' : stem[i]);
        dots >>= counts;
    }
    return copy ? copy : stem;
}
