#include "src/methods/patterns/group_count.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

enum {
    SHAPES_FOR_A_GROUP = 3,
    FEWEST_JUDGED = 10,
    MOST_SLICES = 8,
    NEIGHBOURS = 3,
    SHAPES_FOR_A_STRAY = 10,
    CLOUDS = 5,
    SHAPES_IN_A_MIX = 16,
    SAMPLE_STREAM = 1000, /* past those of the k-means starts */
    FIRST_CLOUD_STREAM,
};

static const double NEAR_BEST_SILHOUETTE = 0.05, NEAR_BEST_FIT = 0.1, MOST_FIT_LOST = 0.15;
/* Clear groups fall short of a silhouette of 1 by at most this share of what any cloud does. */
static const double SHORTFALL_OF_CLOUD = 0.75;
/* A stray is this many times as isolated as the median shape. */
static const double STRAY_ISOLATION = 4;
static const double ROUNDING = 1e-9;

/* The mean distance to a group's members follows from their sum, so no pair is visited. */
static double silhouette_of(Shapes shapes, size_t index, const ShapeGroups *groups,
                            const double *sums) {
    size_t own = groups->group[index];
    if (groups->sizes[own] < 2)
        return 0;
    double within = 0, nearest = INFINITY;
    for (size_t group = 0; group < groups->count; group++) {
        double size = (double)groups->sizes[group];
        double total =
            size - dot(sums + group * shapes.length, shape_at(shapes, index), shapes.length);
        if (group == own)
            within = fmax(total, 0) / (size - 1);
        else
            nearest = fmin(nearest, total / size);
    }
    return (nearest - within) / fmax(fmax(nearest, within), ROUNDING);
}

bool score_groups(Shapes shapes, const ShapeGroups *groups, GroupScore *score, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t length = shapes.length;
    double *sums = ARENA_NEW(&scratch, double, groups->count *length);
    double *whole = ARENA_NEW(&scratch, double, length);
    if (!allocated(context, &scratch))
        return false;
    double count = (double)shapes.count, group_count = (double)groups->count;
    *score = (GroupScore){0, NAN, NAN};
    for (size_t i = 0; i < shapes.count; i++) {
        add_scaled(sums + groups->group[i] * length, shape_at(shapes, i), 1, length);
        score->fit += groups->similarity[i] / count;
    }
    if (groups->count < 2)
        return true;
    double explained = 0;
    for (size_t group = 0; group < groups->count; group++) {
        const double *sum = sums + group * length;
        add_scaled(whole, sum, 1, length);
        explained += dot(sum, sum, length) / (double)groups->sizes[group];
    }
    double between = explained - dot(whole, whole, length) / count, within = count - explained;
    score->variance_ratio = within > ROUNDING * count
                                ? between / (group_count - 1) / (within / (count - group_count))
                                : INFINITY;
    score->silhouette = 0;
    for (size_t i = 0; i < shapes.count; i++)
        score->silhouette += silhouette_of(shapes, i, groups, sums) / count;
    return true;
}

typedef struct {
    Shapes shapes;
    size_t wanted;
    GroupScore score;
    size_t found;
} Cut;

typedef struct {
    Cut *cuts;
    uint64_t seed;
} CutTask;

static bool cut_chunk(void *user_data, Chunk chunk) {
    const CutTask *task = user_data;
    Cut *cut = &task->cuts[chunk.index];
    AUTO_CONTEXT Context own = {0};
    ShapeGroups groups;
    if (!group_shapes(cut->shapes, cut->wanted, task->seed, &groups, &own))
        return false;
    cut->found = groups.count;
    return score_groups(cut->shapes, &groups, &cut->score, &own);
}

static bool make_cuts(Cut *cuts, size_t count, uint64_t seed, Context *context) {
    return parallel_for(count, 1, cut_chunk, &(CutTask){cuts, seed}, context);
}

