#include "src/names/time_labels.h"

#include "src/text/number_scan.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

/* Earliest first. */
static const struct {
    TimeKind kind;
    const char *words;
} time_words[] = {
    {TIME_BEFORE, "screening"},
    {TIME_BEFORE, "pre before pretreatment predose preop preinfection prevaccination"},
    {TIME_BEFORE, "baseline bl"},
    {TIME_EARLY_STAGE, "oocyte egg"},
    {TIME_EARLY_STAGE, "zygote"},
    {TIME_EARLY_STAGE, "cell cells"}, /* only after a number */
    {TIME_EARLY_STAGE, "morula"},
    {TIME_EARLY_STAGE, "blastocyst blastula"},
    {TIME_EARLY_STAGE, "gastrula"},
    {TIME_EARLY_STAGE, "neurula"},
    {TIME_EARLY_STAGE, "embryo embryos"},
    {TIME_PHASE, "larva larvae"},
    {TIME_PHASE, "juvenile young"},
    {TIME_PHASE, "early"},
    {TIME_PHASE, "mid middle during"},
    {TIME_PHASE, "late"},
    {TIME_PHASE, "post after posttreatment postdose postop postinfection postvaccination"},
    {TIME_PHASE, "recovery"},
    {TIME_AFTER, "prepupa"},
    {TIME_AFTER, "pupa pupae"},
    {TIME_AFTER, "adult adults"},
    {TIME_AFTER, "aged"},
    {TIME_AFTER, "followup"},
};

static bool read_word(const char *key, double cells, Moment *moment) {
    for (size_t i = 0; i < COUNT_OF(time_words); i++) {
        if (!is_among(key, time_words[i].words) || (cells > 0) != is_among(key, "cell cells"))
            continue;
        *moment = (Moment){.value = (double)i + cells / (cells + 1), .kind = time_words[i].kind};
        return true;
    }
    return false;
}

/* Of `count` words run together, as "follow-up" is "followup". */
static bool read_words(const Token *words, size_t count, double cells, Moment *moment) {
    char key[NAME_KEY_BYTES] = "";
    size_t length = 0;
    for (const Token *word = words; word < words + count; word++) {
        if (word->is_number || word->taken || length + word->length >= sizeof key)
            return false;
        for (size_t i = 0; i < word->length; i++)
            key[length++] = lower_case(word->text[i]);
    }
    return read_word(key, cells, moment);
}

size_t time_label_at(const Token *tokens, size_t count, size_t at, Moment *moment) {
    const Token *first = &tokens[at], *next = at + 1 < count && !first[1].taken ? first + 1 : NULL;
    if (first->taken)
        return 0;
    if (first->is_number)
        return next && first->value > 0 && isfinite(first->value) &&
                       read_words(next, 1, first->value, moment)
                   ? 2
                   : 0;
    if (next && next->is_number && isfinite(next->value) &&
        token_is(first, next->glued ? "v visit stage" : "visit stage")) {
        *moment = (Moment){.value = next->value, .kind = TIME_VISIT};
        return 2;
    }
    if (next && read_words(first, 2, 0, moment))
        return 2;
    return read_words(first, 1, 0, moment);
}

bool time_label_read(const char *text, Moment *moment) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(text, false, tokens);
    if (count == 0 || time_label_at(tokens, count, 0, moment) != count)
        return false;
    moment->label = text;
    return true;
}

Moment moment_of(const char *text, bool whole) {
    Moment moment;
    if (time_label_read(text, &moment) || (whole ? time_read_whole : time_read)(text, &moment))
        return moment;
    Spelling spelling = number_read(text, '.', &moment.value);
    if (spelling == SPELLING_MISSING || spelling == SPELLING_UNUSABLE || text[0] == '#')
        return (Moment){.value = NAN};
    return (Moment){.kind = TIME_UNKNOWN, .label = text};
}
