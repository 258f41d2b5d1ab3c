#include "src/names/fields.h"

#include "src/base/name_index.h"
#include "src/base/text.h"
#include "src/names/pattern.h"
#include "src/names/rules.h"

#include <math.h>
#include <string.h>

enum { MOST_SHAPES = 3, MOST_WIDE_PLACES = 8 };

typedef struct {
    const char *from, *to;
    PartRole role;
    bool has_amount;
} Span;

/* Where names are cut: between roles, also between a condition's words, or at every gap. */
typedef enum { CUT_ROLES, CUT_WORDS, CUT_GAPS } Cutting;

static bool starts_span(const Name *name, size_t i, Cutting cutting) {
    const Token *token = &name->tokens[i];
    if (cutting != CUT_GAPS && name->roles[i] != name->roles[i - 1])
        return true;
    bool may_cut =
        cutting == CUT_GAPS || (cutting == CUT_WORDS && name->roles[i] == PART_CONDITION);
    return may_cut && !token->glued && !(token->is_amount && token_is(token - 1, AMOUNT_WORDS));
}

/* A condition takes in its signs, as in "+Dox" and "p53-/-". */
static void widen(Span *span, const char *least, const char *most, bool is_first, bool is_last) {
    const char *from = span->from, *to = span->to;
    while (from > least && strchr("+-", from[-1]))
        from--;
    while (to < most && strchr("+-/%", *to))
        to++;
    /* Between two fields, one character is left to separate them. */
    span->from = from + (from == least && from < span->from && !is_first);
    span->to = to - (to == most && to > span->to && !is_last);
}

static size_t cut(const Name *name, Cutting cutting, Span spans[MOST_TOKENS]) {
    size_t count = 0;
    for (size_t i = 0; i < name->count; i++) {
        const Token *token = &name->tokens[i];
        if (count == 0 || starts_span(name, i, cutting))
            spans[count++] = (Span){.from = token->text, .role = name->roles[i]};
        spans[count - 1].to = token->text + token->length;
        spans[count - 1].has_amount |= token->is_amount;
    }
    for (size_t i = 0; i < count; i++)
        if (spans[i].role == PART_CONDITION)
            widen(&spans[i], i > 0 ? spans[i - 1].to : name->stem,
                  i + 1 < count ? spans[i + 1].from : strchr(name->stem, '\0'), i == 0,
                  i + 1 == count);
    return count;
}

static const char *between(const char *from, const char *to, Arena *memory) {
    return arena_copy_bytes(memory, from, (size_t)(to - from));
}

/* Cuts a name into `wanted` spans, of which the one at `wide` takes in any surplus. */
static void cut_to_fit(const Name *name, Cutting cutting, size_t wanted, size_t wide, Span *spans) {
    size_t surplus = cut(name, cutting, spans) - wanted;
    spans[wide].to = spans[wide + surplus].to;
    memmove(spans + wide + 1, spans + wide + 1 + surplus, (wanted - wide - 1) * sizeof *spans);
}

static bool align(const NameSet *set, Cutting cutting, size_t wide, NameFields *fields,
                  Arena *memory) {
    for (size_t n = 0; n < set->count; n++) {
        Span spans[MOST_TOKENS];
        const char *at = set->names[n].stem;
        cut_to_fit(&set->names[n], cutting, fields->count, wide, spans);
        for (size_t f = 0; f < fields->count; at = spans[f++].to) {
            Field *field = &fields->fields[f];
            const char *gap = between(at, spans[f].from, memory);
            if (n == 0)
                *field = (Field){.gap = gap, .texts = ARENA_NEW(memory, const char *, set->count)};
            if (!field->texts || strcmp(gap, field->gap) != 0)
                return false;
            field->has_amount |= spans[f].has_amount;
            field->texts[n] = between(spans[f].from, spans[f].to, memory);
        }
        fields->end = n == 0 ? at : fields->end;
        if (strcmp(at, fields->end) != 0)
            return false;
    }
    return set->count > 0;
}

