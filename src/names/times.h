/* Times and their units, as in "30 min", "2h" and "day 3". */
#pragma once

#include "src/names/tokens.h"

typedef enum {
    UNIT_NONE,
    UNIT_SECOND,
    UNIT_MINUTE,
    UNIT_HOUR,
    UNIT_DAY,
    UNIT_WEEK,
    UNIT_MONTH,
    UNIT_YEAR,
    UNIT_SMALL_M,   /* minutes, most likely */
    UNIT_CAPITAL_M, /* months, or molar */
    UNIT_COUNT
} TimeUnit;

/* In the order in which they come. */
typedef enum {
    TIME_BEFORE = -3, /* pre, baseline */
    TIME_EARLY_STAGE, /* oocyte, morula */
    TIME_EMBRYONIC,   /* E15 */
    TIME_NUMBER,      /* 30, 2 h, 1:30 */
    TIME_POSTNATAL,   /* P7, which is day 7 beside other numbers */
    TIME_VISIT,       /* V2, stage 5 */
    TIME_PHASE,       /* early, post: in order among words, but not among numbers */
    TIME_AFTER,       /* adult, follow-up */
    TIME_UNKNOWN,     /* any other label */
} TimeKind;

typedef struct {
    double value; /* NaN for none; of a word, its place among those of its kind */
    TimeUnit unit;
    TimeKind kind;
    const char *label; /* as it was written; may be NULL */
} Moment;

/* "min", "h", ...; NULL for UNIT_NONE. */
const char *unit_symbol(TimeUnit unit);
/* 0 where that is not known. */
double unit_seconds(TimeUnit unit);

/* The unit that this word names, if any. */
TimeUnit unit_of_word(const Token *word);
/* The unit in a column's name, as in "time (h)". */
TimeUnit unit_of_heading(const char *name);

/* Finds a number that a unit or a word such as "t" marks as a time, and takes its tokens. */
bool take_marked_time(Token *tokens, size_t count, Moment *moment);

/* Reads a cell that holds a time and nothing else of note. */
bool time_read(const char *text, Moment *moment);
/* The same, where nothing at all may be left over. */
bool time_read_whole(const char *text, Moment *moment);

/* The time that one letter makes of the number after it, as in D3 and E12.5, if it does. */
bool time_of_letter(const Token *letter, double value, Moment *moment);
