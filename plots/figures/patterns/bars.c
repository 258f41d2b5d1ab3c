/* The annotation bars of a heat map: what its columns and its rows are. */
#include "plots/figures/parts/labels.h"
#include "plots/figures/patterns/parts.h"
#include "src/base/name_index.h"

/* Equal texts are one level, and levels are numbered as they first occur. */
static HeatBar bar_of_texts(const char *name, const char *const *texts, size_t count,
                            Context *context) {
    NameIndex index = {.memory = &context->memory};
    size_t *levels = ALLOCATE(context, size_t, count);
    for (size_t i = 0; levels && i < count; i++)
        levels[i] = name_index_add(&index, *texts[i] ? texts[i] : "none");
    return (HeatBar){name, BAR_OF_LABELS, index.count, index.names, .level_of = levels};
}

static HeatBar condition_bar(const Heat *heat, const char **texts, Context *context) {
    const Subset *subset = heat->means.subset;
    const Dataset *data = subset->data;
    size_t *conditions = ALLOCATE(context, size_t, heat->column_count);
    Colour *colours = ALLOCATE(context, Colour, data->condition_count);
    if (!conditions || !colours)
        return (HeatBar){0};
    for (size_t i = 0; i < heat->column_count; i++) {
        HeatColumn column = heat->columns[i];
        /* A shared baseline's samples keep their own. */
        conditions[i] = column.sample == NO_INDEX ? subset->conditions[column.condition]
                                                  : data->samples[column.sample].condition;
        texts[i] = data->conditions[conditions[i]];
    }
    HeatBar bar = bar_of_texts("Condition", texts, heat->column_count, context);
    for (size_t i = 0; bar.level_of && i < heat->column_count; i++)
        colours[bar.level_of[i]] = condition_colour(data, conditions[i]);
    bar.kind = BAR_OF_CONDITIONS;
    bar.colours = colours;
    return bar;
}

static HeatBar time_bar(const Heat *heat, Context *context) {
    const Subset *subset = heat->means.subset;
    const char **names = ALLOCATE(context, const char *, subset->time_count);
    size_t *levels = ALLOCATE(context, size_t, heat->column_count);
    for (size_t time = 0; names && time < subset->time_count; time++)
        names[time] =
            arena_copy(&context->memory, dataset_time_label(subset->data, subset_time(subset, time),
                                                            6, &(NumberText){0}));
    for (size_t i = 0; levels && i < heat->column_count; i++)
        levels[i] = heat->columns[i].time;
    return (HeatBar){time_axis_label(subset->data, context), BAR_OF_TIMES, subset->time_count,
                     names, .level_of = levels};
}

static size_t add_traits(HeatBar *bars, const Patterns *patterns, const char **texts,
                         Context *context) {
    const Heat *heat = &patterns->heat;
    const Dataset *data = heat->means.subset->data;
    size_t count = 0;
    for (size_t k = 0; k < patterns->traits.batches.count; k++) {
        SheetColumn batch = patterns->traits.batches.columns[k];
        if (batch.typed->type != TYPE_FACTOR)
            continue;
        for (size_t i = 0; i < heat->column_count; i++)
            texts[i] = batch.typed->cells[heat->columns[i].sample].text;
        bars[count++] = bar_of_texts(batch.name, texts, heat->column_count, context);
    }
    if (!patterns->traits.has_subjects)
        return count;
    for (size_t i = 0; i < heat->column_count; i++)
        texts[i] = dataset_replicate_label(data, heat->columns[i].sample);
    bars[count++] = bar_of_texts("Subject", texts, heat->column_count, context);
    return count;
}

void annotate_columns(HeatMap *map, const Patterns *patterns, Context *context) {
    const Heat *heat = &patterns->heat;
    const char **texts = ALLOCATE(context, const char *, heat->column_count);
    HeatBar *bars = ALLOCATE(context, HeatBar, 3 + patterns->traits.batches.count);
    if (!texts || !bars)
        return;
    size_t count = 0, kept = 0;
    if (heat->layout != COLUMNS_DIFFERENCE)
        bars[count++] = condition_bar(heat, texts, context);
    bars[count++] = time_bar(heat, context);
    count += add_traits(bars + count, patterns, texts, context);
    for (size_t i = 0; i < count && !context->memory.failed; i++)
        if (bars[i].level_count > 1)
            bars[kept++] = bars[i];
    map->column_bars = bars;
    map->column_bar_count = kept;
}

static HeatBar group_bar(const Patterns *patterns, Context *context) {
    size_t groups = patterns->grouping->groups.count;
    const char **names = ALLOCATE(context, const char *, groups);
    size_t *levels = ALLOCATE(context, size_t, patterns->list.count);
    for (size_t group = 0; names && group < groups; group++) {
        const char *shape = group_shape(patterns->grouping, group, &context->memory);
        names[group] = arena_printf(&context->memory, "%zu%s%s", group + 1, shape ? ": " : "",
                                    shape ? shape : "");
    }
    for (size_t row = 0; levels && row < patterns->list.count; row++)
        levels[row] = patterns_group_at(patterns, row);
    const Profiler *shapes = patterns->inspected->profiler;
    const char *name = "Group";
    if (shapes->kind == PROFILE_DIFFERENCE) /* the trends are its, whatever the columns are */
        name = arena_printf(&context->memory, "Group (%s)",
                            first_less_second(shapes->subset, &context->memory));
    return (HeatBar){name, BAR_OF_LABELS, groups, names, .level_of = levels};
}

static const char *block_of(const Patterns *patterns, size_t row, Arena *memory) {
    if (patterns->arrangement == ARRANGE_PEAK) {
        Trend trend = patterns_at(patterns, row)->trend;
        return isnan(trend.peak_time) ? "flat" : trend.is_trough ? "troughs" : "peaks";
    }
    size_t group = patterns_group_at(patterns, row);
    return group == NO_INDEX ? "none" : arena_printf(memory, "%zu", group + 1);
}

void annotate_rows(HeatMap *map, const Patterns *patterns, Context *context) {
    HeatBar groups = group_bar(patterns, context);
    size_t *breaks = ALLOCATE(context, size_t, patterns->list.count), count = 0;
    const char **names = ALLOCATE(context, const char *, patterns->list.count);
    if (context->memory.failed)
        return;
    /* In any other order, the bar of many rows would be mere noise. */
    if (groups.level_count > 1 && (patterns->arrangement == ARRANGE_GROUP || map->row_names))
        map->row_bar = groups;
    bool by_peak = patterns->arrangement == ARRANGE_PEAK;
    if (!by_peak && patterns->arrangement != ARRANGE_GROUP)
        return;
    for (size_t row = 0; row < patterns->list.count; row++) {
        names[count] = block_of(patterns, row, &context->memory);
        if (row == 0 || strcmp(names[count], names[count - 1]) != 0)
            breaks[count++] = row;
    }
    if (count < 2 && !by_peak)
        return;
    map->row_breaks = breaks + 1;
    map->row_break_count = count - 1;
    map->group_names = names;
}
