#include "plots/figures/correlations.h"

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "src/numerics/vector.h"

enum { MOST_NAMED_SAMPLES = 80, MOST_NAMED_GROUPS = 40 };

static Extent sound_extent(const Checked *checked, const SampleCorrelations *correlations,
                           Arena *memory) {
    size_t n = checked->data->sample_count;
    const bool *is_suspect = suspect_marks(checked->suspects, n, memory);
    Extent extent = {INFINITY, -INFINITY};
    for (size_t a = 0; is_suspect && a < n; a++) {
        for (size_t b = 0; b < a && !is_suspect[a]; b++) {
            double r = is_suspect[b] ? NAN : correlations->values[a * n + b];
            extent.low = r < extent.low ? r : extent.low;
            extent.high = r > extent.high ? r : extent.high;
        }
    }
    return extent;
}

HeatMap correlation_map(const Checked *checked, const SampleCorrelations *correlations,
                        const size_t *samples, size_t count, Arena *memory) {
    size_t n = checked->data->sample_count;
    Extent extent = sound_extent(checked, correlations, memory);
    double *values = ARENA_NEW(memory, double, count *n);
    for (size_t row = 0; values && row < count; row++)
        for (size_t i = 0; i < n; i++)
            values[row * n + i] =
                samples[row] == NO_INDEX
                    ? NAN
                    : correlations->values[samples[row] * n + correlations->order[i]];
    return (HeatMap){.grid = {values ? count : 0, n, values},
                     .low = extent.low,
                     .high = extent.high,
                     .scale_label = "Correlation"};
}

/* "wt, 30 min", with the parts that tell samples apart; "" where neither does. */
static const char *group_of(const Dataset *data, size_t s, bool with_time, Arena *memory) {
    const Sample *sample = &data->samples[s];
    const char *condition = data->condition_count > 1 ? data->conditions[sample->condition] : "";
    if (!with_time || data->time_count == 1)
        return condition;
    return arena_printf(memory, "%s%s%s", condition, *condition ? ", " : "",
                        dataset_time_in_words(data, data->times[sample->time], memory));
}

static void name_samples(HeatMap *map, const Dataset *data, const size_t *order, Arena *memory) {
    const char **rows = ARENA_NEW(memory, const char *, data->sample_count);
    const char **columns = ARENA_NEW(memory, const char *, data->sample_count);
    const char **labels = sample_labels(data, memory);
    for (size_t i = 0; rows && columns && labels && i < data->sample_count; i++) {
        const char *group = group_of(data, order[i], true, memory);
        rows[i] = columns[i] = labels[order[i]];
        if (*group && columns[i] == data->samples[order[i]].name)
            rows[i] = arena_printf(memory, "%s (%s)", columns[i], group);
    }
    map->row_names = rows;
    map->column_names = columns;
}

static void part_groups(HeatMap *map, const Dataset *data, const size_t *order, bool by_time,
                        Arena *memory) {
    size_t *breaks = ARENA_NEW(memory, size_t, data->sample_count), count = 0;
    const char **names = ARENA_NEW(memory, const char *, data->sample_count);
    if (!breaks || !names)
        return;
    names[0] = group_of(data, order[0], by_time, memory);
    for (size_t i = 1; i < data->sample_count; i++) {
        const Sample *sample = &data->samples[order[i]], *last = &data->samples[order[i - 1]];
        if (sample->condition == last->condition && (!by_time || sample->time == last->time))
            continue;
        breaks[count++] = i;
        names[count] = group_of(data, order[i], by_time, memory);
    }
    map->row_breaks = breaks;
    map->row_break_count = count;
    map->group_names = count > 0 ? names : NULL;
}

static Figure *build(Analysis *analysis, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    const SampleCorrelations *correlations =
        checked ? analysis_require(analysis, &sample_correlations_stage, context) : NULL;
    if (!correlations)
        return NULL;
    const Dataset *data = checked->data;
    if (!correlations->values) {
        set_failure(
            context, FAILURE_DATA,
            "the map of correlations holds %d samples, and there are %zu; leave some out "
            "with --exclude, or see each one's replicate_correlation in info --table samples",
            MOST_CORRELATED_SAMPLES, data->sample_count);
        return NULL;
    }
    Arena *memory = &context->memory;
    const size_t *order = correlations->order;
    HeatMap map = correlation_map(checked, correlations, order, data->sample_count, memory);
    bool is_named = data->sample_count <= MOST_NAMED_SAMPLES;
    if (is_named)
        name_samples(&map, data, order, memory);
    part_groups(&map, data, order,
                !is_named && data->condition_count * data->time_count <= MOST_NAMED_GROUPS, memory);
    if (checked->suspects->count > 0)
        map.scale_label = "Correlation (suspects may lie beyond)";
    Figure *figure =
        figure_new(arena_printf(memory, "Correlations between samples, over %zu gene%s",
                                correlations->gene_count, plural(correlations->gene_count)),
                   context);
    if (!allocated(context, NULL))
        return NULL;
    panel_heat_map(
        figure_add_panel(figure, NULL, is_named ? NULL : "Samples, in the same order", NULL), map);
    return figure;
}

const PlotKind sample_correlation_plot = {.name = "sample-correlation",
                                          .summary =
                                              "A heat map of the correlations between samples",
                                          .groups = GROUP_DATA,
                                          .build = build};
