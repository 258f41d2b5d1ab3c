#include "src/names/tokens.h"

#include "src/text/number_scan.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

/* A capital starts a new word in "wtRep1" and "wtT0", but not in "10mM". */
static const char *word_end(const char *at) {
    for (at++; is_letter(*at); at++)
        if (is_lower(at[-1]) && lower_case(*at) != *at && (is_lower(at[1]) || is_digit(at[1])))
            break;
    return at;
}

static const char *digits_end(const char *at) {
    return at + strspn(at, "0123456789");
}

/* Whether the name has dots that cannot be decimal points, as R's names have. */
static bool dots_separate(const char *name) {
    for (const char *dot = name; (dot = strchr(dot, '.')); dot++)
        if (dot[1] && dot[1] != ' ' &&
            (dot == name || !is_digit(dot[-1]) || !is_digit(dot[1]) || *digits_end(dot + 1) == '.'))
            return true;
    return false;
}

static bool starts_sixtieths(const char *at) {
    return at[0] == ':' && digits_end(at + 1) == at + 3 && at[1] < '6';
}

static const char *number_end(const char *at, bool dotted, bool last_dot_separates, bool is_stage) {
    const char *mark = digits_end(at);
    if (starts_sixtieths(mark))
        return mark + (starts_sixtieths(mark + 3) ? 6 : 3);
    if (!*mark || !strchr(".,p", *mark) || !is_digit(mark[1]))
        return mark;
    const char *end = digits_end(mark + 1);
    bool is_half = mark[1] == '5' && end == mark + 2;
    if (*mark == 'p') /* 0p5h */
        return is_half ? end : mark;
    if (*mark == ',')
        return end - mark <= 3 ? end : mark;
    if (is_stage && is_half) /* E12.5 */
        return end;
    if (last_dot_separates && !*end)
        return mark;
    return !dotted || (is_half && *end) || (end - mark > 2 && *at == '0') ? end : mark;
}

static double value_of(const char *from, const char *to) {
    char digits[40] = "";
    double value = INFINITY;
    if ((size_t)(to - from) >= sizeof digits)
        return value;
    for (size_t i = 0; from + i < to; i++)
        digits[i] = (char)(is_digit(from[i]) || from[i] == '-' ? from[i] : '.');
    number_scan(digits, '.', &value);
    return value;
}

static double clock_value(const char *from, const char *colon, const char *to) {
    double seconds = 3600 * fabs(value_of(from, colon)) + 60 * value_of(colon + 1, colon + 3) +
                     (colon + 3 < to ? value_of(colon + 4, to) : 0);
    return (*from == '-' ? -seconds : seconds) / 3600;
}

static Token number_token(const char *from, const char *to) {
    const char *colon = memchr(from, ':', (size_t)(to - from));
    return (Token){.text = from,
                   .length = (size_t)(to - from),
                   .value = colon ? clock_value(from, colon, to) : value_of(from, to),
                   .is_number = true,
                   .is_clock = colon != NULL};
}

/* The end of the ".5" in "wt_.5h"; NULL for any other dot, which R also writes for a minus. */
static const char *bare_fraction_end(const char *name, const char *at) {
    if (*at != '.' || (at > name && !strchr("_ ", at[-1])))
        return NULL;
    const char *end = digits_end(at + 1);
    bool is_quarters =
        (end == at + 2 && at[1] == '5') || (end == at + 3 && strchr("27", at[1]) && at[2] == '5');
    return is_quarters && (is_letter(*end) || *end == ' ') ? end : NULL;
}

