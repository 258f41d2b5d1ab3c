#include "src/text/number_scan.h"

#include "src/base/text.h"
#include "src/text/missing_marks.h"
#include "src/text/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_DIGITS = 19,     /* fit in 64 bits */
    DECISIVE_DIGITS = 780, /* later ones can only break a tie */
    LONGEST_SPELLING = 128,
};

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The digits in [from, to) times 10^exponent. strtod sees no decimal mark, so no locale. */
static double convert_slowly(const char *from, const char *to, long exponent) {
    char digits[DECISIVE_DIGITS + 32] = "0";
    size_t count = 1;
    bool inexact = false;
    for (; from < to; from++) {
        if (!is_digit(*from) || (count == 1 && *from == '0'))
            continue;
        if (count < DECISIVE_DIGITS) {
            digits[count++] = *from;
        } else {
            inexact |= *from != '0';
            exponent++;
        }
    }
    snprintf(digits + count, sizeof digits - count, "%de%ld", inexact, exponent - 1);
    return strtod(digits, NULL);
}

/* digits / 10^places, for digits of more than 53 bits, as programs write to keep full precision.
 * The quotient by 5^places has over 60 bits, and its last one records any remainder, so that
 * converting it rounds as the exact value would. */
static bool divide_exactly(uint64_t digits, long places, double *value) {
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 Wide;
    uint64_t divisor = (uint64_t)(powers_of_ten[places] / (double)(1U << places));
    int shift = __builtin_clzll(digits) + 62 - __builtin_clzll(divisor);
    Wide dividend = (Wide)digits << shift;
    uint64_t quotient = (uint64_t)(dividend / divisor);
    quotient |= (Wide)quotient * divisor != dividend;
    *value = ldexp((double)(int64_t)quotient, -shift - (int)places);
    return true;
#else
    return false;
#endif
}

/* Up to 2^53 and 10^22 both operands are exact, so one operation rounds correctly (Clinger). */
static inline bool convert_quickly(uint64_t digits, long exponent, double *value) {
    if (exponent < -22 || exponent > 22)
        return false;
    if (digits > UINT64_C(1) << 53)
        return exponent < 0 && divide_exactly(digits, -exponent, value);
    double whole = (double)(int64_t)digits;
    *value = exponent <= 0 ? whole / powers_of_ten[-exponent] : whole * powers_of_ten[exponent];
    return true;
}

static inline const char *scan_digits(const char *at, uint64_t *digits) {
    uint64_t sum = *digits;
    for (unsigned digit; (digit = (unsigned char)*at - (unsigned)'0') < 10; at++)
        sum = sum * 10 + digit;
    *digits = sum;
    return at;
}

static const char *scan_exponent(const char *letter, long *exponent) {
    const char *at = letter + 1 + (letter[1] == '-' || letter[1] == '+');
    if (!is_digit(*at))
        return letter;
    long size = 0;
    for (; is_digit(*at); at++)
        size = size < 100000000 ? size * 10 + (*at - '0') : size;
    *exponent += letter[1] == '-' ? -size : size;
    return at;
}

static long leading_zeros(const char *at, char mark) {
    long count = 0;
    for (; *at == '0' || *at == mark; at++)
        count += *at == '0';
    return count;
}

const char *number_scan(const char *text, char mark, double *value) {
    static const double signs[] = {1, -1};
    bool negative = *text == '-';
    const char *first = text + (negative | (*text == '+'));
    uint64_t digits = 0;
    const char *last = scan_digits(first, &digits);
    long count = last - first, exponent = 0;
    if (*last == mark) {
        const char *fraction = last + 1;
        last = scan_digits(fraction, &digits);
        exponent = fraction - last;
        count -= exponent;
    }
    if (count == 0)
        return NULL;
    const char *end = (*last | 0x20) == 'e' ? scan_exponent(last, &exponent) : last;
    double size = 0;
    if ((count > EXACT_DIGITS && count - leading_zeros(first, mark) > EXACT_DIGITS) ||
        !convert_quickly(digits, exponent, &size))
        size = convert_slowly(first, last, exponent);
    *value = size * signs[negative];
    return end;
}

/* Reads up to eight digits at once, without a branch on how many there are: cells of uneven
 * length would otherwise cost a misprediction each. */
