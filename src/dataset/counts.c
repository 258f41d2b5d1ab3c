#include "src/dataset/counts.h"

#include "src/base/parallel.h"
#include "src/dataset/expressed.h"
#include "src/dataset/spike_ins.h"
#include "src/dataset/tmm.h"
#include "src/design/grid.h"
#include "src/numerics/order.h"

#include <math.h>

#define PRIOR_COUNT 2.0 /* edgeR's */

/* Beyond this ratio between the groups' median libraries, depth follows the design. */
static const double MOST_EVEN_DEPTHS = 3;

/* With fewer reads in a group no offset helps: in real replicates, thinned, tens of false genes
 * came at 1 read and below, and next to none at 1.6. The remedy aims at twice this. */
static const double FEWEST_READS = 1.25;

enum { CHUNK_VALUES = 65536 };

typedef struct {
    const Dataset *data;
    const bool *has_failed;
    double *sizes; /* times their factors */
    double mean_size;
    double *values;
} Counts;

/* The failed libraries have no part in the means, so the others get what they would without them.
 */
static void centre_factors(Counts *counts, double *factors) {
    const Dataset *data = counts->data;
    double sound = 0, mean_log = 0;
    for (size_t s = 0; s < data->sample_count; s++)
        sound += !counts->has_failed[s];
    for (size_t s = 0; s < data->sample_count; s++)
        mean_log += counts->has_failed[s] ? 0 : log(factors[s]) / sound;
    for (size_t s = 0; s < data->sample_count; s++) {
        factors[s] /= exp(mean_log);
        counts->sizes[s] = data->library_sizes[s] * factors[s];
        counts->mean_size += counts->has_failed[s] ? 0 : counts->sizes[s] / sound;
    }
}

/* A failed library is a mishap, unless all of its replicates are as small. NaN for none. */
static double group_depth(const Counts *counts, size_t group, double *scratch) {
    size_t members = 0, sound = 0, count = 0;
    const Dataset *data = counts->data;
    for (size_t s = 0; s < data->sample_count; s++) {
        members += sample_group(data, s) == group;
        sound += sample_group(data, s) == group && !counts->has_failed[s];
    }
    for (size_t s = 0; s < data->sample_count; s++)
        if (sample_group(data, s) == group && (!counts->has_failed[s] || (!sound && members > 1)))
            scratch[count++] = counts->sizes[s];
    return median_in_place(scratch, count);
}

/* The least of the groups' median libraries, and the largest over that. */
typedef struct {
    double least, ratio;
} Depths;

static Depths group_depths(const Counts *counts, Arena *scratch) {
    const Dataset *data = counts->data;
    double *room = ARENA_NEW(scratch, double, data->sample_count), least = INFINITY, most = 0;
    bool *is_done = ARENA_NEW(scratch, bool, data->condition_count * data->time_count);
    for (size_t s = 0; room && is_done && s < data->sample_count; s++) {
        size_t group = sample_group(data, s);
        double depth = is_done[group] ? NAN : group_depth(counts, group, room);
        is_done[group] = true;
        least = fmin(least, depth);
        most = fmax(most, depth);
    }
    return (Depths){least, most / least};
}

/* The log of a small count is biased, the more so in a shallow library. Adding ½ takes most of that
 * away. */
static double choose_offset(double ratio, double asked, Context *context) {
    if (!(ratio > MOST_EVEN_DEPTHS))
        return isnan(asked) ? 0 : asked;
    if (isnan(asked))
        add_notice(context,
                   "--count-offset auto chose 0.5: the groups' median libraries differ %s-fold, so "
                   "½ is added to each count, lest depth pass for change",
                   number_short(ratio, 2).text);
    else if (asked == 0)
        add_warning(context,
                    "the groups' median libraries differ %s-fold, so genes with few reads may seem "
                    "to change with depth; use --count-offset auto",
                    number_short(ratio, 2).text);
    return isnan(asked) ? 0.5 : asked;
}

