/* Contours by marching squares. They become plain lines, so both renderers draw the same curves. */
#include "plots/description/figure.h"

#include <math.h>

/* A contour crosses the edges between neighbouring nodes of the grid. Edge 2n runs from node n to
 * the next column, and edge 2n + 1 to the next row. */
typedef struct {
    size_t neighbours[2]; /* the crossed edges that the contour goes on to */
    unsigned char degree;
    bool traced;
} Crossing;

typedef struct {
    const double *x, *y;
    ValueGrid grid;
    double level;
    Crossing *crossings;
    double *path_x, *path_y;
    size_t path_length;
} Tracer;

static void join(Tracer *tracer, size_t edge, size_t other) {
    Crossing *a = &tracer->crossings[edge], *b = &tracer->crossings[other];
    a->neighbours[a->degree++] = other;
    b->neighbours[b->degree++] = edge;
}

static void cross_square(Tracer *tracer, size_t node) {
    size_t columns = tracer->grid.column_count;
    /* Round the square: side i runs from corner i to corner i + 1. */
    const size_t corners[] = {node, node + 1, node + 1 + columns, node + columns};
    const size_t sides[] = {2 * node, 2 * (node + 1) + 1, 2 * (node + columns), 2 * node + 1};
    const double *values = tracer->grid.values;
    size_t crossed[4], count = 0;
    double mean = 0;
    for (size_t i = 0; i < 4; i++) {
        mean += values[corners[i]] / 4;
        if ((values[corners[i]] > tracer->level) != (values[corners[(i + 1) % 4]] > tracer->level))
            crossed[count++] = sides[i];
    }
    if (!isfinite(mean))
        return;
    /* At a saddle, the corners that agree with the centre stay connected. */
    size_t turn = count == 4 && (mean > tracer->level) != (values[node] > tracer->level);
    for (size_t i = 0; i + 1 < count; i += 2)
        join(tracer, crossed[i + turn], crossed[(i + 1 + turn) % count]);
}

static void add_point(Tracer *tracer, double x, double y) {
    tracer->path_x[tracer->path_length] = x;
    tracer->path_y[tracer->path_length++] = y;
}

static void add_crossing(Tracer *tracer, size_t edge) {
    size_t columns = tracer->grid.column_count;
    size_t from = edge / 2, to = from + (edge % 2 ? columns : 1);
    const double *values = tracer->grid.values, *x = tracer->x, *y = tracer->y;
    double share = (tracer->level - values[from]) / (values[to] - values[from]);
    add_point(tracer, x[from % columns] + share * (x[to % columns] - x[from % columns]),
              y[from / columns] + share * (y[to / columns] - y[from / columns]));
}

static void trace_from(Tracer *tracer, size_t start) {
    for (size_t edge = start; edge != NO_INDEX;) {
        Crossing *crossing = &tracer->crossings[edge];
        crossing->traced = true;
        add_crossing(tracer, edge);
        edge = NO_INDEX;
        for (size_t i = 0; i < crossing->degree; i++)
            if (!tracer->crossings[crossing->neighbours[i]].traced)
                edge = crossing->neighbours[i];
    }
    if (tracer->crossings[start].degree == 2)
        add_crossing(tracer, start);
    add_point(tracer, NAN, NAN);
}

static void trace_level(Tracer *tracer, size_t edge_count) {
    for (size_t edge = 0; edge < edge_count; edge++)
        tracer->crossings[edge] = (Crossing){0};
    tracer->path_length = 0;
    for (size_t row = 0; row + 1 < tracer->grid.row_count; row++)
        for (size_t column = 0; column + 1 < tracer->grid.column_count; column++)
            cross_square(tracer, row * tracer->grid.column_count + column);
    /* Open curves first, from their ends; what is left are loops. */
    for (int degree = 1; degree <= 2; degree++)
        for (size_t edge = 0; edge < edge_count; edge++)
            if (tracer->crossings[edge].degree == degree && !tracer->crossings[edge].traced)
                trace_from(tracer, edge);
}

void panel_contours(Panel *panel, const double *x, const double *y, ValueGrid grid,
                    const double *levels, size_t level_count, Style style) {
    if (!panel)
        return;
    AUTO_ARENA Arena scratch = {0};
    size_t edge_count = 2 * grid.row_count * grid.column_count;
    /* A curve has two crossings or more, and two more points at most. */
    Tracer tracer = {.x = x,
                     .y = y,
                     .grid = grid,
                     .crossings = ARENA_NEW(&scratch, Crossing, edge_count),
                     .path_x = ARENA_NEW(&scratch, double, 2 * edge_count),
                     .path_y = ARENA_NEW(&scratch, double, 2 * edge_count)};
    if (scratch.failed) {
        panel->memory->failed = true;
        return;
    }
    for (size_t i = 0; i < level_count; i++) {
        tracer.level = levels[i];
        trace_level(&tracer, edge_count);
        panel_line(panel, tracer.path_x, tracer.path_y, tracer.path_length, style);
    }
}
