#include "src/methods/patterns/groups.h"

#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { STARTS = 10, MOST_ROUNDS = 100, SHAPES_BETWEEN_CHECKS = 1024 };

/* Shapes nearer than this to a similarity of 1 are the same shape. */
static const double SAME_SHAPE = 1e-12;

static ShapeGroups new_groups(Shapes shapes, size_t count, Arena *memory) {
    return (ShapeGroups){.group = ARENA_NEW(memory, size_t, shapes.count),
                         .similarity = ARENA_NEW(memory, double, shapes.count),
                         .sizes = ARENA_NEW(memory, size_t, count),
                         .centres = ARENA_NEW(memory, double, count *shapes.length)};
}

/* For unit vectors, half the squared distance. */
static double distance_of(double similarity) {
    return 1 - similarity > SAME_SHAPE ? 1 - similarity : 0;
}

/* Each new centre is a shape drawn by its squared distance from the centres so far. */
static bool choose_centres(Shapes shapes, size_t wanted, gsl_rng *random, ShapeGroups *groups,
                           size_t start, Context *context) {
    size_t chosen = gsl_rng_uniform_int(random, shapes.count);
    for (groups->count = 0; groups->count < wanted && chosen != NO_INDEX; groups->count++) {
        double *centre = groups->centres + groups->count * shapes.length, total = 0;
        memcpy(centre, shape_at(shapes, chosen), shapes.length * sizeof *centre);
        for (size_t i = 0; i < shapes.count; i++) {
            double similarity = dot(shape_at(shapes, i), centre, shapes.length);
            if (groups->count == 0 || similarity > groups->similarity[i])
                groups->similarity[i] = similarity;
            total += distance_of(groups->similarity[i]);
        }
        double remaining = total * gsl_rng_uniform(random);
        chosen = NO_INDEX;
        for (size_t i = 0; i < shapes.count && remaining >= 0; i++)
            if (distance_of(groups->similarity[i]) > 0) {
                chosen = i;
                remaining -= distance_of(groups->similarity[i]);
            }
        if (!report_progress(context, start, STARTS))
            return false;
    }
    return true;
}

/* Moves a shape to its nearest centre, and says whether that is a new one. */
static bool assign(Shapes shapes, size_t index, ShapeGroups *groups) {
    size_t before = groups->group[index];
    groups->similarity[index] = -INFINITY;
    for (size_t group = 0; group < groups->count; group++) {
        double similarity =
            dot(shape_at(shapes, index), groups->centres + group * shapes.length, shapes.length);
        if (similarity > groups->similarity[index]) {
            groups->similarity[index] = similarity;
            groups->group[index] = group;
        }
    }
    return groups->group[index] != before;
}

static void move_centres(Shapes shapes, ShapeGroups *groups) {
    size_t length = shapes.length;
    memset(groups->centres, 0, groups->count * length * sizeof(double));
    for (size_t i = 0; i < shapes.count; i++)
        add_scaled(groups->centres + groups->group[i] * length, shape_at(shapes, i), 1, length);
    for (size_t group = 0; group < groups->count; group++) {
        double *centre = groups->centres + group * length, norm = sqrt(dot(centre, centre, length));
        for (size_t i = 0; norm > 0 && i < length; i++)
            centre[i] /= norm;
    }
}

static bool refine(Shapes shapes, ShapeGroups *groups, size_t start, Context *context) {
    for (size_t round = 0;; round++) {
        bool moved = round == 0;
        for (size_t i = 0; i < shapes.count; i++) {
            moved |= assign(shapes, i, groups);
            if (i % SHAPES_BETWEEN_CHECKS == 0 && !report_progress(context, start, STARTS))
                return false;
        }
        if (!moved || round == MOST_ROUNDS)
            return true;
        move_centres(shapes, groups);
    }
}

/* Copies the groups that have members, in their final order. */
static bool renumber(Shapes shapes, const ShapeGroups *found, ShapeGroups *groups,
                     Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *keys = ARENA_NEW(&scratch, double, found->count);
    size_t *order = ARENA_NEW(&scratch, size_t, found->count);
    size_t *numbers = ARENA_NEW(&scratch, size_t, found->count);
    if (!allocated(context, &scratch))
        return false;
    /* A key is the size, less a fraction that grows with the first member's index. */
    for (size_t i = 0; i < shapes.count; i++)
        keys[found->group[i]] +=
            keys[found->group[i]] > 0 ? 1 : 1 - (double)i / (double)shapes.count;
    if (!order_descending(keys, found->count, order, context))
        return false;
    for (; groups->count < found->count && keys[order[groups->count]] > 0; groups->count++) {
        numbers[order[groups->count]] = groups->count;
        memcpy(groups->centres + groups->count * shapes.length,
               found->centres + order[groups->count] * shapes.length,
               shapes.length * sizeof(double));
    }
    for (size_t i = 0; i < shapes.count; i++) {
        groups->group[i] = numbers[found->group[i]];
        groups->similarity[i] = fmin(found->similarity[i], 1);
        groups->sizes[groups->group[i]]++;
    }
    return true;
}

bool group_shapes(Shapes shapes, size_t wanted, uint64_t seed, ShapeGroups *groups,
                  Context *context) {
    AUTO_ARENA Arena scratch = {0};
    wanted = min_size(max_size(wanted, 1), shapes.count);
    *groups = new_groups(shapes, wanted, &context->memory);
    ShapeGroups best = new_groups(shapes, wanted, &scratch),
                trial = new_groups(shapes, wanted, &scratch);
    if (!allocated(context, &scratch))
        return false;
    double best_total = -INFINITY;
    for (size_t start = 0; start < STARTS && shapes.count > 0; start++) {
        Random random;
        if (!choose_centres(shapes, wanted, random_start(&random, seed, start), &trial, start,
                            context) ||
            !refine(shapes, &trial, start, context))
            return false;
        double total = 0;
        for (size_t i = 0; i < shapes.count; i++)
            total += trial.similarity[i];
        if (total > best_total) {
            ShapeGroups beaten = best;
            best = trial;
            trial = beaten;
            best_total = total;
        }
    }
    return renumber(shapes, &best, groups, context);
}

bool group_around(Shapes shapes, Shapes centres, ShapeGroups *groups, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    *groups = new_groups(shapes, centres.count, &context->memory);
    ShapeGroups found = new_groups(shapes, centres.count, &scratch);
    if (!allocated(context, &scratch))
        return false;
    found.count = centres.count;
    memcpy(found.centres, centres.rows, centres.count * centres.length * sizeof(double));
    for (size_t i = 0; i < shapes.count; i++) {
        assign(shapes, i, &found);
        if (i % SHAPES_BETWEEN_CHECKS == 0 && !report_progress(context, i, shapes.count))
            return false;
    }
    return renumber(shapes, &found, groups, context);
}
