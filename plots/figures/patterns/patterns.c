#include "plots/figures/patterns/patterns.h"

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/gene_sets/matched.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/listed.h"

enum { MOST_TILES = 1000000, MOST_MEMBERS_DRAWN = 200, GROUPS_PER_PAGE = 12 };
/* With more, a page could name only some, and each name would seem to stand for several rows. */
enum { MOST_NAMED_ROWS = 500 };

static const char *change_label(const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    const char *unit = subset->data->transform == TRANSFORM_NONE ? "" : " (log2)";
    if (subset->data->adjusted_for)
        unit = arena_printf(&context->memory, "%s, adjusted", unit);
    if (profiler->kind == PROFILE_DIFFERENCE)
        return arena_printf(&context->memory, "%s − %s%s", subset_condition_name(subset, 0),
                            subset_condition_name(subset, 1), unit);
    return arena_printf(&context->memory, "%s%s",
                        profiler->kind == PROFILE_AS_GIVEN ? "Mean" : "From gene's mean", unit);
}

static const char *scaled_label(const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    if (profiler->kind == PROFILE_DIFFERENCE)
        return arena_printf(&context->memory, "%s − %s, scaled", subset_condition_name(subset, 0),
                            subset_condition_name(subset, 1));
    return profiler->kind == PROFILE_AS_GIVEN ? "Mean, scaled" : "z-score";
}

/* Short, as every panel repeats it; the figure's title names the conditions. */
static const char *shape_label(const Profiler *profiler, Context *context) {
    return profiler->kind == PROFILE_DIFFERENCE ? "Difference, scaled"
                                                : scaled_label(profiler, context);
}

static const char *across_label(const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    if (profiler->kind == PROFILE_BY_CONDITION)
        return subset->time_count > 1 ? "Condition and time" : "Condition";
    return subset->data->has_times ? time_axis_label(subset->data, context) : NULL;
}

HeatMap patterns_heat_map(const Patterns *patterns, SampledColumns columns, size_t first,
                          size_t count, Context *context) {
    const Profiler *profiler = patterns->inspected->profiler;
    const double *heat = patterns->heat + first * profiler->length;
    ValueGrid grid = {count, profiler->length, heat};
    if (columns.count < profiler->length) {
        double *tiles = ALLOCATE(context, double, (count * columns.count));
        for (size_t i = 0; tiles && i < count * columns.count; i++)
            tiles[i] = heat[i / columns.count * profiler->length + columns.at[i % columns.count]];
        grid = (ValueGrid){tiles ? count : 0, columns.count, tiles};
    }
    return (HeatMap){.grid = grid,
                     .diverging = true,
                     .low = -patterns->heat_limit,
                     .high = patterns->heat_limit,
                     .scale_label =
                         (patterns->scaled ? scaled_label : change_label)(profiler, context)};
}

typedef struct {
    const Profiler *profiler;
    SampledColumns columns;
    double *x, *y; /* room for one line; NULL if memory ran out */
} Courses;

static Courses courses_of(const Profiler *profiler, Context *context) {
    double *x = ALLOCATE(context, double, 4 * profiler->length);
    return (Courses){profiler, sampled_columns(profiler, context), x,
                     x ? x + 2 * profiler->length : NULL};
}

/* Several conditions stand side by side, with a gap in the line between their time courses. */
static void draw_course(Panel *panel, Courses courses, const double *values, double factor,
                        Style style) {
    const Subset *subset = courses.profiler->subset;
    bool side_by_side = courses.profiler->kind == PROFILE_BY_CONDITION;
    const size_t *at = courses.columns.at;
    double *x = courses.x, *y = courses.y;
    size_t count = 0, times = subset->time_count;
    for (size_t i = 0; i < courses.columns.count; i++) {
        if (i > 0 && times > 1 && at[i] / times != at[i - 1] / times) {
            x[count] = y[count] = NAN;
            count++;
        }
        x[count] = side_by_side ? (double)i : subset_time(subset, i);
        y[count++] = values[at[i]] * factor;
    }
    (count > 1 ? panel_line : panel_points)(panel, x, y, count, style);
}

static void draw_shape(Panel *panel, Courses courses, const double *shape, Style style) {
    draw_course(panel, courses, shape, shape_scale(courses.profiler), style);
}

static void name_conditions(Panel *panel, Courses courses, Context *context) {
    const Subset *subset = courses.profiler->subset;
    double *at = ALLOCATE(context, double, subset->condition_count);
    const char **names = ALLOCATE(context, const char *, subset->condition_count);
    if (!at || !names)
        return;
    for (size_t i = 0; i < subset->condition_count; i++) {
        size_t start = sampled_start(courses.columns, courses.profiler, i);
        at[i] = (double)(start + sampled_start(courses.columns, courses.profiler, i + 1)) / 2 - 0.5;
        names[i] = subset_condition_name(subset, i);
    }
    panel_ticks(panel, AXIS_X, at, names, subset->condition_count);
}

