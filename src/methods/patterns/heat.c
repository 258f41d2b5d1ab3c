#include "src/methods/patterns/heat.h"

#include "src/methods/patterns/meaning.h"
#include "src/numerics/order.h"

#include <math.h>

enum { GENES_BETWEEN_CHECKS = 512 };

/* A few extreme values would leave the rest of a heat map pale. */
static const double SHARE_UNSATURATED = 0.98;

static void list_means(Heat *heat) {
    size_t times = heat->means.subset->time_count;
    for (size_t entry = 0; entry < heat->means.length; entry++)
        if (profile_is_sampled(&heat->means, entry))
            heat->columns[heat->column_count++] =
                (HeatColumn){entry / times, entry % times, NO_INDEX};
}

static void list_samples(Heat *heat, bool *is_listed) {
    const Subset *subset = heat->means.subset;
    for (size_t cell = 0; cell < subset->condition_count * subset->time_count; cell++) {
        size_t condition = cell / subset->time_count, time = cell % subset->time_count;
        for (const Series *it = subset->series; it < subset->series + subset->series_count; it++) {
            size_t sample = it->samples[time];
            if (it->condition != condition || sample == NO_INDEX || is_listed[sample])
                continue;
            is_listed[sample] = true;
            heat->columns[heat->column_count++] = (HeatColumn){condition, time, sample};
        }
    }
}

static void fill_means(const Heat *heat, HeatChoice choice, size_t gene, double *profile,
                       double *row) {
    const Profiler *means = &heat->means;
    size_t times = means->subset->time_count;
    gene_profile(means, gene, profile);
    for (size_t i = 0; i < heat->column_count; i++) {
        const double *course = profile + heat->columns[i].condition * times;
        row[i] = course[heat->columns[i].time] -
                 (choice.values == HEAT_BASELINE ? course[choice.baseline] : 0);
    }
    if (choice.values != HEAT_SHAPE || !profile_to_shape(means, profile))
        return;
    for (size_t i = 0; i < heat->column_count; i++)
        if (!isnan(row[i]))
            row[i] = profile[heat->columns[i].condition * times + heat->columns[i].time] *
                     shape_scale(means);
}

static void scale_to_unit_mean_square(double *values, size_t count) {
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += isnan(values[i]) ? 0 : values[i] * values[i];
    double size = sqrt(squares / (double)count_present(values, count));
    for (size_t i = 0; size > 0 && i < count; i++)
        values[i] /= size;
}

static void fill_samples(const Heat *heat, HeatChoice choice, size_t gene, double *means,
                         double *row) {
    const Subset *subset = heat->means.subset;
    for (size_t i = 0; i < heat->column_count; i++) {
        HeatColumn column = heat->columns[i];
        row[i] = dataset_row(subset->data, gene)[column.sample];
        if (choice.values != HEAT_BASELINE)
            continue;
        if (i == 0 || column.condition != heat->columns[i - 1].condition)
            subset_means(subset, gene, column.condition, means);
        row[i] -= means[choice.baseline];
    }
    if (choice.values != HEAT_BASELINE && heat->means.kind != PROFILE_AS_GIVEN)
        centre_present(row, heat->column_count);
    if (choice.values == HEAT_SHAPE)
        scale_to_unit_mean_square(row, heat->column_count);
}

static bool find_limit(Heat *heat, size_t cells, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *sizes = ARENA_NEW(&scratch, double, cells);
    if (!allocated(context, &scratch))
        return false;
    size_t present = 0;
    for (size_t cell = 0; cell < cells; cell++)
        if (fabs(heat->values[cell]) > 0)
            sizes[present++] = fabs(heat->values[cell]);
    if (!sort_ascending(sizes, present, context))
        return false;
    heat->limit = present > 0 ? quantile_of_sorted(sizes, present, SHARE_UNSATURATED) : 1;
    return true;
}

static Profiler means_for(const Profiler *shapes, HeatChoice choice) {
    ProfileKind kind = shapes->kind;
    if (shapes->subset->condition_count > 1)
        kind = choice.layout == COLUMNS_DIFFERENCE ? PROFILE_DIFFERENCE : PROFILE_BY_CONDITION;
    Profiler means = profiler_as(*shapes, kind);
    means.ignores_levels &=
        choice.values == HEAT_SHAPE && choice.layout != COLUMNS_SAMPLES && kind == shapes->kind;
    return means;
}

bool heat_build(const Profiler *shapes, HeatChoice choice, const size_t *genes, size_t count,
                Heat *heat, Context *context) {
    const Subset *subset = shapes->subset;
    bool of_samples = choice.layout == COLUMNS_SAMPLES;
    *heat = (Heat){.layout = choice.layout, .means = means_for(shapes, choice)};
    heat->columns =
        ALLOCATE(context, HeatColumn, of_samples ? subset->data->sample_count : heat->means.length);
    AUTO_ARENA Arena scratch = {0};
    bool *is_listed = ARENA_NEW(&scratch, bool, subset->data->sample_count);
    double *buffer = ARENA_NEW(&scratch, double, profile_buffer_size(shapes));
    if (!allocated(context, &scratch))
        return false;
    if (of_samples)
        list_samples(heat, is_listed);
    else
        list_means(heat);
    heat->values = ALLOCATE(context, double, (count * heat->column_count));
    heat->label = choice.values == HEAT_BASELINE
                      ? baseline_meaning(&heat->means, choice.baseline, &context->memory)
                      : profile_meaning(&heat->means,
                                        (Wording){.scaled = choice.values == HEAT_SHAPE,
                                                  .of_samples = of_samples},
                                        &context->memory);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < count; row++) {
        (of_samples ? fill_samples : fill_means)(heat, choice, genes[row], buffer,
                                                 heat->values + row * heat->column_count);
        if (row % GENES_BETWEEN_CHECKS == 0 && !report_progress(context, row, count))
            return false;
    }
    return find_limit(heat, count * heat->column_count, context);
}
