#include "src/names/pattern.h"

#include "src/base/text.h"
#include "src/names/time_labels.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

enum { ROLE_COUNT = PART_SKIPPED + 1, LONGEST_NAME = 255, NO_FIT = 1 << 20 };

static const char *const spellings[ROLE_COUNT] = {"{condition}", "{time}", "{replicate}", "{lane}",
                                                  "{skip}"};

const char *part_spelling(PartRole role) {
    return spellings[role];
}

/* From its opening brace to its closing one. */
static bool parse_part(const char *text, size_t length, PatternPiece *piece, Context *context) {
    size_t name = strcspn(text, "=}");
    for (PartRole role = 0; role <= PART_SKIPPED && text[length - 1] == '}'; role++) {
        if (strlen(spellings[role]) != name + 1 || strncmp(spellings[role], text, name) != 0)
            continue;
        *piece = (PatternPiece){PIECE_PART, role, NULL};
        if (text[name] == '=')
            *piece = (PatternPiece){
                PIECE_GIVEN, role,
                arena_copy_bytes(&context->memory, text + name + 1, length - name - 2)};
        return true;
    }
    return fail(context, FAILURE_USAGE,
                "--names: '%.*s' is not {condition}, {time}, {replicate}, {lane} or {skip}",
                (int)min_size(length, 40), text);
}

bool pattern_parse(const char *text, NamePattern *pattern, Context *context) {
    pattern->count = 0;
    for (size_t length = 0; *text; text += length) {
        if (pattern->count == MOST_PATTERN_PIECES)
            return fail(context, FAILURE_USAGE,
                        "--names: the pattern has more than %d pieces; let * stand for some",
                        MOST_PATTERN_PIECES);
        PatternPiece *piece = &pattern->pieces[pattern->count++];
        length = *text == '{' ? strcspn(text, "}") : strcspn(text, "{*|");
        length += length == 0 || text[length] == '}';
        if (*text == '*' || *text == '|')
            *piece = (PatternPiece){.kind = *text == '*' ? PIECE_ANYTHING : PIECE_OR};
        else if (*text != '{')
            *piece = (PatternPiece){.text = arena_copy_bytes(&context->memory, text, length)};
        else if (!parse_part(text, length, piece, context))
            return false;
    }
    return pattern_has(pattern, PART_CONDITION) || pattern_has(pattern, PART_TIME) ||
           pattern_has(pattern, PART_REPLICATE) ||
           fail(context, FAILURE_USAGE,
                "--names: the pattern needs {condition}, {time} or {replicate}, as in "
                "'{condition}_{time}_{replicate}'");
}

static bool gives(const PatternPiece *piece, PartRole role) {
    return (piece->kind == PIECE_PART || piece->kind == PIECE_GIVEN) && piece->role == role;
}

bool pattern_has(const NamePattern *pattern, PartRole role) {
    for (size_t p = 0; p < pattern->count; p++)
        if (gives(&pattern->pieces[p], role))
            return true;
    return false;
}

/* The cheapest way to share a name among the pieces of one alternative. */
typedef struct {
    const PatternPiece *pieces;
    size_t count;
    const char *name;
    size_t length;
    bool is_edge[LONGEST_NAME + 1];                /* of a word or a number */
    unsigned char starts_before[LONGEST_NAME + 2]; /* how many of those start before a place */
    int costs[MOST_PATTERN_PIECES + 1]
             [LONGEST_NAME + 1]; /* of the rest, from a piece and a place */
    unsigned char ends[MOST_PATTERN_PIECES][LONGEST_NAME + 1];
} Fit;

static void find_edges(Fit *fit) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(fit->name, false, tokens), started = 0;
    memset(fit->is_edge, 1, fit->length + 1);
    for (size_t i = 0; i < count; i++)
        memset(fit->is_edge + (tokens[i].text - fit->name) + 1, 0, tokens[i].length - 1);
    for (size_t at = 0; at <= fit->length + 1; at++) {
        fit->starts_before[at] = (unsigned char)started;
        started += started < count && tokens[started].text == fit->name + at;
    }
}

/* A word that could go either way goes to a time that can be read, else to *, else to the
 * condition. */
static int part_cost(const Fit *fit, const PatternPiece *piece, size_t from, size_t to) {
    int words = fit->starts_before[to] - fit->starts_before[from];
    if (piece->kind == PIECE_ANYTHING)
        return words;
    if (from == to || strchr("_ ", fit->name[from]) || strchr("_ ", fit->name[to - 1]))
        return NO_FIT;
    if (piece->role != PART_TIME && (piece->role != PART_REPLICATE || words != 2))
        return (piece->role == PART_CONDITION ? 2 : 3) * words;
    char text[LONGEST_NAME + 1];
    memcpy(text, fit->name + from, to - from);
    text[to - from] = '\0';
    if (piece->role == PART_REPLICATE) /* "rep_1" is as one word */
        return is_digit(text[to - from - 1]) && has_word(text, REPLICATE_WORDS " " SUBJECT_WORDS)
                   ? 3
                   : 6;
    Moment moment = moment_of(text, true);
    /* The hyphen of "wt-1" is no minus sign, unless the pattern spells what stands before it. */
    bool is_hyphenated = text[0] == '-' && piece > fit->pieces && piece[-1].kind != PIECE_TEXT;
    return moment.kind == TIME_UNKNOWN || isnan(moment.value) || is_hyphenated ? 100 + 3 * words
                                                                               : 0;
}

static bool text_fits(const char *text, const char *name) {
    for (; *text; text++, name++)
        if (*text != *name && !(*text == '/' && *name == '\\'))
            return false;
    return true;
}

