#include "src/numerics/null_space.h"

#include "src/numerics/vector.h"

static const double SMALLEST_PIVOT = 1e-9;

/* Clears the column below row `top`, with the best pivot there. False if there is none. */
static bool eliminate(double *matrix, size_t rows, size_t columns, size_t top, size_t column) {
    size_t best = top;
    for (size_t r = top; r < rows; r++)
        if (fabs(matrix[r * columns + column]) > fabs(matrix[best * columns + column]))
            best = r;
    if (top == rows || fabs(matrix[best * columns + column]) <= SMALLEST_PIVOT)
        return false;
    double *pivot = matrix + top * columns;
    for (size_t c = column; c < columns && best != top; c++) {
        double held = pivot[c];
        pivot[c] = matrix[best * columns + c];
        matrix[best * columns + c] = held;
    }
    for (double *row = pivot + columns; row < matrix + rows * columns; row += columns)
        if (row[column] != 0)
            add_scaled(row + column, pivot + column, -row[column] / pivot[column],
                       columns - column);
    return true;
}

bool null_space(double *matrix, size_t rows, size_t columns, NullSpace *space, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *pivots = ARENA_NEW(&scratch, size_t, columns), rank = 0;
    size_t *free_columns = ARENA_NEW(&scratch, size_t, columns), count = 0;
    if (!allocated(context, &scratch))
        return false;
    for (size_t c = 0; c < columns; c++) {
        if (eliminate(matrix, rows, columns, rank, c))
            pivots[rank++] = c;
        else
            free_columns[count++] = c;
    }
    *space = (NullSpace){count, ALLOCATE(context, double, (count * columns))};
    for (size_t i = 0; space->vectors && i < count; i++) {
        double *vector = space->vectors + i * columns;
        vector[free_columns[i]] = 1;
        for (size_t r = rank; r-- > 0;) {
            const double *row = matrix + r * columns;
            size_t c = pivots[r];
            if (c < free_columns[i])
                vector[c] = -dot(row + c + 1, vector + c + 1, columns - c - 1) / row[c];
        }
    }
    return allocated(context, NULL);
}