static inline unsigned eight_digits(const char *at, uint64_t *value) {
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    bytes ^= 0x3030303030303030U;
    uint64_t others = ((bytes + 0x7676767676767676U) | bytes) & 0x8080808080808080U;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    /* Leading zeros fill the word; then neighbours join into pairs, fours and the eight. */
    bytes = bytes << (32 - 4 * count) << (32 - 4 * count);
    bytes = (bytes * (10 * 0x100 + 1) >> 8) & 0x00FF00FF00FF00FFU;
    bytes = (bytes * (100 * 0x10000 + 1) >> 16) & 0x0000FFFF0000FFFFU;
    *value = bytes * (10000 * 0x100000000U + 1) >> 32;
    return count;
}

/* Up to 7 digits before the mark and 8 after it; NULL or a digit's place for anything else. */
static inline const char *scan_short(const char *at, char mark, double *value) {
    static const int64_t scales[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    static const double signs[] = {1, -1};
    bool negative = *at == '-';
    uint64_t whole = 0, fraction = 0;
    at += negative;
    unsigned count = 1, places = 0;
    if (at[1] == mark && is_digit(*at))
        whole = (uint64_t)(*at - '0');
    else if ((count = eight_digits(at, &whole)) % 8 == 0)
        return NULL;
    at += count;
    if (*at == mark) {
        places = eight_digits(at + 1, &fraction);
        at += 1 + places;
    }
    *value = (double)((int64_t)whole * scales[places] + (int64_t)fraction) / powers_of_ten[places] *
             signs[negative];
    return at;
}

size_t number_scan_row(const char **at, const char *end, char delimiter, char mark, double *values,
                       size_t count) {
    const char *cell = *at;
    size_t done = 0;
    for (; done < count && cell < end; done++) {
        const char *stop = scan_short(cell, mark, &values[done]);
        if (!stop || (*stop != delimiter && stop != end)) {
            stop = number_scan(cell, mark, &values[done]);
            if (!stop || (*stop != delimiter && stop != end) || fabs(values[done]) > LARGEST_VALUE)
                break;
        }
        cell = stop + 1;
    }
    *at = cell;
    return done;
}

static char plain_character(uint32_t character) {
    if (character >= 0xFF01 && character <= 0xFF5E) /* full width */
        return (char)(character - 0xFEE0);
    if (character == 0x2212 || (character >= 0x2010 && character <= 0x2014))
        return '-';
    if (character == 0xA0 || character == 0x2009 || character == 0x202F || character == 0x2019 ||
        character == '\'')
        return ' ';
    if (character >= 'A' && character <= 'Z')
        return (char)(character | 0x20);
    return (char)(character < 0x80 ? character : 0x7F);
}

/* Removes `separator` from between the thousands, if it stands there and nowhere else. */
static bool ungroup(char *text, char separator) {
    char *at = text + (*text == '-' || *text == '+');
    size_t leading = strspn(at, "0123456789");
    if (leading < 1 || leading > 3 || *at == '0' || at[leading] != separator)
        return false;
    for (at += leading; *at == separator && strspn(at + 1, "0123456789") == 3; at += 3)
        memmove(at, at + 1, strlen(at));
    return true;
}

static bool is_whole_number(const char *text, char mark, double *value) {
    double scanned = 0;
    const char *end = number_scan(text, mark, &scanned);
    if (!end || *end)
        return false;
    *value = scanned;
    return true;
}

Spelling number_read(const char *text, char mark, double *value) {
    *value = NAN;
    if (!*text || strcmp(text, "NA") == 0) /* the commonest marks, without a search */
        return SPELLING_MISSING;
    if (is_whole_number(text, mark, value))
        return SPELLING_NUMBER;
    char plain[LONGEST_SPELLING] = "";
    size_t length = 0;
    while (*text && length + 1 < sizeof plain)
        plain[length++] = plain_character(utf8_next(&text));
    if (*text)
        return SPELLING_WORD;
    if (is_missing_mark(plain, length, AMONG_NUMBERS))
        return SPELLING_MISSING;
    if (is_among(plain, "inf -inf +inf infinity -infinity +infinity #div/0! #value! #num! #ref! "
                        "#name? #null! #nv #zahl! #wert!"))
        return SPELLING_UNUSABLE;
    bool grouped = !ungroup(plain, ' ') && ungroup(plain, other_mark(mark));
    if (!is_whole_number(plain, mark, value))
        return SPELLING_WORD;
    return grouped ? SPELLING_GROUPED : SPELLING_NUMBER;
}
