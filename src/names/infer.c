#include "src/names/infer.h"

#include "src/base/name_index.h"
#include "src/names/name_set.h"
#include "src/names/rules.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

/* The "X15" of "X15.2", if that is among the stems too; else NULL. */
static const char *repeated_stem(const char *stem, const NameIndex *stems) {
    const char *dot = strrchr(stem, '.');
    if (!dot || !is_digit(dot[1]) || dot[1 + strspn(dot + 1, "0123456789")])
        return NULL;
    const char *base = arena_copy_bytes(stems->memory, stem, (size_t)(dot - stem));
    return name_index_find(stems, base) != NO_INDEX ? base : NULL;
}

/* The names such as "X15.1" that follow on from one such as "X15". */
static size_t count_families(const NameSet *set, const NameIndex *stems) {
    size_t families = 0;
    for (size_t n = 0; n < set->count; n++) {
        const char *stem = set->names[n].stem, *base = repeated_stem(stem, stems);
        families += base && strcmp(stem + strlen(base), ".1") == 0;
    }
    return families;
}

/* R and pandas turn a repeated name into "X15 X15.1 X15.2". It takes two such families to show
 * that, for one may be the times 0 and 0.1. */
static void restore_repeats(NameSet *set) {
    NameIndex stems = {.memory = set->memory};
    for (size_t n = 0; n < set->count; n++)
        name_index_add(&stems, set->names[n].stem);
    if (count_families(set, &stems) < 2)
        return;
    for (size_t n = 0; n < set->count; n++) {
        const char *base = repeated_stem(set->names[n].stem, &stems);
        if (base)
            set->names[n].stem = base;
    }
}

static bool split_names(const char *const *names, NameSet *set) {
    set->names = ARENA_NEW(set->memory, Name, set->count);
    for (size_t n = 0; set->names && n < set->count; n++)
        set->names[n] = (Name){.stem = name_stem(names[n], set->memory), .moment = {.value = NAN}};
    if (!set->names)
        return false;
    restore_repeats(set);
    bool dot_separates = last_dot_separates(set);
    uint32_t separating = separating_dots(set);
    for (size_t n = 0; n < set->count && !set->memory->failed; n++) {
        Name *name = &set->names[n];
        Token tokens[MOST_TOKENS];
        const char *spaced = with_dots_as_gaps(name->stem, separating, set->memory);
        name->count = name_tokens(spaced, dot_separates, tokens);
        for (size_t i = 0; i < name->count; i++)
            tokens[i].text = name->stem + (tokens[i].text - spaced);
        name->tokens = ARENA_NEW(set->memory, Token, name->count);
        if (name->tokens)
            memcpy(name->tokens, tokens, name->count * sizeof *tokens);
    }
    return !set->memory->failed;
}

/* One of these words with a number, or with a letter of its own, as in "rep_A". */
static Token *find_marked(Name *name, const char *words, bool letter_too) {
    for (size_t i = 0; i + 1 < name->count; i++) {
        Token *word = &name->tokens[i], *next = word + 1;
        bool is_lone_letter = letter_too && word->length > 2 && next->length == 1;

        if (!word->taken && !next->taken && !(letter_too && next->is_amount) &&
            (next->is_number || is_lone_letter) && token_is(word, words) &&
            (word->length > 1 || (next->glued && !(word->glued && token_is(word, "s")))))
            return word;
    }
    return NULL;
}

static const char *marked_text(const Token *word, Arena *memory) {
    return arena_copy_bytes(memory, word->text,
                            (size_t)(word[1].text + word[1].length - word->text));
}

/* Serial numbers say nothing about the design. */
static void drop_serial_numbers(NameSet *set, const char *words) {
    NameIndex seen = {.memory = set->memory};
    for (size_t n = 0; n < set->count; n++) {
        const Token *word = find_marked(&set->names[n], words, false);
        if (word)
            name_index_add(&seen, marked_text(word, set->memory));
    }
    for (size_t n = 0; n < set->count && seen.count == set->count; n++) {
        Token *word = find_marked(&set->names[n], words, false);
        if (word)
            word[0].taken = word[1].taken = true;
    }
}