static int cost_from(Fit *fit, size_t p, size_t from) {
    const PatternPiece *piece = &fit->pieces[p];
    const int *rest = fit->costs[p + 1];
    size_t end = from + (piece->kind == PIECE_TEXT ? strlen(piece->text) : 0);
    if (piece->kind == PIECE_TEXT || piece->kind == PIECE_GIVEN) {
        fit->ends[p][from] = (unsigned char)end;
        return piece->kind == PIECE_GIVEN || text_fits(piece->text, fit->name + from) ? rest[end]
                                                                                      : NO_FIT;
    }
    /* Only text in the pattern cuts a word or a number in two. */
    bool text_follows = p + 1 < fit->count && piece[1].kind == PIECE_TEXT;
    int best = NO_FIT;
    for (; end <= fit->length; end++) {
        if (rest[end] >= best || !(text_follows || fit->is_edge[end]))
            continue;
        int cost = rest[end] + part_cost(fit, piece, from, end) + !fit->is_edge[end];
        if (cost < best) {
            best = cost;
            fit->ends[p][from] = (unsigned char)end;
        }
    }
    return best;
}

static bool may_start_at(const Fit *fit, size_t p, size_t at) {
    if (p == 0)
        return at == 0;
    const PatternPiece *before = &fit->pieces[p - 1];
    if (before->kind != PIECE_TEXT)
        return true;
    size_t length = strlen(before->text);
    return length <= at && text_fits(before->text, fit->name + at - length);
}

static int fit_cost(Fit *fit) {
    for (size_t at = 0; at <= fit->length; at++)
        fit->costs[fit->count][at] = at == fit->length ? 0 : NO_FIT;
    for (size_t p = fit->count; p-- > 0;)
        for (size_t at = 0; at <= fit->length; at++)
            fit->costs[p][at] = may_start_at(fit, p, at) ? cost_from(fit, p, at) : NO_FIT;
    return fit->costs[0][0];
}

/* Each role's text, with several parts joined; NULL where it has none. */
typedef struct {
    const char *texts[ROLE_COUNT];
} Parts;

static const char *joined(const char *first, const char *second, Arena *memory) {
    if (!first || !second)
        return first ? first : second;
    return arena_printf(memory, "%s_%s", first, second);
}

static Parts parts_of(const Fit *fit, Arena *memory) {
    Parts parts = {{NULL}};
    for (size_t p = 0, at = 0; p < fit->count; at = fit->ends[p++][at]) {
        const PatternPiece *piece = &fit->pieces[p];
        const char *text = piece->kind == PIECE_PART
                               ? arena_copy_bytes(memory, fit->name + at, fit->ends[p][at] - at)
                               : piece->text;
        if (gives(piece, piece->role) && text[0])
            parts.texts[piece->role] = joined(parts.texts[piece->role], text, memory);
    }
    return parts;
}

/* By whichever alternative fits best. */
static bool fit_name(const NamePattern *pattern, const char *name, Fit *fit, Parts *parts,
                     Arena *memory) {
    int best = NO_FIT;
    fit->name = name;
    fit->length = strlen(name);
    if (fit->length > LONGEST_NAME)
        return false;
    find_edges(fit);
    for (size_t first = 0; first < pattern->count; first += fit->count + 1) {
        fit->pieces = pattern->pieces + first;
        fit->count = 0;
        while (first + fit->count < pattern->count && fit->pieces[fit->count].kind != PIECE_OR)
            fit->count++;
        int cost = fit_cost(fit);
        if (cost < best) {
            best = cost;
            *parts = parts_of(fit, memory);
        }
    }
    return best < NO_FIT;
}

/* Lanes of one library agree in all else, but may differ in a serial number that is skipped. */
static const char *library_of(const Parts *parts, Arena *memory) {
    const char *const *texts = parts->texts;
    const char *group = joined(texts[PART_CONDITION], texts[PART_TIME], memory);
    return joined(group, texts[texts[PART_REPLICATE] ? PART_REPLICATE : PART_SKIPPED], memory);
}

bool pattern_apply(const NamePattern *pattern, const char *const *names, size_t count,
                   Inference *inference, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    Fit *fit = ARENA_NEW(&scratch, Fit, 1);
    memory->failed |= !fit;
    if (!fit || !inference_start(count, inference, memory))
        return false;
    inference->shows = (NamesShow){.times = pattern_has(pattern, PART_TIME),
                                   .conditions = pattern_has(pattern, PART_CONDITION),
                                   .replicates = pattern_has(pattern, PART_REPLICATE)};
    if (pattern_has(pattern, PART_LANE))
        inference->libraries = ARENA_NEW(memory, const char *, count);
    for (size_t n = 0; n < count; n++) {
        Parts parts = {{NULL}};
        if (!fit_name(pattern, name_stem(names[n], memory), fit, &parts, memory) &&
            !fit_name(pattern, name_without_extensions(names[n], memory), fit, &parts, memory) &&
            !fit_name(pattern, names[n], fit, &parts, memory) && !inference->stranger)
            inference->stranger = names[n];
        inference->conditions[n] = parts.texts[PART_CONDITION];
        inference->replicates[n] = parts.texts[PART_REPLICATE];
        if (parts.texts[PART_TIME])
            inference->moments[n] = moment_of(parts.texts[PART_TIME], true);
        if (inference->libraries && parts.texts[PART_LANE])
            inference->libraries[n] = library_of(&parts, memory);
    }
    return !memory->failed;
}
