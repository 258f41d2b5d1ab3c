#include "src/names/times.h"

#include "src/text/number_scan.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *symbol, *words;
    double seconds;
} units[UNIT_COUNT] = {
    [UNIT_SECOND] = {"s", "s sec secs second seconds", 1},
    [UNIT_MINUTE] = {"min", "min mins minute minutes mpi", 60},
    [UNIT_HOUR] = {"h", "h hr hrs hour hours hpi hpf hpt hps hai hat zt ct", 3600},
    [UNIT_DAY] = {"d", "d day days dpi dpf dpa dpc dap dag das dai div", 86400},
    [UNIT_WEEK] = {"wk", "w wk wks week weeks wpi", 7 * 86400},
    [UNIT_MONTH] = {"mo", "mo mos month months", 30 * 86400},
    [UNIT_YEAR] = {"y", "y yr yrs year years", 365 * 86400},
    [UNIT_SMALL_M] = {"m", "m", 0},
    [UNIT_CAPITAL_M] = {"M", "", 0},
};

const char *unit_symbol(TimeUnit unit) {
    return units[unit].symbol;
}

double unit_seconds(TimeUnit unit) {
    return units[unit].seconds;
}

TimeUnit unit_of_word(const Token *word) {
    if (word->length == 1 && word->text[0] == 'M')
        return UNIT_CAPITAL_M;
    for (TimeUnit unit = UNIT_SECOND; unit <= UNIT_SMALL_M; unit++)
        if (token_is(word, units[unit].words))
            return unit;
    return UNIT_NONE;
}

TimeUnit unit_of_heading(const char *name) {
    Token tokens[MOST_TOKENS];
    for (size_t i = name_tokens(name, false, tokens); i-- > 0;)
        if (unit_of_word(&tokens[i]))
            return unit_of_word(&tokens[i]);
    return UNIT_NONE;
}

static bool is_free_number(const Token *tokens, size_t count, size_t at) {
    return at < count && tokens[at].is_number && !tokens[at].taken && !tokens[at].is_amount &&
           isfinite(tokens[at].value);
}

/* Each field has its own "hours post" and "days after": hpe, dpl, HAP, DAF, hAPF. Before a number
 * such letters are names, as in HPV16 and daf-2. */
static TimeUnit unit_since_event(const Token *word) {
    if (token_is(word, "hapf"))
        return UNIT_HOUR;
    if (word->is_number || word->length != 3)
        return UNIT_NONE;
    Token start = {.text = word->text, .length = 2}, letter = {.text = word->text, .length = 1};
    return token_is(&start, "hp ha dp da wp") ? unit_of_word(&letter) : UNIT_NONE;
}

/* The unit that follows the number at `at`, unless it rather belongs to the next number. */
static TimeUnit unit_after(const Token *tokens, size_t count, size_t at) {
    if (!is_free_number(tokens, count, at) || at + 1 == count || tokens[at + 1].taken)
        return UNIT_NONE;
    const Token *word = &tokens[at + 1];
    if (!word->glued) {
        if (word->length == 1 && word->text[-1] != ' ')
            return UNIT_NONE;
        if (at + 2 < count && tokens[at + 2].is_number &&
            (tokens[at + 2].glued || token_is(word, "day week zt ct")))
            return UNIT_NONE;
    }
    bool has_number = at + 2 < count && tokens[at + 2].glued; /* 1HPV16 */
    if (unit_of_word(word) || has_number || !(word->glued || word->text[-1] == ' '))
        return unit_of_word(word);
    return unit_since_event(word);
}

static bool is_time_prefix(const Token *token) {
    return !token->taken && (token_is(token, "t tp time timepoint point") ||
                             (token->length > 1 && unit_of_word(token)));
}

/* The "30min" of "1h30min", or the "30" of "1h30". */
static void take_minutes(Token *tokens, size_t count, size_t at, Moment *moment) {
    if (moment->unit != UNIT_HOUR || !is_free_number(tokens, count, at))
        return;
    TimeUnit unit = unit_after(tokens, count, at);
    bool has_unit = unit == UNIT_MINUTE || unit == UNIT_SMALL_M;
    if (!has_unit && !(tokens[at].glued && tokens[at].length == 2 && tokens[at].value < 60 &&
                       fmod(tokens[at].value, 5) == 0))
        return;
    *moment = (Moment){.value = moment->value * 60 + tokens[at].value, .unit = UNIT_MINUTE};
    tokens[at].taken = tokens[at + has_unit].taken = true;
}

/* The "12h" of "1d12h", and likewise in "1min30s" and "2w3d". "3D12h" is a kind of culture. */
static void take_smaller_unit(Token *tokens, size_t count, size_t at, Moment *moment) {
    TimeUnit unit = unit_after(tokens, count, at);
    if (!unit || unit + 1 != moment->unit || moment->unit > UNIT_WEEK || !tokens[at].glued ||
        tokens[at].text[-1] == 'D')
        return;
    double steps = unit_seconds(moment->unit) / unit_seconds(unit);
    if (tokens[at].value >= steps)
        return;
    *moment = (Moment){.value = moment->value * steps + tokens[at].value, .unit = unit};
    tokens[at].taken = tokens[at + 1].taken = true;
}

