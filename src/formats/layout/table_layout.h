/* How a table is laid out, as inferred from its first rows. */
#pragma once

#include "src/base/name_index.h"
#include "src/names/headings.h"
#include "src/text/load_options.h"
#include "src/text/quantity.h"
#include "src/text/reading.h"
#include "src/text/values.h"

typedef enum { ROWS_GENES, ROWS_SAMPLES, ROWS_VALUES, ROWS_UNTOLD } RowsHold;

/* As --rows spells them. */
extern const char *const rows_hold_names[ROWS_UNTOLD];

typedef struct Producer Producer;

typedef enum {
    USE_NOTHING, /* unnamed and empty */
    USE_NAME,    /* names the rows; in long format, the genes */
    USE_VALUE,
    USE_TEXT,
} ColumnUse;

typedef struct {
    const char *name; /* "" where it has none */
    Heading heading;
    size_t numbers, words; /* among the first rows */
    ColumnUse use;
} LayoutColumn;

/* What the user has said, which comes before any guess. */
typedef struct {
    const char *const *options;   /* by LoadOptionId */
    const NameIndex *sheet_cells; /* NULL without a sample sheet */
} Guidance;

/* What a format knows beforehand. Start one as {0}. */
typedef struct {
    bool header_is_first;      /* and genes are in rows, named in the first column */
    size_t text_columns;       /* at the left */
    size_t annotation_rows;    /* below the header */
    const char *sample_prefix; /* only columns named so hold values */
    const char *end_marker;    /* the line after the table */
} FormatHints;

typedef struct {
    TextRows preview;
    size_t header;                  /* a row of the preview, or NO_INDEX */
    size_t first_label, first_data; /* the rows from one to the other describe the columns */
    size_t shift;                   /* 1 where the header lacks its first cell */
    LayoutColumn *columns;
    size_t width;
    size_t name_column; /* NO_INDEX where the rows are only numbered */
    RowsHold rows_hold;
    size_t expected_rows; /* of data, from the file's size; 0 where that is unknown */
    bool has_known_producer;
    const Producer *producer; /* NULL unless its rules are followed */
    const char *measure;      /* the producer's pattern that the columns of values fit, or NULL */
    Quantity quantity;
    Readings readings; /* in the context's memory */
    Values values;
    FormatHints hints;
    Arena memory;
} TableLayout;

#define AUTO_LAYOUT __attribute__((cleanup(layout_free)))

void layout_free(TableLayout *layout);

bool layout_has_heading(const TableLayout *layout, Heading heading);
/* The first column with one of these keys (see name_key), or NO_INDEX. */
size_t layout_column_named(const TableLayout *layout, const char *keys);
/* Says that there is no such column, and lists those that there are. */
MUST_CHECK bool layout_refuse_column(TableLayout *layout, const char *flag, const char *name,
                                     Context *context);
/* The `chosen` columns as --sample-columns takes them: "2-7,9". */
const char *layout_list_columns(const TableLayout *layout, const bool *chosen, Arena *memory);
/* Whether every text column has distinct values in at most half of the first rows. */
bool layout_all_texts_repeat(const TableLayout *layout);
/* How many columns of values have one of these words in their name. */
size_t layout_values_with_word(const TableLayout *layout, const char *words);
/* The share of a column's first cells that are neither empty nor repeats. */
double layout_distinct_share(const TableLayout *layout, size_t column);
/* The cells of a column in the first rows of data, in the layout's memory. */
const char **layout_cells(TableLayout *layout, size_t column, size_t *count);
/* The names of the columns with this use, in `memory`. */
const char **layout_names(const TableLayout *layout, ColumnUse use, size_t *count, Arena *memory);
/* Whether a row that starts with this text is the format's mark of the table's end. */
bool layout_ends_at(const TableLayout *layout, const char *text, size_t length);

/* find.c */

/* Looks at the rows that follow, and leaves them to be read again. `layout` starts as {0}. */
MUST_CHECK bool layout_find(Lines *lines, FormatHints hints, const Guidance *guidance,
                            TableLayout *layout, Context *context);

/* data_rows.c */

/* Moves to the next row of data. False at the end and on failure: see lines->failed. */
bool layout_next_row(const TableLayout *layout, Lines *lines, Context *context);
/* Refuses the row if it has `cells` cells and these are too few, or if `rest` holds more. */
MUST_CHECK bool layout_check_width(const TableLayout *layout, Lines *lines, size_t cells,
                                   Cursor rest, Context *context);
