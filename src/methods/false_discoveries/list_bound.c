#include "src/methods/false_discoveries/list_bound.h"

#include <math.h>

/* No fit is sought further out. F only shrinks with depth, so stopping here errs on the safe side.
 */
static const double DEEPEST = 5;
/* A tail that touches the centre would make F a function of C. */
static const double LEAST_GAP = 0.1;

typedef struct {
    const ZValues *values;
    const TailRanking *ranking;
    BoundSettings settings;
    Estimator estimator;
    size_t center_count;
    ListBound *bound;
} BoundSearch;

static double depth_at(const BoundSearch *search, size_t rank) {
    return tail_depth(search->values->z[search->ranking->order[rank]], search->settings.tail);
}

/* Records the list in the bound if it meets it. */
static bool try_size(const BoundSearch *search, size_t size, bool *met, Context *context) {
    BoundSettings settings = search->settings;
    double depth = depth_at(search, size - 1);
    /* No δ parts genes that tie. */
    while (size < search->values->tested && depth_at(search, size) == depth)
        size++;
    CountSetting setting = {search->values->tested,
                            search->center_count,
                            (Regions){fmin(depth, DEEPEST), settings.center, settings.tail},
                            settings.alpha,
                            settings.extent,
                            settings.null};
    AUTO_CONTEXT Context trial = {.job = context->job};
    FalseCount estimate;
    if (!false_count_estimate(setting, search->estimator, &estimate, &trial))
        return fail_like(context, &trial);
    /* The product may round to just above the whole number that it is. */
    double chance = false_count_at_least(&estimate, settings.gamma * (double)size * (1 - 1e-12));
    ListBound *bound = search->bound;
    bound->tried++;
    bound->unsound += estimate.status != ESTIMATE_SOUND;
    *met = chance <= settings.lambda;
    if (*met)
        *bound = (ListBound){size, depth, chance, bound->tried, bound->unsound};
    return true;
}

bool list_bound_find(const ZValues *values, const TailRanking *ranking, BoundSettings settings,
                     Estimator estimator, ListBound *bound, Context *context) {
    *bound = (ListBound){.depth = NAN, .chance = NAN};
    RegionCounts widest = regions_count(
        values, (Regions){settings.center + LEAST_GAP, settings.center, settings.tail});
    BoundSearch search = {values, ranking, settings, estimator, widest.center, bound};
    size_t too_long = widest.tail + 1, size = widest.tail;
    bool met = false;
    while (size > 0) {
        if (!report_progress(context, widest.tail - size, widest.tail) ||
            !try_size(&search, size, &met, context))
            return false;
        if (met)
            break;
        too_long = size;
        size = size * 4 / 5;
    }
    while (size > 0 && size + 1 < too_long) {
        size_t middle = (size + too_long) / 2;
        if (!try_size(&search, middle, &met, context))
            return false;
        if (met)
            size = middle;
        else
            too_long = middle;
    }
    return true;
}

bool lists_are_supported(const ListBound *bounds) {
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++)
        if (!list_is_supported(bounds, e))
            return false;
    return true;
}