size_t name_tokens(const char *name, bool last_dot_separates, Token tokens[MOST_TOKENS]) {
    size_t count = 0;
    bool dotted = dots_separate(name);
    for (const char *at = name, *previous_end = NULL; *at && count < MOST_TOKENS;) {
        /* A hyphen is a minus sign only where it cannot be a separator. */
        bool minus = *at == '-' && is_digit(at[1]) && (at == name || strchr("_ ", at[-1]));
        const char *end = bare_fraction_end(name, at);
        bool is_number = minus || end || is_digit(*at);
        if (!is_number && !is_letter(*at)) {
            at++;
            continue;
        }
        bool is_stage = at == previous_end && tokens[count - 1].length == 1 && at[-1] == 'E';
        if (!end)
            end = is_number ? number_end(at + minus, dotted, last_dot_separates, is_stage)
                            : word_end(at);
        tokens[count] = is_number ? number_token(at, end)
                                  : (Token){.text = at, .length = (size_t)(end - at), .value = NAN};
        tokens[count++].glued = at == previous_end;
        at = previous_end = end;
    }
    return count;
}

static bool span_is(const char *text, size_t length, const char *words) {
    char word[32] = "";
    if (length >= sizeof word)
        return false;
    for (size_t i = 0; i < length; i++)
        word[i] = lower_case(text[i]);
    return is_among(word, words);
}

bool token_is(const Token *token, const char *words) {
    return !token->is_number && span_is(token->text, token->length, words);
}

bool has_word(const char *name, const char *words) {
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(name, false, tokens);
    for (size_t i = 0; i < count; i++)
        if (token_is(&tokens[i], words))
            return true;
    return false;
}

/* The slash of "p53+/-" ends no folder. */
static bool follows_folder(const char *name, size_t at) {
    return strchr("/\\", name[at - 1]) &&
           !(at > 1 && strchr("+-", name[at - 2]) && name[at] && strchr("+-", name[at]));
}

static bool has_folder(const char *name) {
    for (size_t at = 1; name[at - 1]; at++)
        if (follows_folder(name, at))
            return true;
    return false;
}

/* The length of the name without its last extension or pipeline suffix. */
static size_t without_suffix(const char *name, size_t length) {
    static const char *const glued[] = {"Aligned", "ReadsPerGene", "_R1_001"};
    for (size_t i = 0; i < COUNT_OF(glued); i++) {
        size_t size = strlen(glued[i]);
        if (length > size && memcmp(name + length - size, glued[i], size) == 0)
            return length - size;
    }
    if (length > 1 && name[length] && strchr("/\\", name[length - 1])) /* wt_1/Aligned.out.bam */
        return length - 1;
    size_t start = length;
    while (start > 1 && !strchr("._", name[start - 1]))
        start--;
    if (start > 1 &&
        span_is(name + start, length - start,
                "bam sam cram cel gpr gz txt tsv csv csv2 tab xls xlsx gct pcl soft sf out fastq "
                "fq sorted sort sortedbycoord dedup markdup trimmed count counts htseq "
                "featurecounts results genes isoforms alleles l001"))
        return start - 1;
    /* Mass spectrometers' files. Without a folder, ".d" may be the fourth replicate. */
    if (start > 1 && name[start - 1] == '.' &&
        span_is(name + start, length - start,
                !name[length] && has_folder(name) ? "raw mzml mzxml wiff dia d"
                                                  : "raw mzml mzxml wiff dia"))
        return start - 1;
    return start == length && start > 1 ? start - 1 : length;
}

static size_t length_without_extensions(const char *name) {
    size_t length = strlen(name);
    for (size_t shorter; (shorter = without_suffix(name, length)) < length;)
        length = shorter;
    return length;
}

const char *name_without_extensions(const char *name, Arena *memory) {
    return arena_copy_bytes(memory, name, length_without_extensions(name));
}

const char *name_stem(const char *name, Arena *memory) {
    size_t length = length_without_extensions(name);
    /* Without an extension, a slash is more likely part of a genotype than of a path. */
    bool is_path = name[length] != '\0';
    size_t start = length;
    while (start > 0 && !(is_path && follows_folder(name, start)))
        start--;
    /* Some pipelines give every file one name, in a folder named after the sample. */
    if (start > 1 && span_is(name + start, length - start,
                             "accepted_hits abundance quant aligned readspergene counts protein")) {
        length = --start;
        while (start > 0 && !strchr("/\\", name[start - 1]))
            start--;
    }
    start += name[start] == 'X' && is_digit(name[start + 1]);
    return start < length ? arena_copy_bytes(memory, name + start, length - start) : name;
}
