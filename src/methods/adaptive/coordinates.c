#include "src/methods/adaptive/coordinates.h"

#include "src/base/parallel.h"
#include "src/numerics/product.h"
#include "src/numerics/vector.h"

#include <string.h>

/* A block's rows stay in the processor's nearest cache. */
enum { ROWS_PER_CHUNK = 512, ROWS_PER_BLOCK = 32 };

typedef struct {
    GeneCoordinates rows;
    const double *factors; /* the weights, or the matrix */
    size_t columns;
    double *results;
} RowTask;

static bool add_chunk_products(void *user_data, Chunk chunk) {
    const RowTask *task = user_data;
    size_t width = task->rows.width;
    AUTO_ARENA Arena scratch = {0};
    double *block = ARENA_NEW(&scratch, double, (ROWS_PER_BLOCK * width));
    for (size_t first = chunk.begin; block && first < chunk.end; first += ROWS_PER_BLOCK) {
        size_t count = min_size(ROWS_PER_BLOCK, chunk.end - first);
        for (size_t i = 0; i < count; i++) {
            const double *row = task->rows.values + (first + i) * width;
            double root = sqrt(task->factors[first + i]);
            for (size_t j = 0; j < width; j++)
                block[i * width + j] = root * row[j];
        }
        add_cross_product(block, count, width, task->results + chunk.index * width * width);
    }
    return block != NULL;
}

bool mean_cross_product(GeneCoordinates rows, const double *weights, double *mean,
                        Context *context) {
    size_t size = rows.width * rows.width, chunks = chunk_count(rows.count, ROWS_PER_CHUNK);
    AUTO_ARENA Arena scratch = {0};
    RowTask task = {rows, weights, .results = ARENA_NEW(&scratch, double, (chunks * size))};
    if (!allocated(context, &scratch) ||
        !parallel_for(rows.count, ROWS_PER_CHUNK, add_chunk_products, &task, context))
        return false;
    memset(mean, 0, size * sizeof *mean);
    for (size_t chunk = 0; chunk < chunks; chunk++)
        add_scaled(mean, task.results + chunk * size, 1 / (double)rows.count, size);
    mirror_lower_triangle(mean, rows.width);
    return true;
}

static bool square_chunk(void *user_data, Chunk chunk) {
    const RowTask *task = user_data;
    size_t width = task->rows.width, columns = task->columns;
    AUTO_ARENA Arena scratch = {0};
    double *block = ARENA_NEW(&scratch, double, (ROWS_PER_BLOCK * columns));
    for (size_t first = chunk.begin; block && first < chunk.end; first += ROWS_PER_BLOCK) {
        size_t count = min_size(ROWS_PER_BLOCK, chunk.end - first);
        multiply_rectangular(task->rows.values + first * width, count, width, task->factors,
                             columns, block);
        for (size_t i = 0; i < count; i++)
            task->results[first + i] = mean_of_squares(block + i * columns, columns);
    }
    return block != NULL;
}

bool mean_squares_along(GeneCoordinates rows, const double *matrix, size_t columns, double *squares,
                        Context *context) {
    return parallel_for(rows.count, ROWS_PER_CHUNK, square_chunk,
                        &(RowTask){rows, matrix, columns, squares}, context);
}
