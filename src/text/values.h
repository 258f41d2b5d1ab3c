/* Reads the cells that must hold numbers, and accounts for those that do not. */
#pragma once

#include "src/text/number_scan.h"
#include "src/text/text_rows.h"

#include <math.h>

typedef struct {
    char mark;
    bool mark_is_known;         /* else thousands marks are not taken on trust */
    bool mark_is_in_doubt;      /* which is why values_choose_mark failed */
    const char **missing_words; /* the user's own */
    size_t missing_word_count;
    size_t unusable_count, grouped_count;
    const char *first_unusable, *first_grouped; /* as the notices quote them */
} Values;

/* From --decimal and --missing, either of which may be NULL. */
MUST_CHECK bool values_start(const char *decimal, const char *missing, Values *values,
                             Context *context);

/* Further spellings, as --missing takes them. */
void values_add_missing(Values *values, const char *missing, Arena *memory);

/* What a cell is under whichever decimal mark suits it. */
Spelling values_spelling(const Values *values, const char *text);

/* Evidence of the decimal mark. Start one as {0}. */
typedef struct {
    size_t points, commas, whole; /* numbers that show which, and those with no mark */
    size_t doubtful_points, doubtful_commas;
    double largest_whole;
    const char *doubtful; /* such as 1,234 */
} MarkVotes;

void marks_count(MarkVotes *votes, const char *text);
MUST_CHECK bool values_choose_mark(Values *values, MarkVotes votes, const Lines *lines,
                                   Context *context);

/* False, without a failure, if the cell is a word: values_refuse then says so. */
MUST_CHECK bool values_read(Values *values, Lines *lines, Cell cell, double *value,
                            Context *context);
/* `others` is the --sample-columns that leaves this column out; NULL if none would be left. */
MUST_CHECK bool values_refuse(const Values *values, Lines *lines, Cell cell, const char *column,
                              const char *others, Context *context);
void values_report(const Values *values, const char *name, Context *context);

/* The clean path: takes up to `count` cells that are plain numbers, and returns how many. */
static inline size_t values_take_plain(const Values *values, Cursor *row, double *into,
                                       size_t count) {
    if (values->missing_word_count > 0 || values->mark == row->delimiter)
        return 0;
    return number_scan_row(&row->at, row->end, row->delimiter, values->mark, into, count);
}