const char *group_title(const Patterns *patterns, size_t group, Arena *memory) {
    size_t size = patterns->grouping->groups.sizes[group];
    Trend trend = patterns->grouping->trends[group];
    const char *shape = trend_name(trend.kind);
    if (trend.kind == TREND_TRANSIENT_UP || trend.kind == TREND_TRANSIENT_DOWN)
        shape = arena_printf(memory, "%s at %s", trend.kind == TREND_TRANSIENT_UP ? "peak" : "dip",
                             dataset_time_label(patterns->inspected->profiler->subset->data,
                                                trend.peak_time, 4, &(NumberText){0}));
    return arena_printf(memory, "Group %zu: %zu gene%s%s%s", group + 1, size, plural(size),
                        shape ? ", " : "", shape ? shape : "");
}

static void frame_courses(Panel *panel, Courses courses, Context *context) {
    const Profiler *profiler = courses.profiler;
    if (profiler->kind == PROFILE_BY_CONDITION)
        name_conditions(panel, courses, context);
    else
        label_time_axis(panel, profiler->subset->data, context);
    if (profiler->length == 1)
        panel_hide_axis(panel, AXIS_X);
    if (profiler->kind == PROFILE_DIFFERENCE || profiler->kind == PROFILE_AS_GIVEN)
        panel_rule_y(panel, 0, (Style){.dash = DASH_DOTTED, .weight = WEIGHT_FAINT});
}

static size_t member_stride(size_t count, GroupLook look) {
    return (count - 1) / max_size(look.most_members, 1) + 1;
}

/* Groups of any size get one name, so that their panels share a legend. */
static Style member_style(size_t largest, GroupLook look, Context *context) {
    const char *name =
        largest > look.most_members
            ? arena_printf(&context->memory, "genes (at most %zu drawn)", look.most_members)
            : "genes";
    return (Style){look.brief ? NULL : name, COLOUR_GREY, .weight = WEIGHT_FAINT};
}

static Style selected_style(GroupLook look) {
    return (Style){look.brief ? NULL : "selected", COLOUR_ORANGE, DASH_DASHED,
                   .weight = WEIGHT_BOLD};
}

Panel *figure_add_mean_profile(Figure *figure, const Patterns *patterns, const char *name,
                               GroupLook look, Context *context) {
    const Profiler *profiler = patterns->inspected->profiler;
    size_t count = patterns->list.count, stride = member_stride(count, look);
    const char *label = change_label(profiler, context);
    const char *title = arena_printf(&context->memory, "%s: mean of %zu gene%s",
                                     look.brief ? label : name, count, plural(count));
    Panel *panel =
        figure_add_panel(figure, title, look.brief ? NULL : across_label(profiler, context),
                         look.brief ? NULL : label);
    Courses courses = courses_of(profiler, context);
    double *mean = ALLOCATE(context, double, profiler->length);
    if (!courses.x || !mean)
        return NULL;
    frame_courses(panel, courses, context);
    for (size_t row = 0; row < count; row += stride)
        draw_course(panel, courses, patterns_at(patterns, row)->profile, 1,
                    member_style(count, look, context));
    patterns_mean_profile(patterns, mean);
    draw_course(panel, courses, mean, 1,
                (Style){look.brief ? NULL : "mean", COLOUR_BLUE, .weight = WEIGHT_BOLD});
    for (size_t row = 0; row < count; row++)
        if (patterns->list.genes[row] == look.highlighted)
            draw_course(panel, courses, patterns_at(patterns, row)->profile, 1,
                        selected_style(look));
    return panel;
}

