#include "src/methods/variance/classes.h"

#include "src/methods/variance/pairs.h"
#include "src/numerics/multiple_testing.h"

#include <math.h>
#include <string.h>

/* A cluster lives in the slot of its first leaf. */
typedef struct {
    size_t count;
    double *distances;
    size_t *node, *size; /* a size of 0 marks an empty slot */
} Clusters;

static double closest_pair(const Clusters *clusters, size_t *first, size_t *second) {
    double least = INFINITY;
    for (size_t a = 0; a < clusters->count; a++)
        for (size_t b = a + 1; clusters->size[a] > 0 && b < clusters->count; b++) {
            double distance = clusters->distances[pair_index(a, b, clusters->count)];
            if (clusters->size[b] > 0 && distance < least) {
                least = distance;
                *first = a;
                *second = b;
            }
        }
    return least;
}

static void join(const Clusters *clusters, size_t a, size_t b, Linkage linkage) {
    double share = (double)clusters->size[b] / (double)(clusters->size[a] + clusters->size[b]);
    for (size_t other = 0; other < clusters->count; other++) {
        if (other == a || other == b)
            continue;
        double *to_a = &clusters->distances[pair_index(a, other, clusters->count)];
        double to_b = clusters->distances[pair_index(b, other, clusters->count)];
        if (linkage == LINKAGE_AVERAGE)
            *to_a += share * (to_b - *to_a);
        else
            *to_a = linkage == LINKAGE_SINGLE ? fmin(*to_a, to_b) : fmax(*to_a, to_b);
    }
    clusters->size[a] += clusters->size[b];
    clusters->size[b] = 0;
}

/* `leaves` counts those under each node. From the root down, a node's place is its first leaf's. */
static void place_nodes(const VarianceTree *tree, const size_t *leaves) {
    size_t count = tree->count;
    for (size_t i = count - 1; i-- > 0;) {
        VarianceMerge merge = tree->merges[i];
        tree->position[merge.left] = tree->position[count + i];
        tree->position[merge.right] = tree->position[count + i] + (double)leaves[merge.left];
    }
    for (size_t leaf = 0; leaf < count; leaf++)
        tree->order[(size_t)tree->position[leaf]] = leaf;
    for (size_t i = 0; i + 1 < count; i++)
        tree->position[count + i] =
            (tree->position[tree->merges[i].left] + tree->position[tree->merges[i].right]) / 2;
}

bool variance_tree(const double *distances, size_t count, Linkage linkage, VarianceTree *tree,
                   Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Clusters clusters = {count, ARENA_NEW(&scratch, double, pair_count(count)),
                         ARENA_NEW(&scratch, size_t, count), ARENA_NEW(&scratch, size_t, count)};
    size_t *leaves = ARENA_NEW(&scratch, size_t, 2 * count);
    *tree = (VarianceTree){count, ALLOCATE(context, VarianceMerge, count),
                           ALLOCATE(context, size_t, count), ALLOCATE(context, double, 2 * count)};
    if (!allocated(context, &scratch))
        return false;
    memcpy(clusters.distances, distances, pair_count(count) * sizeof *distances);
    for (size_t leaf = 0; leaf < count; leaf++) {
        clusters.node[leaf] = leaf;
        leaves[leaf] = clusters.size[leaf] = 1;
    }
    for (size_t i = 0; i + 1 < count; i++) {
        if (!report_progress(context, i, count))
            return false;
        size_t a = 0, b = 0;
        double height = closest_pair(&clusters, &a, &b);
        tree->merges[i] = (VarianceMerge){clusters.node[a], clusters.node[b], height};
        join(&clusters, a, b, linkage);
        clusters.node[a] = count + i;
        leaves[count + i] = clusters.size[a];
    }
    place_nodes(tree, leaves);
    return true;
}

static void spread_class(VarianceClasses *classes, size_t count, double level, size_t *queue) {
    for (size_t next = 0, queued = 1; next < queued; next++)
        for (size_t other = 0; other < count; other++)
            if (classes->class_of[other] == 0 &&
                classes->adjusted[pair_index(queue[next], other, count)] > level) {
                classes->class_of[other] = classes->class_count;
                queue[queued++] = other;
            }
}

bool variance_classes(const double *p, size_t count, double level, VarianceClasses *classes,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *queue = ARENA_NEW(&scratch, size_t, count);
    *classes = (VarianceClasses){.p = p,
                                 .level = level,
                                 .adjusted = ALLOCATE(context, double, pair_count(count)),
                                 .class_of = ALLOCATE(context, size_t, count)};
    if (!allocated(context, &scratch) || !holm(p, pair_count(count), classes->adjusted, context))
        return false;
    for (size_t c = 0; c < count; c++)
        if (classes->class_of[c] == 0) {
            classes->class_of[c] = ++classes->class_count;
            queue[0] = c;
            spread_class(classes, count, level, queue);
        }
    for (size_t a = 0, pair = 0; a < count; a++)
        for (size_t b = a + 1; b < count; b++, pair++)
            if (classes->adjusted[pair] <= level) {
                classes->separated++;
                classes->chained += classes->class_of[a] == classes->class_of[b];
            }
    return true;
}

const char *compare_in_words(CompareBy by) {
    static const char *const WORDS[] = {"replicate or flip test", "flip test", "Wald test",
                                        "replicate test"};
    return WORDS[by];
}