/* So does the number in front of "1_wt_0h" and "2_wt_0h", if it counts all the samples. */
static void drop_leading_numbers(NameSet *set) {
    bool *seen = ARENA_NEW(set->memory, bool, set->count + 1);
    for (size_t n = 0; n < set->count; n++) {
        const Token *first = set->names[n].tokens;
        if (!seen || set->names[n].count < 3 || !first->is_number || first[1].glued ||
            unit_of_word(&first[1]) || first->value < 1 || first->value > (double)set->count ||
            first->value != floor(first->value) || seen[(size_t)first->value])
            return;
        seen[(size_t)first->value] = true;
    }
    for (size_t n = 0; n < set->count; n++)
        set->names[n].tokens->taken = true;
}

/* The S2 in every name is a cell line, and no subject. */
static bool mark_varies(NameSet *set, const char *words) {
    NameIndex seen = {.memory = set->memory};
    for (size_t n = 0; n < set->count; n++) {
        const Token *word = find_marked(&set->names[n], words, true);
        if (word)
            name_index_add(&seen, marked_text(word, set->memory));
    }
    return seen.count > 1;
}

static bool take_marked_replicates(NameSet *set, const char *words) {
    size_t marked = 0;
    for (size_t n = 0; n < set->count; n++)
        marked += find_marked(&set->names[n], words, true) != NULL;
    for (size_t n = 0; n < set->count && 2 * marked > set->count; n++) {
        Name *name = &set->names[n];
        Token *word = find_marked(name, words, true);
        if (!word)
            continue;
        name->replicate = marked_text(word, set->memory);
        word[0].taken = word[1].taken = true;
        if (word > name->tokens && token_is(word - 1, "bio biol biological"))
            word[-1].taken = true;
    }
    return 2 * marked > set->count;
}

static Token *letter_after_number(Name *name) {
    Token *last = name->count > 1 ? &name->tokens[name->count - 1] : NULL;
    return last && (last->glued || last->text[-1] == ' ') && last->length == 1 &&
                   !last->is_number && last[-1].is_number
               ? last
               : NULL;
}

/* Where there is a "t10a", the d of "t10d" is a replicate and not days. */
static bool take_glued_letters(NameSet *set) {
    size_t lettered = 0, firsts = 0;
    for (size_t n = 0; n < set->count; n++) {
        const Token *letter = letter_after_number(&set->names[n]);
        lettered += letter != NULL;
        firsts += letter && token_is(letter, "a");
    }
    bool found = firsts > 0 && firsts < lettered && 2 * lettered > set->count;
    for (size_t n = 0; found && n < set->count; n++) {
        Token *letter = letter_after_number(&set->names[n]);
        if (!letter)
            continue;
        letter->taken = true;
        set->names[n].replicate = arena_copy_bytes(set->memory, letter->text, 1);
    }
    return found;
}

/* "wt_2h_I" and "wt_2h_II". Without a time, they may as well be stages or types. */
static bool take_roman_replicates(NameSet *set) {
    size_t firsts = 0;
    for (size_t n = 0; n < set->count; n++) {
        const Name *name = &set->names[n];
        const Token *last = name->count > 1 ? &name->tokens[name->count - 1] : NULL;
        if (!last || !last[-1].taken || !token_is(last, "i ii iii iv v vi"))
            return false;
        firsts += token_is(last, "i");
    }
    bool found = firsts > 0 && firsts < set->count;
    for (size_t n = 0; found && n < set->count; n++) {
        Token *last = &set->names[n].tokens[set->names[n].count - 1];
        last->taken = true;
        set->names[n].replicate = arena_copy_bytes(set->memory, last->text, last->length);
    }
    return found;
}