Panel *figure_add_group(Figure *figure, const Patterns *patterns, size_t group, GroupLook look,
                        Context *context) {
    const Inspected *inspected = patterns->inspected;
    const Profiler *profiler = inspected->profiler;
    const Grouping *grouping = patterns->grouping;
    Panel *panel =
        look.brief
            ? figure_add_panel(figure, NULL, NULL, NULL)
            : figure_add_panel(figure, group_title(patterns, group, &context->memory),
                               across_label(profiler, context), shape_label(profiler, context));
    Courses courses = courses_of(profiler, context);
    if (!courses.x)
        return NULL;
    frame_courses(panel, courses, context);
    if (profiler->length == 1) /* such a shape is only a sign */
        panel_range(panel, AXIS_Y, -1, 1);
    size_t stride = member_stride(grouping->groups.sizes[group], look), seen = 0;
    size_t largest = 0;
    for (size_t other = 0; other < grouping->groups.count; other++)
        largest = max_size(largest, grouping->groups.sizes[other]);
    Style member = member_style(largest, look, context);
    const double *highlighted = NULL;
    for (size_t i = 0; i < inspected->count; i++) {
        const Pattern *pattern = &inspected->patterns[i];
        if (grouping->group_of[i] != group)
            continue;
        if (look.most_members > 0 && seen++ % stride == 0)
            draw_shape(panel, courses, pattern->shape, member);
        if (pattern->gene == look.highlighted)
            highlighted = pattern->shape;
    }
    draw_shape(panel, courses, grouping->groups.centres + group * profiler->length,
               (Style){look.brief ? NULL : "centre", COLOUR_BLUE, .weight = WEIGHT_BOLD});
    if (highlighted)
        draw_shape(panel, courses, highlighted, selected_style(look));
    return panel;
}

static const Patterns *require_some(Analysis *analysis, Context *context) {
    const Patterns *patterns = analysis_require(analysis, &patterns_stage, context);
    if (!patterns || patterns->list.count > 0)
        return patterns;
    set_failure(context, FAILURE_DATA, "no gene passes the filter; loosen it");
    return NULL;
}

static void name_by_best_set(Panel *panel, const Enrichment *enrichment, size_t group,
                             Arena *memory) {
    const EnrichedList *list = enrichment_of_group(enrichment, group);
    if (list->enriched > 0)
        panel->title = arena_printf(memory, "%zu (%zu genes): %s", group + 1, list->genes.count,
                                    matched_set(enrichment->sets, list->sets.tests[0].set)->title);
}

static Figure *build_shapes(Analysis *analysis, Context *context) {
    const Patterns *patterns = require_some(analysis, context);
    if (!patterns)
        return NULL;
    size_t count = patterns->grouping->groups.count;
    if (count == 0) {
        set_failure(context, FAILURE_DATA, "these genes are flat, so they have no shapes to group");
        return NULL;
    }
    const Inspected *inspected = patterns->inspected;
    const char *title = inspected->title;
    if (inspected->profiler->kind == PROFILE_DIFFERENCE)
        title = arena_printf(&context->memory, "%s; %s", title,
                             scaled_label(inspected->profiler, context));
    const Enrichment *enrichment = NULL;
    if (analysis_has_sets(analysis)) {
        const MatchedSets *const *sets = analysis_require(analysis, &optional_sets_stage, context);
        if (!sets ||
            (*sets && !(enrichment = analysis_require(analysis, &enrichment_stage, context))))
            return NULL;
    }
    Figure *figure = figure_new(title, context);
    for (size_t group = 0; group < count; group++) {
        Panel *panel = figure_add_group(figure, patterns, group,
                                        (GroupLook){MOST_MEMBERS_DRAWN, NO_INDEX, false}, context);
        if (panel && enrichment)
            name_by_best_set(panel, enrichment, group, &context->memory);
    }
    if (figure)
        figure->panels_per_page = GROUPS_PER_PAGE;
    return figure;
}

Panel *figure_add_scores(Figure *figure, const GroupCount *count, ScoreKind kind, size_t in_use) {
    static const char *const titles[] = {"Gaps between groups", "Between against within groups",
                                         "Genes' likeness to their group"};
    static const char *const labels[] = {"Silhouette", "Variance ratio", "Mean fit"};
    double x[MOST_GROUPS_TRIED], y[MOST_GROUPS_TRIED];
    for (size_t i = 0; i < count->tried; i++) {
        GroupScore score = count->scores[i];
        x[i] = (double)i + 1;
        y[i] = (double[]){score.silhouette, score.variance_ratio, score.fit}[kind];
    }
    Panel *panel = figure_add_panel(figure, titles[kind], "Number of groups", labels[kind]);
    panel_ticks(panel, AXIS_X, x, NULL, count->tried);
    panel_range(panel, AXIS_X, 0.5, (double)max_size(count->tried, in_use) + 0.5);
    panel_rule_x(panel, (double)count->chosen, (Style){"auto", COLOUR_ORANGE, .dash = DASH_DASHED});
    if (in_use != count->chosen)
        panel_rule_x(panel, (double)in_use, (Style){"in use", COLOUR_GREY, .dash = DASH_DOTTED});
    panel_line(panel, x, y, count->tried, (Style){.colour = COLOUR_BLUE});
    panel_points(panel, x, y, count->tried, (Style){.colour = COLOUR_BLUE});
    return panel;
}

