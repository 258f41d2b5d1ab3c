/* A column of the sample sheet as a variable: a factor with levels, or a measurement with numbers.
 */
#pragma once

#include "src/base/arena.h"
#include "src/formats/table.h"

typedef enum { TYPE_FACTOR, TYPE_MEASUREMENT, COLUMN_TYPE_COUNT } ColumnType;

typedef enum {
    CELL_USABLE,
    CELL_GAP, /* empty, or a missing mark */
    CELL_BAD, /* a spreadsheet's error or, in a measurement, other text such as "<0.5" */
} CellState;

/* It is read as both types, since the user may overrule the column's. */
typedef struct {
    const char *text;
    size_t level;  /* equal texts share one; numbered as they first occur */
    double number; /* NaN unless it is usable in a measurement */
    CellState state_as[COLUMN_TYPE_COUNT];
} TypedCell;

typedef struct {
    ColumnType type;
    bool is_ambiguous; /* its numbers could as well be of the other type */
    bool has_labels;   /* by its name, whatever it holds */
    bool is_batch;     /* likewise */
    const TypedCell *cells;
    size_t level_count; /* of all its texts, usable or not */
} TypedColumn;

/* Rows of the sheet among which groups may have been numbered 1, 2, 3. */
typedef struct {
    size_t *rows;
    size_t count;
} RowSet;

/* Borrows the column's `row_count` texts. The first set has a row for each of the table's samples,
 * and the others may show that its whole numbers are labels. A lack of memory shows in the arena.
 */
TypedColumn typed_column_read(Annotation column, size_t row_count, const RowSet *sets,
                              size_t set_count, Arena *memory);

static inline CellState cell_state(const TypedColumn *column, size_t row) {
    return column->cells[row].state_as[column->type];
}
