/* Numbers as people and programs write them. Nothing here depends on the locale. */
#pragma once

#include "src/base/attributes.h"

/* Reads a plain number such as -1.5e-3 with this decimal mark, correctly rounded; it may be
 * infinite. Returns its end, or NULL if none starts at `text`. */
const char *number_scan(const char *text, char mark, double *value);

/* Sums of squares of anything larger would overflow. */
#define LARGEST_VALUE 1e100

/* How far number_scan_row may look past a row's end. */
enum { NUMBER_LOOKAHEAD = 16 };

/* The clean path: reads up to `count` cells from *at, as long as they are plain numbers no larger
 * than LARGEST_VALUE, and returns how many. *at is left past the last one's delimiter. */
size_t number_scan_row(const char **at, const char *end, char delimiter, char mark, double *values,
                       size_t count);

typedef enum {
    SPELLING_NUMBER,
    SPELLING_GROUPED, /* a number with the other mark between its thousands */
    SPELLING_MISSING,
    SPELLING_UNUSABLE, /* infinity or a spreadsheet's error, which count as missing */
    SPELLING_WORD,
} Spelling;

/* Reads a whole cell. Also takes typeset minus signs, full-width digits and spaces between
 * thousands. *value is NaN unless the cell is a number. */
Spelling number_read(const char *text, char mark, double *value);

static inline bool is_numeric(Spelling spelling) {
    return spelling <= SPELLING_GROUPED;
}

static inline char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}
