/* Groups of like shapes, by spherical k-means from several seeded k-means++ starts. */
#pragma once

#include "src/base/context.h"

typedef struct {
    const double *rows; /* each of length 1 */
    size_t count, length;
} Shapes;

static inline const double *shape_at(Shapes shapes, size_t index) {
    return shapes.rows + index * shapes.length;
}

/* Groups are numbered from the largest, ties by their first member. None is empty. */
typedef struct {
    size_t count;       /* fewer than were asked for where there are fewer distinct shapes */
    size_t *group;      /* of each shape */
    double *similarity; /* of each shape to its group's centre */
    size_t *sizes;
    double *centres; /* a shape for each group */
} ShapeGroups;

MUST_CHECK bool group_shapes(Shapes shapes, size_t wanted, uint64_t seed, ShapeGroups *groups,
                             Context *context);

/* Puts each shape with the nearest of these centres, which stay where they are. */
MUST_CHECK bool group_around(Shapes shapes, Shapes centres, ShapeGroups *groups, Context *context);
