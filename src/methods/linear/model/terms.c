#include "src/methods/linear/model/terms.h"

#include <string.h>

/* Lets every column of these observations reach back to the first of them. */
static void widen_envelope(Terms *terms, size_t begin, size_t end) {
    size_t least = terms->column_count;
    for (const size_t *row = terms->row_of + begin; row < terms->row_of + end; row++)
        for (size_t e = terms->row_starts[*row]; e < terms->row_starts[*row + 1]; e++)
            least = min_size(least, terms->entries[e].column);
    for (const size_t *row = terms->row_of + begin; row < terms->row_of + end; row++) {
        for (size_t e = terms->row_starts[*row]; e < terms->row_starts[*row + 1]; e++) {
            size_t *first = &terms->first[terms->entries[e].column];
            *first = min_size(*first, least);
        }
    }
}

static bool rows_equal(const Terms *terms, size_t a, size_t b) {
    const size_t *starts = terms->row_starts;
    size_t length = starts[a + 1] - starts[a];
    bool equal = length == starts[b + 1] - starts[b];
    for (size_t e = 0; equal && e < length; e++)
        equal = terms->entries[starts[a] + e].column == terms->entries[starts[b] + e].column &&
                terms->entries[starts[a] + e].value == terms->entries[starts[b] + e].value;
    return equal;
}

/* The index of this row, which is added if it is new. There is room for its entries. */
static size_t find_row(Terms *terms, const double *row) {
    size_t added = terms->row_count, end = terms->row_starts[added], found = 0;
    for (size_t column = 0; column < terms->column_count; column++)
        if (row[column] != 0)
            terms->entries[end++] = (TermEntry){column, row[column]};
    terms->row_starts[added + 1] = end;
    while (!rows_equal(terms, found, added))
        found++;
    terms->row_count += found == added;
    return found;
}

bool terms_build(const Observations *observations, size_t column_count, RowFunction *fill,
                 const void *user_data, bool by_subject, Terms *terms, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *row = ARENA_NEW(&scratch, double, column_count);
    *terms = (Terms){.column_count = column_count,
                     .row_of = ALLOCATE(context, size_t, observations->count),
                     .row_starts = ALLOCATE(context, size_t, observations->count + 1),
                     .first = ALLOCATE(context, size_t, column_count)};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0, room = 0; i < observations->count; i++) {
        size_t needed = terms->row_starts[terms->row_count] + column_count + 1;
        if (needed > room) {
            room = 2 * needed;
            terms->entries =
                arena_resize(&context->memory, terms->entries, room, sizeof(TermEntry));
            if (!terms->entries)
                return fail_memory(context);
        }
        memset(row, 0, column_count * sizeof *row);
        fill(user_data, &observations->all[i], row);
        terms->row_of[i] = find_row(terms, row);
    }
    for (size_t column = 0; column < column_count; column++)
        terms->first[column] = column;
    for (size_t i = 0; i < observations->count; i++)
        widen_envelope(terms, i, i + 1);
    for (size_t s = 0; by_subject && s < observations->subject_count; s++)
        widen_envelope(terms, observations->subject_starts[s], observations->subject_starts[s + 1]);
    return true;
}

void terms_prefer_border(Terms *terms, size_t subject_count) {
    enum { BAND_COST = 4 }; /* as a number of further subjects */
    size_t filled = 0;
    for (size_t column = 0; column < terms->column_count; column++)
        filled += column - terms->first[column];
    if (filled > (subject_count + BAND_COST) * terms->column_count)
        terms->subject_count = subject_count;
}
