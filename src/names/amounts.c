/* Numbers in sample names that are neither times nor replicates: 10uM, R848, 3D, 37C. */
#include "src/base/name_index.h"
#include "src/names/rules.h"

static void mark_doses(NameSet *set) {
    for (Name *name = set->names; name < set->names + set->count; name++) {
        for (size_t i = 0; i < name->count; i++) {
            Token *token = &name->tokens[i];
            const char *end = token->text + token->length;
            bool has_measure =
                i + 1 < name->count && (token[1].glued || *end == ' ') &&
                token_is(token + 1, "mm um µm μm nm pm mg ug µg μg ng gy ppm mmol umol pct percent "
                                    "deg degc °c moi");
            token->is_amount = token->is_number && (has_measure || *end == '%' ||
                                                    (i > 0 && token_is(token - 1, AMOUNT_WORDS)));
        }
    }
}

static bool follows_r_or_s(const Token *number) {
    return number->is_number && token_is(number - 1, "r s");
}

static const char *neighbour_of(const Token *number, int step, Arena *memory) {
    return arena_printf(memory, "%c%.15g", number[-1].text[0], number->value + step);
}

/* R848 and S100 are a drug and a protein, but r100 beside r99 or r101 is a replicate. */
static void mark_numbered_substances(NameSet *set) {
    NameIndex seen = {.memory = set->memory};
    for (size_t n = 0; n < set->count; n++)
        for (size_t i = 1; i < set->names[n].count; i++)
            if (follows_r_or_s(&set->names[n].tokens[i]))
                name_index_add(&seen, neighbour_of(&set->names[n].tokens[i], 0, set->memory));
    for (size_t n = 0; n < set->count; n++) {
        for (size_t i = 1; i < set->names[n].count; i++) {
            Token *number = &set->names[n].tokens[i];
            if (follows_r_or_s(number) && number->value >= 100)
                number->is_amount =
                    name_index_find(&seen, neighbour_of(number, -1, set->memory)) == NO_INDEX &&
                    name_index_find(&seen, neighbour_of(number, 1, set->memory)) == NO_INDEX;
        }
    }
}

/* The 2 of "2D" or the 3 of "3D"; NULL if the name has neither. */
static Token *number_of_dimensions(const Name *name) {
    for (Token *number = name->tokens; number + 1 < name->tokens + name->count; number++)
        if ((number->value == 2 || number->value == 3) && !number->glued && number[1].length == 1 &&
            number->text[1] == 'D')
            return number;
    return NULL;
}

/* Where every name has one of those, they are kinds of culture, and not days. */
static void mark_dimensions(NameSet *set) {
    for (size_t n = 0; n < set->count; n++)
        if (!number_of_dimensions(&set->names[n]))
            return;
    for (size_t n = 0; n < set->count; n++)
        number_of_dimensions(&set->names[n])->is_amount = true;
}

/* The 37 of "37C"; NULL if the name has none. */
static Token *number_of_degrees(const Name *name) {
    for (Token *number = name->tokens; number + 1 < name->tokens + name->count; number++)
        if (number->is_number && !number->glued && number[1].glued && number[1].length == 1 &&
            number[1].text[0] == 'C')
            return number;
    return NULL;
}

/* Where every name has one, they are temperatures, unless they count an embryo's cells: 2C, 4C. */
static void mark_temperatures(NameSet *set) {
    bool count_cells = true;
    for (size_t n = 0; n < set->count; n++) {
        const Token *number = number_of_degrees(&set->names[n]);
        if (!number)
            return;
        count_cells &= number->value <= 16 || number->value == 32 || number->value == 64;
    }
    for (size_t n = 0; n < set->count && !count_cells; n++)
        number_of_degrees(&set->names[n])->is_amount = true;
}

void mark_amounts(NameSet *set) {
    mark_doses(set);
    mark_numbered_substances(set);
    mark_dimensions(set);
    mark_temperatures(set);
}