static Shapes sample_of(Shapes shapes, uint64_t seed, Arena *memory) {
    if (shapes.count <= MOST_SHAPES_SCORED)
        return shapes;
    double *rows = ARENA_NEW(memory, double, MOST_SHAPES_SCORED *shapes.length);
    Random random;
    gsl_rng *generator = random_start(&random, seed, SAMPLE_STREAM);
    for (size_t i = 0, taken = 0; rows && taken < MOST_SHAPES_SCORED; i++)
        if (gsl_rng_uniform_int(generator, shapes.count - i) < MOST_SHAPES_SCORED - taken)
            memcpy(rows + taken++ * shapes.length, shape_at(shapes, i),
                   shapes.length * sizeof *rows);
    return (Shapes){rows, MOST_SHAPES_SCORED, shapes.length};
}

/* The distance to the shape's NEIGHBOURS-th nearest. */
static double isolation_of(Shapes shapes, size_t index) {
    double nearest[NEIGHBOURS];
    for (size_t i = 0; i < NEIGHBOURS; i++)
        nearest[i] = INFINITY;
    for (size_t other = 0; other < shapes.count; other++) {
        double distance = 1 - dot(shape_at(shapes, index), shape_at(shapes, other), shapes.length);
        if (other == index || distance >= nearest[NEIGHBOURS - 1])
            continue;
        size_t place = NEIGHBOURS - 1;
        for (; place > 0 && nearest[place - 1] > distance; place--)
            nearest[place] = nearest[place - 1];
        nearest[place] = distance;
    }
    return nearest[NEIGHBOURS - 1];
}

/* The few false genes of any list have random shapes, and would earn groups of their own. */
static Shapes without_strays(Shapes shapes, Arena *memory) {
    double *isolation = ARENA_NEW(memory, double, shapes.count);
    double *scratch = ARENA_NEW(memory, double, shapes.count);
    double *rows = ARENA_NEW(memory, double, shapes.count *shapes.length);
    if (memory->failed || shapes.count < FEWEST_JUDGED)
        return shapes;
    for (size_t i = 0; i < shapes.count; i++)
        isolation[i] = isolation_of(shapes, i);
    size_t last_kept = shapes.count - 1 - shapes.count / SHAPES_FOR_A_STRAY, kept = 0;
    double median = value_at_rank(isolation, shapes.count, shapes.count / 2, scratch);
    double limit = fmax(value_at_rank(isolation, shapes.count, last_kept, scratch),
                        STRAY_ISOLATION * median + ROUNDING);
    for (size_t i = 0; i < shapes.count; i++)
        if (isolation[i] <= limit)
            memcpy(rows + kept++ * shapes.length, shape_at(shapes, i),
                   shapes.length * sizeof *rows);
    return (Shapes){rows, kept, shapes.length};
}

/* As many shapes with no gaps among them: near-normal draws of the same mean and covariance, scaled
 * to length 1. Mixing the shapes' own deviations gives these with no matrix to factorise. */
static Shapes cloud_like(Shapes shapes, gsl_rng *random, Arena *memory) {
    size_t length = shapes.length;
    double *rows = ARENA_NEW(memory, double, shapes.count *length);
    double *mean = ARENA_NEW(memory, double, length);
    for (size_t i = 0; mean && i < shapes.count; i++)
        add_scaled(mean, shape_at(shapes, i), 1 / (double)shapes.count, length);
    for (size_t i = 0; rows && mean && i < shapes.count; i++) {
        double *row = rows + i * length, weight_of_mean = 1;
        for (size_t part = 0; part < SHAPES_IN_A_MIX; part++) {
            double weight = gsl_ran_ugaussian(random) / sqrt(SHAPES_IN_A_MIX);
            add_scaled(row, shape_at(shapes, gsl_rng_uniform_int(random, shapes.count)), weight,
                       length);
            weight_of_mean -= weight;
        }
        add_scaled(row, mean, weight_of_mean, length);
        double norm = sqrt(dot(row, row, length));
        for (size_t j = 0; j < length; j++)
            row[j] /= norm;
    }
    return without_strays((Shapes){rows, shapes.count, length}, memory);
}