/* Returns the number of different texts in all the fields. */
static size_t count_distinct(NameFields *fields, size_t names, Arena *memory) {
    size_t total = 0;
    for (Field *field = fields->fields; field < fields->fields + fields->count; field++) {
        NameIndex texts = {.memory = memory};
        for (size_t n = 0; n < names; n++)
            name_index_add(&texts, field->texts[n]);
        total += field->distinct = texts.count;
    }
    return total;
}

/* Where some names have more words, as G_M has beside G, they go to the field that then leaves the
 * fewest different texts. */
static bool align_best(const NameSet *set, Cutting cutting, bool with_surplus, NameFields *best,
                       Arena *memory) {
    size_t fewest = MOST_TOKENS, most = 0, least_distinct = SIZE_MAX;
    for (size_t n = 0; n < set->count; n++) {
        Span spans[MOST_TOKENS];
        size_t count = cut(&set->names[n], cutting, spans);
        fewest = min_size(fewest, count);
        most = max_size(most, count);
    }
    if (with_surplus == (fewest == most))
        return false;
    for (size_t wide = 0; wide < min_size(fewest, with_surplus ? MOST_WIDE_PLACES : 1); wide++) {
        NameFields fields = {.count = fewest};
        size_t distinct = align(set, cutting, wide, &fields, memory)
                              ? count_distinct(&fields, set->count, memory)
                              : SIZE_MAX;
        if (distinct < least_distinct) {
            least_distinct = distinct;
            *best = fields;
        }
    }
    return least_distinct < SIZE_MAX && !memory->failed;
}

bool fields_of_names(const NameSet *set, NameFields *fields, Arena *memory) {
    return align_best(set, CUT_WORDS, false, fields, memory) ||
           align_best(set, CUT_GAPS, false, fields, memory) ||
           align_best(set, CUT_WORDS, true, fields, memory) ||
           align_best(set, CUT_GAPS, true, fields, memory);
}

const char *fields_pattern(const NameFields *fields, const PartRole *roles, Arena *memory) {
    AUTO_TEXT Text pattern = {0};
    bool after_condition = false;
    for (size_t f = 0; f < fields->count; f++) {
        const Field *field = &fields->fields[f];
        bool is_condition = field->distinct > 1 && roles[f] == PART_CONDITION;
        if (!is_condition || !after_condition)
            text_printf(&pattern, "%s%s", field->gap,
                        field->distinct > 1 ? part_spelling(roles[f]) : field->texts[0]);
        after_condition = is_condition;
    }
    text_add(&pattern, fields->end);
    return text_keep(&pattern, memory);
}

static const char *shape_of(const Name *name, bool has_conditions, const char *time_if_none,
                            Arena *memory) {
    AUTO_TEXT Text shape = {0};
    Span spans[MOST_TOKENS];
    const char *at = name->stem;
    size_t count = cut(name, CUT_ROLES, spans);
    for (size_t f = 0; f < count; at = spans[f++].to) {
        bool is_idle = spans[f].role == PART_CONDITION && !has_conditions;
        text_printf(&shape, "%.*s%s", (int)(spans[f].from - at), at,
                    part_spelling(is_idle ? PART_SKIPPED : spans[f].role));
    }
    text_add(&shape, at);
    if (time_if_none && isnan(name->moment.value))
        text_printf(&shape, "{time=%s}", time_if_none);
    return text_keep(&shape, memory);
}

const char *roles_pattern(const NameSet *set, bool has_conditions, const char *time_if_none,
                          Arena *memory) {
    NameIndex shapes = {.memory = memory};
    for (size_t n = 0; n < set->count && shapes.count <= MOST_SHAPES; n++)
        name_index_add(&shapes, shape_of(&set->names[n], has_conditions, time_if_none, memory));
    const char *pattern = shapes.count > 0 && shapes.count <= MOST_SHAPES ? shapes.names[0] : NULL;
    for (size_t i = 1; pattern && i < shapes.count; i++)
        pattern = arena_printf(memory, "%s|%s", pattern, shapes.names[i]);
    return pattern;
}
