/* What a cell's format shows its number as (ECMA-376, part 1, 18.8.30 and 18.8.31). */
#pragma once

typedef enum { STYLE_NUMBER, STYLE_DATE, STYLE_CLOCK } NumberStyle;

NumberStyle style_built_in(long number);
/* Of a format such as "d-mmm" or "[h]:mm". */
NumberStyle style_of_code(const char *code);
