#include "src/text/workbook/number_style.h"

#include "src/text/words.h"

#include <string.h>

NumberStyle style_built_in(long number) {
    /* From 27 to 58 they are Chinese, Japanese and Korean, and from 71 Thai. */
    static const struct {
        long first, last;
        NumberStyle style;
    } ranges[] = {{14, 17, STYLE_DATE},  {18, 21, STYLE_CLOCK}, {22, 22, STYLE_DATE},
                  {27, 31, STYLE_DATE},  {32, 33, STYLE_CLOCK}, {34, 36, STYLE_DATE},
                  {45, 47, STYLE_CLOCK}, {50, 58, STYLE_DATE},  {71, 74, STYLE_DATE},
                  {75, 76, STYLE_CLOCK}, {77, 77, STYLE_DATE},  {78, 80, STYLE_CLOCK},
                  {81, 81, STYLE_DATE}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (number >= ranges[i].first && number <= ranges[i].last)
            return ranges[i].style;
    return STYLE_NUMBER;
}

/* The last byte of the part at `at` that is shown as it is, or sets a colour or a locale; NULL if
 * it never ends. "[h]" is none of these: it is the hours that have passed. */
static const char *end_of_literal(const char *at) {
    if (*at == '"')
        return strchr(at + 1, '"');
    if (*at == '[')
        return at[1 + strspn(at + 1, "hHmMsS")] == ']' ? at : strchr(at, ']');
    return at + (strchr("\\_*", *at) && at[1]);
}

NumberStyle style_of_code(const char *code) {
    bool has_clock = false, has_month = false;
    for (const char *at = code; *at; at++) {
        char letter = lower_case(*at);
        if (letter == 'd' || letter == 'y')
            return STYLE_DATE;
        has_clock |= letter == 'h' || letter == 's' ||
                     (letter == '[' && lower_case(at[1]) == 'm' && end_of_literal(at) == at);
        has_month |= letter == 'm';
        if (!(at = end_of_literal(at)))
            break;
    }
    if (has_clock)
        return STYLE_CLOCK;
    return has_month && !strpbrk(code, "#?") && !strstr(code, "0.") ? STYLE_DATE : STYLE_NUMBER;
}