/* If most conditions have one sample, the names show no design. A name that is alone in its
 * condition, with no time or replicate, is reported as the `stranger`. */
static void judge(const NameSet *set, const char *const *names, NamesShow found,
                  Inference *result) {
    NameIndex conditions = {.memory = set->memory};
    size_t *sizes = ARENA_NEW(set->memory, size_t, set->count), alone = 0;
    for (size_t n = 0; sizes && n < set->count; n++)
        sizes[name_index_add(&conditions, result->conditions[n])]++;
    if (set->memory->failed)
        return;
    for (size_t n = 0; n < set->count; n++) {
        if (sizes[name_index_find(&conditions, result->conditions[n])] > 1)
            continue;
        alone++;
        if (!found.times && !result->replicates[n] && !result->stranger)
            result->stranger = names[n];
    }
    found.conditions = conditions.count > 1;
    result->shows = 2 * alone > set->count ? (NamesShow){0} : found;
    for (size_t n = 0; n < set->count; n++)
        if (!found.conditions || !result->conditions[n][0])
            result->conditions[n] = NULL;
}

bool inference_start(size_t count, Inference *inference, Arena *memory) {
    *inference = (Inference){.conditions = ARENA_NEW(memory, const char *, count),
                             .replicates = ARENA_NEW(memory, const char *, count),
                             .moments = ARENA_NEW(memory, Moment, count)};
    for (size_t n = 0; inference->moments && n < count; n++)
        inference->moments[n].value = NAN;
    return !memory->failed;
}

bool infer_from_names(const char *const *names, const char *const *files, size_t count,
                      Inference *inference, Arena *memory) {
    NameSet set = {.files = files, .count = count, .memory = memory};
    if (!inference_start(count, inference, memory) || !split_names(names, &set))
        return false;
    mark_amounts(&set);
    drop_serial_numbers(&set,
                        "gsm srr err drr srx sample array chip lib library id gene col column");
    drop_serial_numbers(&set, "s v g x");
    drop_leading_numbers(&set);
    name_set_credit(&set, PART_SKIPPED);

    bool marked = take_marked_replicates(&set, REPLICATE_WORDS) ||
                  (mark_varies(&set, SUBJECT_WORDS) && take_marked_replicates(&set, SUBJECT_WORDS));
    NamesShow found = {.replicates = marked || take_glued_letters(&set)};
    name_set_credit(&set, PART_REPLICATE);
    join_split_decimals(&set);
    read_minus_signs(&set);
    found.times = take_marked_times(&set) || take_labelled_times(&set) ||
                  take_bare_times(&set, found.replicates);
    name_set_credit(&set, PART_TIME);
    found.replicates = found.replicates || (found.times && take_roman_replicates(&set));
    bool bare = !found.replicates && take_bare_replicates(&set);
    name_set_credit(&set, PART_REPLICATE);
    found.replicates |= bare;
    /* With the replicates gone, a second number is likelier to be the time. */
    found.times = found.times || (bare && take_bare_times(&set, true));
    name_set_credit(&set, PART_TIME);
    for (size_t n = 0; n < count; n++) {
        inference->conditions[n] = name_remainder(&set.names[n], NO_INDEX, memory);
        inference->replicates[n] = set.names[n].replicate;
        inference->moments[n] = set.names[n].moment;
        inference->moments[n].label = name_part(&set.names[n], PART_TIME, memory);
    }
    inference->parsed = set;
    judge(&set, names, found, inference);
    /* "B1" to "B34" only count the samples. */
    if (!inference->shows.times && !inference->shows.conditions && !marked)
        inference->shows.replicates = false;
    return !memory->failed;
}

NamesShow names_show(const char *const *names, size_t count) {
    AUTO_ARENA Arena scratch = {0};
    Inference inference;
    return count <= SAMPLE_LIMIT && infer_from_names(names, NULL, count, &inference, &scratch)
               ? inference.shows
               : (NamesShow){0};
}
