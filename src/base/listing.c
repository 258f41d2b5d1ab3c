#include "src/base/listing.h"

#include <math.h>
#include <string.h>

void listing_add(Listing *listing, Column column, Context *context) {
    Column *columns = arena_resize(&context->memory, listing->columns, listing->column_count + 1,
                                   sizeof *columns);
    if (!columns)
        return;
    listing->columns = columns;
    columns[listing->column_count++] = column;
}

static double *new_numbers(Listing *listing, const char *key, ColumnKind kind, Context *context) {
    double *numbers = ALLOCATE(context, double, listing->row_count);
    for (size_t row = 0; numbers && row < listing->row_count; row++)
        numbers[row] = NAN;
    listing_add(listing, (Column){.key = key, .kind = kind, .numbers = numbers}, context);
    return numbers;
}

double *listing_new_reals(Listing *listing, const char *key, Context *context) {
    return new_numbers(listing, key, COLUMN_REAL, context);
}

double *listing_new_integers(Listing *listing, const char *key, Context *context) {
    return new_numbers(listing, key, COLUMN_INTEGER, context);
}

const char **listing_new_texts(Listing *listing, const char *key, Context *context) {
    const char **texts = ALLOCATE(context, const char *, listing->row_count);
    listing_add(listing, (Column){.key = key, .kind = COLUMN_TEXT, .texts = texts}, context);
    return texts;
}

const Column *listing_find(const Listing *listing, const char *key) {
    for (size_t i = 0; i < listing->column_count; i++)
        if (strcmp(listing->columns[i].key, key) == 0)
            return &listing->columns[i];
    return NULL;
}
