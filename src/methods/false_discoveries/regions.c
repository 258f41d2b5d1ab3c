#include "src/methods/false_discoveries/regions.h"

#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

bool regions_check(Regions regions, Context *context) {
    if (regions.center > 0 && regions.center < fabs(regions.delta))
        return true;
    return fail(context, FAILURE_USAGE,
                "the centre (--center %g) must lie between 0 and the tail (--delta %g); narrow the "
                "centre or move the tail outward",
                regions.center, regions.delta);
}

double tail_depth(double z, Tail tail) {
    if (tail == TAIL_BOTH)
        return fabs(z);
    return tail == TAIL_LEFT ? -z : z;
}

RegionCounts regions_count(const ZValues *values, Regions regions) {
    RegionCounts counts = {0};
    for (size_t gene = 0; gene < values->gene_count; gene++) {
        counts.tail += tail_depth(values->z[gene], regions.tail) >= fabs(regions.delta);
        counts.center += fabs(values->z[gene]) <= regions.center;
    }
    return counts;
}

static double chance_beyond(double depth, Tail tail) {
    return (tail == TAIL_BOTH ? 2 : 1) * gsl_cdf_ugaussian_Q(depth);
}

double tail_probability(Regions regions) {
    return chance_beyond(fabs(regions.delta), regions.tail);
}

double center_probability(Regions regions) {
    return erf(regions.center / M_SQRT2);
}

bool tail_ranking_compute(const ZValues *values, Tail tail, TailRanking *ranking,
                          Context *context) {
    size_t count = values->gene_count;
    AUTO_ARENA Arena scratch = {0};
    double *depth = ARENA_NEW(&scratch, double, count);
    *ranking = (TailRanking){.order = ALLOCATE(context, size_t, count),
                             .ranks = ALLOCATE(context, double, count),
                             .p = ALLOCATE(context, double, count),
                             .q = ALLOCATE(context, double, count)};
    if (!allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < count; gene++) {
        if (gene % 16384 == 0 && !report_progress(context, gene, count))
            return false;
        depth[gene] = tail_depth(values->z[gene], tail);
        ranking->p[gene] = isnan(depth[gene]) ? NAN : chance_beyond(depth[gene], tail);
    }
    if (!order_descending(depth, count, ranking->order, context))
        return false;
    for (size_t i = 0; i < count; i++)
        ranking->ranks[ranking->order[i]] = i < values->tested ? (double)(i + 1) : NAN;
    return benjamini_hochberg(ranking->p, count, ranking->q, context);
}
