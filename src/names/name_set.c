#include "src/names/name_set.h"

#include "src/base/text.h"

#include <string.h>

static bool stays(const Name *name, size_t token, size_t skipped) {
    return token < name->count && token != skipped && !name->tokens[token].taken;
}

/* Signs belong to the token before them, as in "cre+" and "p53-/-", but for a separating hyphen. */
static size_t signs_after(const Name *name, size_t i) {
    const char *end = name->tokens[i].text + name->tokens[i].length;
    size_t signs = strspn(end, "+-/%)");
    return signs - (signs > 0 && end[signs - 1] == '-' && i + 1 < name->count &&
                    end + signs >= name->tokens[i + 1].text);
}

/* Where the gap before token `i`, or at the name's end, starts. */
static const char *gap_start(const Name *name, size_t i) {
    return i == 0 ? name->stem : name->tokens[i - 1].text + name->tokens[i - 1].length;
}

/* The signs in that gap that belong to no token before it: the + of "+Dox" and of "wt_0h_+_r1". */
static void add_loose_signs(Text *rest, const Name *name, size_t i, size_t skipped) {
    const char *from = gap_start(name, i);
    const char *to = i < name->count ? name->tokens[i].text : from + strlen(from);
    bool is_inside = i > 0 && i < name->count;
    if (stays(name, i - 1, skipped))
        from += signs_after(name, i - 1);
    for (const char *at = from; at < to; at++) {
        bool is_separator =
            *at == '-' && is_inside && (at == from || (at[-1] == ' ' && at[1] == ' '));
        if (!strchr("+-*~<>!^", *at) || is_separator)
            continue;
        text_add_char(rest, *at);
    }
}

/* What joins token `i` to the earlier ones, once those between them are gone. */
static char joint_before(const Name *name, size_t i) {
    const char *gap = gap_start(name, i);
    return (char)(gap < name->tokens[i].text && strchr(" .-", *gap) ? *gap : '_');
}

const char *name_remainder(const Name *name, size_t skipped, Arena *memory) {
    AUTO_TEXT Text rest = {0};
    for (size_t i = 0; i < name->count; i++) {
        const Token *token = &name->tokens[i];
        bool is_kept = stays(name, i, skipped), follows_on = stays(name, i - 1, skipped);
        if (is_kept && !follows_on && rest.length > 0)
            text_add_char(&rest, joint_before(name, i));
        if (!is_kept || !follows_on)
            add_loose_signs(&rest, name, i, skipped);
        if (is_kept)
            text_add_bytes(&rest, token->text,
                           stays(name, i + 1, skipped) ? (size_t)(token[1].text - token->text)
                                                       : token->length + signs_after(name, i));
    }
    add_loose_signs(&rest, name, name->count, skipped);
    return text_keep(&rest, memory);
}

void name_set_credit(NameSet *set, PartRole role) {
    for (Name *name = set->names; name < set->names + set->count; name++)
        for (size_t i = 0; i < name->count; i++)
            if (name->tokens[i].taken && name->roles[i] == PART_CONDITION)
                name->roles[i] = (unsigned char)role;
}

const char *name_part(const Name *name, PartRole role, Arena *memory) {
    const char *from = NULL, *to = NULL;
    for (size_t i = 0; i < name->count; i++) {
        if (name->roles[i] != role)
            continue;
        from = from ? from : name->tokens[i].text;
        to = name->tokens[i].text + name->tokens[i].length;
    }
    return from ? arena_copy_bytes(memory, from, (size_t)(to - from)) : NULL;
}
