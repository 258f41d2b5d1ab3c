/* Numbers as text, whatever the locale. */
#pragma once

#include "src/base/attributes.h"

/* Returned by value, so that `number_short(x, 3).text` can be an argument. */
typedef struct {
    char text[32];
} NumberText;

/* As printf's %.{digits}g, for up to 15 digits, but several times faster. "NA" and "inf". */
NumberText number_general(double value, int digits);

/* What number_general's text reads back as. */
double number_rounded(double value, int digits);

/* For the screen: `digits` significant digits, but a whole number below a million in full, a short
 * exponent, and "∞". */
NumberText number_short(double value, int digits);

/* The shortest text that reads back as the same number. */
NumberText number_exact(double value);

/* The whole of `text` as a decimal number or an infinity. */
MUST_CHECK bool number_parse(const char *text, double *value);
