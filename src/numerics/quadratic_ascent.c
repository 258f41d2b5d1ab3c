#include "src/numerics/quadratic_ascent.h"

#include <math.h>

enum { MOST_STEPS = 30 };
static const double SPACING = 1e-3;

typedef struct {
    PlanePoint centre;
    double value, slopes[2], bends[2], twist;
} Quadratic;

static bool survey(const Surface *surface, PlanePoint centre, Quadratic *shape, Context *context) {
    static const int stencil[STENCIL_POINTS][2] = {{0, 0}, {1, 0}, {2, 0}, {0, 1}, {0, 2}, {1, 1}};
    PlanePoint points[STENCIL_POINTS];
    double values[STENCIL_POINTS];
    for (size_t p = 0; p < STENCIL_POINTS; p++)
        for (size_t i = 0; i < 2; i++)
            points[p].at[i] = centre.at[i] + SPACING * stencil[p][i];
    if (!surface->evaluate(surface->user_data, points, values, context))
        return false;
    *shape = (Quadratic){centre, .value = values[0]};
    for (size_t i = 0; i < 2; i++) {
        double near = values[1 + 2 * i] - values[0], far = values[2 + 2 * i] - values[0];
        shape->slopes[i] = (4 * near - far) / (2 * SPACING);
        shape->bends[i] = (far - 2 * near) / (SPACING * SPACING);
    }
    shape->twist = (values[5] - values[1] - values[3] + values[0]) / (SPACING * SPACING);
    return true;
}

static double gain_at(const Quadratic *shape, PlanePoint point) {
    double x = point.at[0] - shape->centre.at[0], y = point.at[1] - shape->centre.at[1];
    return x * (shape->slopes[0] + x * shape->bends[0] / 2) +
           y * (shape->slopes[1] + y * shape->bends[1] / 2) + x * y * shape->twist;
}

/* The best point of a box is its summit, the summit of an edge, or a corner. */
static PlanePoint best_within(const Quadratic *shape, PlanePoint low, PlanePoint high) {
    const double *slopes = shape->slopes, *bends = shape->bends, *centre = shape->centre.at;
    double determinant = bends[0] * bends[1] - shape->twist * shape->twist;
    PlanePoint candidates[9] = {
        {{centre[0] + (shape->twist * slopes[1] - bends[1] * slopes[0]) / determinant,
          centre[1] + (shape->twist * slopes[0] - bends[0] * slopes[1]) / determinant}},
        low,
        high,
        {{low.at[0], high.at[1]}},
        {{high.at[0], low.at[1]}}};
    for (size_t edge = 0; edge < 4; edge++) {
        size_t held = edge / 2, moved = 1 - held;
        double *at = candidates[5 + edge].at;
        at[held] = (edge % 2 ? high : low).at[held];
        at[moved] = centre[moved] -
                    (slopes[moved] + shape->twist * (at[held] - centre[held])) / bends[moved];
    }
    PlanePoint best = shape->centre;
    for (size_t c = 0; c < COUNT_OF(candidates); c++) {
        for (size_t i = 0; i < 2; i++)
            candidates[c].at[i] = fmin(fmax(candidates[c].at[i], low.at[i]), high.at[i]);
        if (gain_at(shape, candidates[c]) > gain_at(shape, best))
            best = candidates[c];
    }
    return best;
}

bool quadratic_ascent(const Surface *surface, PlanePoint *point, Context *context) {
    Quadratic here, next;
    if (!survey(surface, *point, &here, context))
        return false;
    double radius = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
        PlanePoint low, high;
        for (size_t i = 0; i < 2; i++) {
            low.at[i] = fmax(surface->low.at[i], here.centre.at[i] - radius);
            high.at[i] = fmin(surface->high.at[i], here.centre.at[i] + radius);
        }
        *point = best_within(&here, low, high);
        if (gain_at(&here, *point) < surface->tolerance)
            return true;
        if (!survey(surface, *point, &next, context))
            return false;
        if (next.value > here.value)
            here = next;
        else
            radius /= 3;
    }
    *point = here.centre;
    return true;
}