/* k-means cuts any cloud into groups, and how good these look depends on the number of times. */
static bool beats_clouds(Shapes shapes, const GroupCount *count, uint64_t seed, bool *beats,
                         Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Cut cuts[CLOUDS];
    for (size_t i = 0; i < CLOUDS; i++) {
        Random random;
        gsl_rng *generator = random_start(&random, seed, FIRST_CLOUD_STREAM + i);
        cuts[i] = (Cut){cloud_like(shapes, generator, &scratch), .wanted = count->chosen};
    }
    if (!allocated(context, &scratch) || !make_cuts(cuts, CLOUDS, seed, context))
        return false;
    double best = -1;
    for (size_t i = 0; i < CLOUDS; i++)
        best = fmax(best, cuts[i].score.silhouette);
    *beats = 1 - count->scores[count->chosen - 1].silhouette <=
             SHORTFALL_OF_CLOUD * (1 - best) + ROUNDING;
    return true;
}

static size_t fewest_that_fit(const GroupCount *count, double margin) {
    double enough = count->scores[count->tried - 1].fit - margin;
    size_t groups = 1;
    while (count->scores[groups - 1].fit < enough)
        groups++;
    return groups;
}

/* Alone, the silhouette joins groups that are near each other, and with few times the variance
 * ratio rises without end. Both like a cut into rising and falling that describes few genes. */
static size_t best_separated(const GroupCount *count) {
    size_t first = max_size(fewest_that_fit(count, MOST_FIT_LOST) - 1, 1), best = 0;
    double widest = -1;
    for (size_t i = first; i < count->tried; i++)
        widest = fmax(widest, count->scores[i].silhouette);
    for (size_t i = first; i < count->tried; i++)
        if (count->scores[i].silhouette >= widest - NEAR_BEST_SILHOUETTE &&
            (best == 0 || count->scores[i].variance_ratio > count->scores[best].variance_ratio))
            best = i;
    return best + 1;
}

bool count_groups(Shapes shapes, uint64_t seed, GroupCount *count, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    bool is_judged = shapes.count >= FEWEST_JUDGED, is_clear = false;
    shapes = without_strays(sample_of(shapes, seed, &scratch), &scratch);
    *count = (GroupCount){.scored = shapes.count, .chosen = 1, .clarity = GROUPS_TOO_FEW};
    if (shapes.count == 0)
        return true;
    size_t most = min_size(max_size(shapes.count / SHAPES_FOR_A_GROUP, 1), MOST_GROUPS_TRIED);
    Cut cuts[MOST_GROUPS_TRIED];
    for (size_t i = 0; i < most; i++)
        cuts[i] = (Cut){shapes, .wanted = i + 1};
    if (!allocated(context, &scratch) || !make_cuts(cuts, most, seed, context))
        return false;
    for (; count->tried < most && cuts[count->tried].found > count->tried; count->tried++)
        count->scores[count->tried] = cuts[count->tried].score;

    count->chosen = best_separated(count);
    if (is_judged && count->chosen > 1 && !beats_clouds(shapes, count, seed, &is_clear, context))
        return false;
    if (!is_clear) {
        count->chosen = min_size(fewest_that_fit(count, NEAR_BEST_FIT), MOST_SLICES);
        if (is_judged)
            count->clarity = count->chosen == 1 ? GROUPS_ONE_SHAPE : GROUPS_BLENDED;
        return true;
    }
    ShapeGroups groups;
    if (!group_shapes(shapes, count->chosen, seed, &groups, context))
        return false;
    count->clarity = GROUPS_CLEAR;
    count->centres = (Shapes){groups.centres, groups.count, shapes.length};
    return true;
}

const char *clarity_name(Clarity clarity) {
    static const char *const names[] = {"clear", "one shape", "blended", "too few"};
    return names[clarity];
}