static Figure *build_scores(Analysis *analysis, Context *context) {
    const Patterns *patterns = require_some(analysis, context);
    const GroupCount *count =
        patterns ? analysis_require(analysis, &group_count_stage, context) : NULL;
    if (!count)
        return NULL;
    if (count->tried < 2) {
        set_failure(context, FAILURE_DATA,
                    "these genes are too few, or too alike, to score numbers of groups; take more");
        return NULL;
    }
    const Grouping *grouping = patterns->grouping;
    Figure *figure = figure_new(arena_printf(&context->memory, "%s %s", patterns->inspected->title,
                                             grouping_in_words(grouping, &context->memory)),
                                context);
    for (ScoreKind kind = 0; kind < SCORE_KIND_COUNT; kind++)
        figure_add_scores(figure, count, kind, grouping->groups.count);
    if (figure)
        figure->columns = SCORE_KIND_COUNT;
    return figure;
}

/* Separates the rows by group, and numbers the groups as the table and the shapes do. */
static void mark_groups(HeatMap *map, const Patterns *patterns, Context *context) {
    size_t *breaks = ALLOCATE(context, size_t, patterns->list.count), count = 0;
    const char **names = ALLOCATE(context, const char *, patterns->list.count);
    for (size_t row = 0; breaks && names && row < patterns->list.count; row++) {
        size_t group = patterns_group_at(patterns, row);
        if (row > 0 && group == patterns_group_at(patterns, row - 1))
            continue;
        breaks[count] = row;
        names[count++] =
            group == NO_INDEX ? "none" : arena_printf(&context->memory, "%zu", group + 1);
    }
    if (count < 2)
        return;
    map->row_breaks = breaks + 1;
    map->row_break_count = count - 1;
    map->group_names = names;
}

static Figure *heat_map_figure(const Patterns *patterns, const char *title, Context *context) {
    const Profiler *profiler = patterns->inspected->profiler;
    const Dataset *data = profiler->subset->data;
    size_t count = patterns->list.count;
    if (count > MOST_TILES / profiler->length) {
        set_failure(context, FAILURE_USAGE,
                    "%zu genes are too many for a heat map of %zu columns; give --top %zu or less",
                    count, profiler->length, MOST_TILES / profiler->length);
        return NULL;
    }
    SampledColumns sampled = sampled_columns(profiler, context);
    HeatMap map = patterns_heat_map(patterns, sampled, 0, count, context);
    const char **rows = ALLOCATE(context, const char *, count);
    const char **columns = ALLOCATE(context, const char *, profiler->length);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t row = 0; row < count; row++)
        rows[row] = gene_title(data, patterns->list.genes[row], &context->memory);
    for (size_t column = 0; column < sampled.count; column++)
        columns[column] = profile_column_name(profiler, sampled.at[column], context);
    map.row_names = count <= MOST_NAMED_ROWS ? rows : NULL;
    map.column_names = columns;
    if (patterns->by_group)
        mark_groups(&map, patterns, context);
    const char *down = map.row_names ? "Groups by shape, the first at the top" : "Group by shape";
    Figure *figure = figure_new(NULL, context);
    panel_heat_map(figure_add_panel(figure, title, across_label(profiler, context),
                                    map.group_names ? down : NULL),
                   map);
    return figure;
}

static Figure *build_heat_map(Analysis *analysis, Context *context) {
    Settings settings = analysis->settings;
    if (!settings.values[PARAMETER_GENE].text) {
        const Patterns *patterns = require_some(analysis, context);
        return patterns ? heat_map_figure(patterns, patterns->inspected->title, context) : NULL;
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
    const Patterns *patterns = require_some(&other, context);
    const char *title =
        arena_printf(&context->memory, "%zu chosen gene%s", chosen->count, plural(chosen->count));
    return patterns ? heat_map_figure(patterns, title, context) : NULL;
}

const PlotKind heat_map_plot = {.name = "heatmap",
                                .summary = "A heat map of the marked genes, or else the top genes",
                                .groups = GROUPS_RANKING | GROUP_PATTERNS | GROUP_PLOT,
                                .build = build_heat_map,
                                .of_many_genes = true};

const PlotKind shapes_plot = {.name = "shapes",
                              .summary = "The top genes' profiles, a panel for each group",
                              .groups = GROUPS_RANKING | GROUP_PATTERNS,
                              .build = build_shapes};

const PlotKind shape_scores_plot = {.name = "shape-scores",
                                    .summary = "How well each number of groups of shapes does",
                                    .groups = GROUPS_RANKING | GROUP_PATTERNS,
                                    .build = build_scores};
