#include "src/base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* Rounds to `digits` digits with one exact multiplication; false where that could go wrong. */
static bool round_to_digits(double size, int digits, uint64_t *mantissa, int *exponent) {
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    /* ⌊binary exponent × log10 2⌋, kept positive for the shift. */
    *exponent = (int)((((int64_t)(bits >> 52) - 1023) * 78913 + (400 << 18)) >> 18) - 400;
    for (int attempt = 0; attempt < 2; attempt++, ++*exponent) {
        int shift = digits - 1 - *exponent;
        if (abs(shift) >= (int)COUNT_OF(exact_powers))
            return false;
        double scaled = shift >= 0 ? size * exact_powers[shift] : size / exact_powers[-shift];
        *mantissa = (uint64_t)scaled;
        double fraction = scaled - (double)*mantissa;
        if (fabs(fraction - 0.5) < scaled * 4e-16)
            return false;
        *mantissa += fraction > 0.5;
        if ((double)*mantissa < exact_powers[digits])
            return true;
    }
    return false;
}

/* The eight digits are split in the lanes of one word, in three steps in place of eight. */
static void spell_eight(char *out, uint32_t number) {
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x7F0000007FU;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0xF000F000F000FU;
    uint64_t characters = (tens | (twos - 10 * tens) << 8) + 0x3030303030303030U;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        out[i] = (char)(characters >> 8 * i);
}

static void spell(char *out, uint64_t mantissa, int digits, int exponent) {
    char all[16];
    spell_eight(all, (uint32_t)(mantissa / 100000000));
    spell_eight(all + 8, (uint32_t)(mantissa % 100000000));
    const char *figures = all + sizeof all - digits;
    bool scientific = exponent < -4 || exponent >= digits;
    int whole = scientific ? 1 : exponent + 1, used = digits;
    while (used > 1 && used > whole && figures[used - 1] == '0')
        used--;
    for (int i = whole; i <= 0; i++) {
        *out++ = '0';
        if (i == whole)
            *out++ = '.';
    }
    for (int i = 0; i < used; i++) {
        if (i == whole && i > 0)
            *out++ = '.';
        *out++ = figures[i];
    }
    if (scientific) {
        *out++ = 'e';
        *out++ = exponent < 0 ? '-' : '+';
        *out++ = (char)('0' + abs(exponent) / 10);
        *out++ = (char)('0' + abs(exponent) % 10);
    }
    *out = '\0';
}

NumberText number_general(double value, int digits) {
    if (isnan(value))
        return (NumberText){"NA"};
    if (value == 0)
        return (NumberText){"0"};
    NumberText number = {"-"};
    uint64_t mantissa;
    int exponent;
    if (isfinite(value) && round_to_digits(fabs(value), digits, &mantissa, &exponent))
        spell(number.text + (value < 0), mantissa, digits, exponent);
    else
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    return number;
}

double number_rounded(double value, int digits) {
    uint64_t mantissa;
    int exponent;
    if (value == 0 || !isfinite(value))
        return value;
    if (!round_to_digits(fabs(value), digits, &mantissa, &exponent))
        return strtod(number_general(value, digits).text, NULL);
    int shift = digits - 1 - exponent;
    double size = (double)mantissa;
    return copysign(shift >= 0 ? size / exact_powers[shift] : size * exact_powers[-shift], value);
}

NumberText number_short(double value, int digits) {
    if (isinf(value))
        return value > 0 ? (NumberText){"∞"} : (NumberText){"-∞"};
    if (fabs(value) >= exact_powers[digits] - 0.5 && fabs(value) < 999999.5)
        return number_general(round(value), 6);
    NumberText number = number_general(value, digits);
    char *exponent = strchr(number.text, 'e');
    if (exponent)
        snprintf(exponent + 1, 8, "%d", (int16_t)strtol(exponent + 1, NULL, 10));
    return number;
}

NumberText number_exact(double value) {
    NumberText number = number_general(value, 15);
    for (int digits = 16; digits <= 17 && !isnan(value) && strtod(number.text, NULL) != value;
         digits++)
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    return number;
}

bool number_parse(const char *text, double *value) {
    if (strcmp(text, "∞") == 0)
        text = "inf";
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && end[strspn(end, " ")] == '\0' && !isnan(*value) && !strpbrk(text, "xX");
}