bool take_marked_time(Token *tokens, size_t count, Moment *moment) {
    size_t at = 0;
    while (at < count && !unit_after(tokens, count, at))
        at++;
    if (at < count) {
        *moment = (Moment){.value = tokens[at].value, .unit = unit_after(tokens, count, at)};
        tokens[at + 1].taken = true;
        take_minutes(tokens, count, at + 2, moment);
        take_smaller_unit(tokens, count, at + 2, moment);
    } else {
        at = 1;
        while (at < count &&
               !(is_free_number(tokens, count, at) && is_time_prefix(&tokens[at - 1])))
            at++;
        if (at >= count)
            return false;
        *moment = (Moment){.value = tokens[at].value, .unit = unit_of_word(&tokens[at - 1])};
        moment->unit = tokens[at].is_clock && !moment->unit ? UNIT_HOUR : moment->unit;
    }
    tokens[at].taken = true;
    /* The T of "HEK293T_t0" belongs to the cell line. */
    while (at > 0 && is_time_prefix(&tokens[at - 1]) &&
           (tokens[at].glued || !tokens[at - 1].glued || tokens[at - 1].length > 1))
        tokens[--at].taken = true;
    if (at > 1 && tokens[at].text[-1] == ' ' && token_is(&tokens[at - 1], "at for after"))
        tokens[at - 1].taken = true;
    return true;
}

bool time_of_letter(const Token *letter, double value, Moment *moment) {
    if (!token_is(letter, "d h w e p"))
        return false;
    *moment = (Moment){.value = value, .unit = unit_of_word(letter)};
    if (!moment->unit)
        moment->kind = token_is(letter, "e") ? TIME_EMBRYONIC : TIME_POSTNATAL;
    return true;
}

/* "2,5", "5'", "1:30", "D3" and "E12.5". */
static bool take_lone_number(const char *text, Token *tokens, size_t count, Moment *moment) {
    if (count == 0 || count > 2 || !is_free_number(tokens, count, count - 1) || strchr(text, '%'))
        return false;
    if (count == 1)
        *moment =
            (Moment){.value = tokens->value, .unit = tokens->is_clock ? UNIT_HOUR : UNIT_NONE};
    if (count == 1 ? tokens->text != text : !time_of_letter(tokens, tokens[1].value, moment))
        return false;
    tokens[0].taken = tokens[count - 1].taken = true;
    if (text[strlen(text) - 1] == '\'')
        moment->unit = UNIT_MINUTE;
    return true;
}

enum { LONGEST_TIME = 128 };

/* Word processors set the minus of "-2 h" and "day -2" as a sign or a dash, which to name_tokens
 * would be a letter. */
static const char *with_plain_minus(const char *text, char room[LONGEST_TIME]) {
    const char *sign = strstr(text, "−");
    sign = sign ? sign : strstr(text, "–");
    if (!sign || (sign > text && sign[-1] != ' ') || strlen(text) >= LONGEST_TIME)
        return text;
    snprintf(room, LONGEST_TIME, "%.*s-%s", (int)(sign - text), text, sign + strlen("−"));
    return room;
}

/* "2 h before" is not 2 h, and may not be -2 h either: it is a label. */
static bool counts_backwards(const Token *tokens, size_t count) {
    return count > 2 && tokens[0].value > 0 && token_is(&tokens[2], "before pre prior");
}

static bool read_cell(const char *text, bool whole, Moment *moment) {
    *moment = (Moment){.label = text};
    Spelling spelling = number_read(text, '.', &moment->value);
    /* A spreadsheet's #DIV/0! is not 0 days in vitro. */
    if (spelling == SPELLING_NUMBER || spelling == SPELLING_UNUSABLE || text[0] == '#')
        return isfinite(moment->value);
    Token tokens[MOST_TOKENS];
    char room[LONGEST_TIME];
    const char *plain = with_plain_minus(text, room);
    size_t count = name_tokens(plain, false, tokens);
    if (counts_backwards(tokens, count) || (!take_marked_time(tokens, count, moment) &&
                                            !take_lone_number(plain, tokens, count, moment)))
        return false;
    moment->label = text;
    for (size_t i = 0; i < count; i++) {
        if ((whole || tokens[i].is_number) && !tokens[i].taken)
            return false;
        /* In a cell of its own, "day -1" and "T-1" come before time 0. */
        if (tokens[i].is_number && i == 1 && tokens[i].text[-1] == '-')
            moment->value = -moment->value;
    }
    return true;
}

bool time_read(const char *text, Moment *moment) {
    return read_cell(text, false, moment);
}

bool time_read_whole(const char *text, Moment *moment) {
    return read_cell(text, true, moment);
}