/* Where the filter lets through genes that the shallowest group can hardly see. */
static void check_shallowest(const Counts *counts, Depths depths, Context *context) {
    const Dataset *data = counts->data;
    double at_filter = data->counting.least_per_million * depths.least / 1e6, all_reads = 0;
    if (!(depths.ratio > MOST_EVEN_DEPTHS) || at_filter >= FEWEST_READS)
        return;
    for (size_t s = 0; s < data->sample_count; s++)
        all_reads += counts->sizes[s];
    size_t faint = 0;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        double reads = 0;
        for (size_t s = 0; s < data->sample_count; s++)
            reads += fmax(raw_value(data, data->table_rows[gene], s), 0);
        faint += reads / all_reads * depths.least < FEWEST_READS;
    }
    if (100 * faint >= data->gene_count)
        add_warning(
            context,
            "depth differs %s-fold between the groups, and %zu gene%s would have only a read "
            "or none in the shallowest, and may seem to change for that alone; use "
            "--min-count %.0f, or leave that group out with --exclude",
            number_short(depths.ratio, 2).text, faint, plural(faint),
            ceil(2 * FEWEST_READS * data->counting.median_library / depths.least));
}

double log_per_million(double count, double size, double mean_size) {
    double prior = PRIOR_COUNT * size / mean_size;
    return log2((count + prior) / (size + 2 * prior) * 1e6);
}

static bool convert_rows(void *user_data, Chunk chunk) {
    const Counts *counts = user_data;
    const Dataset *data = counts->data;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double count = raw_value(data, data->table_rows[gene], s) + data->counting.offset;
            counts->values[gene * data->sample_count + s] =
                log_per_million(count, counts->sizes[s], counts->mean_size);
        }
    }
    return true;
}

bool transform_counts(Dataset *data, const ValueChoices *choices, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t samples = data->sample_count;
    bool *has_failed = ARENA_NEW(&scratch, bool, samples);
    double *factors = ALLOCATE(context, double, samples);
    Counts counts = {data, has_failed, .sizes = ARENA_NEW(&scratch, double, samples)};
    if (!allocated(context, &scratch) || !keep_expressed(data, choices, has_failed, context) ||
        !(data->spike_ins.count ? spike_in_factors(data, factors, context)
                                : tmm_factors(data, has_failed, factors, context)))
        return false;
    add_notice(context,
               "counts: kept %zu of %zu genes, those with %s; the values are log2 counts per "
               "million, %s",
               data->gene_count, data->table->gene_count - data->spike_ins.count,
               filter_in_words(data, &scratch),
               data->spike_ins.count ? "scaled by the spike-ins" : "after TMM normalisation");
    centre_factors(&counts, factors);
    data->size_factors = factors;
    Depths depths = group_depths(&counts, &scratch);
    data->counting.offset = choose_offset(depths.ratio, choices->offset, context);
    check_shallowest(&counts, depths, context);
    counts.values = arena_alloc(&context->memory, data->gene_count, samples * sizeof(double));
    data->values = counts.values;
    return allocated(context, &scratch) &&
           parallel_for(data->gene_count, CHUNK_VALUES / (samples + 1) + 1, convert_rows, &counts,
                        context);
}

size_t former_min_samples(const Design *design) {
    AUTO_ARENA Arena scratch = {0};
    DesignGrid grid;
    size_t *sizes =
        design_grid(design, &grid, &scratch) ? ARENA_NEW(&scratch, size_t, grid.time_count) : NULL;
    size_t smallest = design->sample_count;
    for (size_t condition = 0; sizes && condition < grid.condition_count; condition++) {
        design_grid_row(&grid, condition, sizes);
        for (size_t t = 0; t < grid.time_count; t++)
            smallest = sizes[t] ? min_size(smallest, sizes[t]) : smallest;
    }
    return sizes ? smallest : 0;
}
