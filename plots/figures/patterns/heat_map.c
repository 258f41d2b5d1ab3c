/* The heat map of the listed genes. */
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "plots/figures/patterns/parts.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/listed.h"

enum { MOST_TILES = 1000000, MOST_NAMED_SAMPLES = 60, LONGEST_SAMPLE_NAME = 20 };
/* With more, a page could name only some, and each name would seem to stand for several rows. */
enum { MOST_NAMED_ROWS = 500 };

HeatMap patterns_heat_map(const Patterns *patterns, size_t first, size_t count) {
    const Heat *heat = &patterns->heat;
    return (HeatMap){.grid = {count, heat->column_count, heat->values + first * heat->column_count},
                     .diverging = true,
                     .low = -heat->limit,
                     .high = heat->limit,
                     .scale_label = heat->label};
}

static const char *const *row_names(const Patterns *patterns, Labelling labelling,
                                    Context *context) {
    const Dataset *data = patterns->heat.means.subset->data;
    if (labelling == LABELS_NONE || patterns->list.count > MOST_NAMED_ROWS)
        return NULL;
    const char **names = ALLOCATE(context, const char *, patterns->list.count);
    for (size_t row = 0; names && row < patterns->list.count; row++)
        names[row] = gene_label(labelling, data, patterns->list.genes[row], true, &context->memory);
    return names;
}

static bool is_one_course(const Heat *heat) {
    return heat->layout != COLUMNS_SAMPLES && heat->means.kind != PROFILE_BY_CONDITION;
}

/* Many names, or long ones, would take the room of the times, which say more. */
static bool can_name_samples(const Heat *heat) {
    const Sample *samples = heat->means.subset->data->samples;
    bool can = heat->layout == COLUMNS_SAMPLES && heat->column_count <= MOST_NAMED_SAMPLES;
    for (size_t i = 0; can && heat->means.subset->time_count > 1 && i < heat->column_count; i++)
        can = strlen(samples[heat->columns[i].sample].name) <= LONGEST_SAMPLE_NAME;
    return can;
}

/* NULL where the annotation bars name the columns. */
static const char *const *column_names(const Heat *heat, Context *context) {
    bool names_samples = can_name_samples(heat);
    if (!names_samples && !is_one_course(heat))
        return NULL;
    const char **names = ALLOCATE(context, const char *, heat->column_count);
    for (size_t i = 0; names && i < heat->column_count; i++)
        names[i] = names_samples ? heat->means.subset->data->samples[heat->columns[i].sample].name
                                 : profile_column_name(&heat->means, i, context);
    return names;
}

static const char *columns_label(const Heat *heat, const HeatMap *map, Context *context) {
    const Subset *subset = heat->means.subset;
    if (is_one_course(heat))
        return across_label(&heat->means, context);
    bool of_samples = heat->layout == COLUMNS_SAMPLES;
    if (map->column_names || subset->time_count == 1)
        return of_samples ? "Sample" : "Condition";
    const char *unit = subset->data->time_unit;
    return arena_printf(&context->memory, "%s%s",
                        of_samples ? "Samples, by time" : "Condition and time",
                        unit ? arena_printf(&context->memory, " (%s)", unit) : "");
}

static const char *rows_label(const Patterns *patterns, const HeatMap *map) {
    if (patterns->arrangement == ARRANGE_GROUP)
        return map->group_names ? "Group by shape" : NULL;
    if (patterns->arrangement == ARRANGE_PEAK)
        return "By time of peak or trough";
    if (patterns->arrangement != ARRANGE_PHASE)
        return NULL;
    if (patterns->heat.layout == COLUMNS_DIFFERENCE)
        return "By phase of the difference";
    return patterns->heat.means.subset->condition_count > 1 ? "By phase of the strongest rhythm"
                                                            : "By phase";
}

static Figure *heat_map_figure(const Patterns *patterns, const char *title, Labelling labelling,
                               Context *context) {
    const Heat *heat = &patterns->heat;
    size_t count = patterns->list.count, most = MOST_TILES / heat->column_count;
    if (count > most) {
        set_failure(context, FAILURE_USAGE,
                    "%zu genes are too many for a heat map of %zu columns; give --top %zu or less",
                    count, heat->column_count, most);
        return NULL;
    }
    HeatMap map = patterns_heat_map(patterns, 0, count);
    map.row_names = row_names(patterns, labelling, context);
    map.column_names = column_names(heat, context);
    if (!is_one_course(heat))
        annotate_columns(&map, patterns, context);
    annotate_rows(&map, patterns, context);
    if (!allocated(context, NULL))
        return NULL;
    Figure *figure = figure_new(title, context);
    panel_heat_map(figure_add_panel(figure, NULL, columns_label(heat, &map, context),
                                    rows_label(patterns, &map)),
                   map);
    return figure;
}

static Figure *build_heat_map(Analysis *analysis, Context *context) {
    Settings settings = analysis->settings;
    Labelling labelling = gene_labelling(analysis);
    if (!settings.values[PARAMETER_GENE].text) {
        const Patterns *patterns = require_patterns(analysis, context);
        return patterns ? heat_map_figure(patterns, patterns->inspected->title, labelling, context)
                        : NULL;
    }
    /* Chosen genes are shown as if a filter had left just them. */
    const GeneList *chosen = analysis_require(analysis, &plotted_stage, context);
    if (!chosen)
        return NULL;
    filter_clear(&settings);
    settings.values[PARAMETER_ONLY] = settings.values[PARAMETER_GENE];
    settings.values[PARAMETER_TOP] = value_default(PARAMETER_TOP);
    settings.values[PARAMETER_LIKE] = value_default(PARAMETER_LIKE);
    AUTO_ANALYSIS Analysis other = {0};
    analysis_share(&other, analysis);
    analysis_apply(&other, &settings);
    const Patterns *patterns = require_patterns(&other, context);
    const char *title =
        arena_printf(&context->memory, "%zu chosen gene%s", chosen->count, plural(chosen->count));
    return patterns ? heat_map_figure(patterns, title, labelling, context) : NULL;
}

const PlotKind heat_map_plot = {.name = "heatmap",
                                .summary = "A heat map of the marked genes, or else the top genes",
                                .groups = GROUPS_RANKING | GROUP_PATTERNS | GROUP_PLOT,
                                .build = build_heat_map,
                                .of_many_genes = true};
