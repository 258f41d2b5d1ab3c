/* A panel for each group of like shapes, and one for a list's mean profile. */
#include "plots/figures/parts/kind.h"
#include "plots/figures/patterns/parts.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/gene_sets/matched.h"

enum { MOST_MEMBERS_DRAWN = 200, GROUPS_PER_PAGE = 12 };

/* With several conditions' courses, it begins with the name of that which it describes. */
static const char *trend_in_words(const Profiler *profiler, Trend trend, Arena *memory) {
    const Subset *subset = profiler->subset;
    const char *words = trend_name(trend.kind);
    if (trend.kind == TREND_TRANSIENT_UP || trend.kind == TREND_TRANSIENT_DOWN)
        words =
            arena_printf(memory, "%s at %s", trend.is_trough ? "dip" : "peak",
                         dataset_time_label(subset->data, trend.peak_time, 4, &(NumberText){0}));
    if (!words || profiler->kind != PROFILE_BY_CONDITION)
        return words;
    return arena_printf(memory, "%s %s", subset_condition_name(subset, trend.condition), words);
}

const char *group_shape(const Grouping *grouping, size_t group, Arena *memory) {
    const Profiler *profiler = grouping->inspected->profiler;
    Trend trend = grouping->trends[group];
    if (profiler->kind == PROFILE_BY_CONDITION && trend.kind == TREND_STEADY)
        return trend_name(trend.kind);
    if (profiler->overlaid && profiler->subset->condition_count == 2) {
        const double *centre = grouping->groups.centres + group * profiler->length;
        const char *first = trend_in_words(profiler, condition_trend(profiler, centre, 0), memory);
        const char *second = trend_in_words(profiler, condition_trend(profiler, centre, 1), memory);
        if (first && second)
            return arena_printf(memory, "%s, %s", first, second);
    }
    return trend_in_words(profiler, trend, memory);
}

const char *group_title(const Patterns *patterns, size_t group, Arena *memory) {
    size_t size = patterns->grouping->groups.sizes[group];
    const char *shape = group_shape(patterns->grouping, group, memory);
    /* A title can go on to a second line at the dot. */
    const char *joint = patterns->inspected->profiler->kind == PROFILE_BY_CONDITION ? " · " : ", ";
    return arena_printf(memory, "Group %zu: %zu gene%s%s%s", group + 1, size, plural(size),
                        shape ? joint : "", shape ? shape : "");
}

const char *shapes_label(const Profiler *profiler, Context *context) {
    return course_label(profiler, (Wording){.scaled = true}, context);
}

typedef struct {
    const double **profiles;
    size_t count;
    size_t largest; /* of the figure's lists: they get one name, so that they share a legend */
    double factor;
} MemberProfiles;

static void draw_members(Panel *panel, const Profiler *profiler, MemberProfiles members,
                         GroupLook look, Context *context) {
    if (look.most_members == 0)
        return;
    if (profiler->overlaid) {
        draw_spread(panel, profiler, members.profiles, members.count, members.factor, !look.brief,
                    context);
        return;
    }
    const char *name =
        members.largest > look.most_members
            ? arena_printf(&context->memory, "genes (at most %zu drawn)", look.most_members)
            : "genes";
    size_t stride = (members.count - 1) / look.most_members + 1;
    for (size_t i = 0; i < members.count; i += stride)
        draw_profile(panel, profiler, members.profiles[i], members.factor, ROLE_MEMBER,
                     look.brief ? NULL : name, context);
}

Panel *figure_add_mean_profile(Figure *figure, const Patterns *patterns, const char *name,
                               GroupLook look, Context *context) {
    const Profiler *profiler = patterns->inspected->profiler;
    size_t count = patterns->list.count;
    const char *label = course_label(profiler, (Wording){0}, context);
    const char *title = arena_printf(&context->memory, "%s: mean of %zu gene%s",
                                     look.brief ? label : name, count, plural(count));
    Panel *panel =
        figure_add_panel(figure, title, look.brief ? NULL : across_label(profiler, context),
                         look.brief ? NULL : label);
    double *mean = ALLOCATE(context, double, profiler->length);
    MemberProfiles members = {ALLOCATE(context, const double *, count), count, count, 1};
    if (!mean || !members.profiles)
        return NULL;
    frame_courses(panel, profiler, context);
    for (size_t row = 0; row < count; row++)
        members.profiles[row] = patterns_at(patterns, row)->profile;
    draw_members(panel, profiler, members, look, context);
    patterns_mean_profile(patterns, mean);
    draw_profile(panel, profiler, mean, 1, ROLE_CENTRE, look.brief ? NULL : "mean", context);
    for (size_t row = 0; row < count; row++)
        if (patterns->list.genes[row] == look.highlighted)
            draw_profile(panel, profiler, patterns_at(patterns, row)->profile, 1, ROLE_SELECTED,
                         look.brief ? NULL : "selected", context);
    return panel;
}

Panel *figure_add_group(Figure *figure, const Patterns *patterns, size_t group, GroupLook look,
                        Context *context) {
    const Inspected *inspected = patterns->inspected;
    const Profiler *profiler = inspected->profiler;
    const Grouping *grouping = patterns->grouping;
    /* Short, as every panel repeats it; the figure's title names the conditions. */
    const char *label = course_label(profiler, (Wording){.scaled = true, .brief = true}, context);
    Panel *panel = look.brief
                       ? figure_add_panel(figure, NULL, NULL, NULL)
                       : figure_add_panel(figure, group_title(patterns, group, &context->memory),
                                          across_label(profiler, context), label);
    frame_courses(panel, profiler, context);
    if (profiler->length == 1) /* such a shape is only a sign */
        panel_range(panel, AXIS_Y, -1, 1);
    double scale = shape_scale(profiler);
    MemberProfiles members = {ALLOCATE(context, const double *, grouping->groups.sizes[group]), 0,
                              grouping->groups.sizes[0], scale};
    if (!members.profiles)
        return NULL;
    const double *highlighted = NULL;
    for (size_t i = 0; i < inspected->count; i++) {
        const Pattern *pattern = &inspected->patterns[i];
        if (grouping->group_of[i] != group)
            continue;
        members.profiles[members.count++] = pattern->shape;
        if (pattern->gene == look.highlighted)
            highlighted = pattern->shape;
    }
    draw_members(panel, profiler, members, look, context);
    draw_profile(panel, profiler, grouping->groups.centres + group * profiler->length, scale,
                 ROLE_CENTRE, look.brief ? NULL : "centre", context);
    if (highlighted)
        draw_profile(panel, profiler, highlighted, scale, ROLE_SELECTED,
                     look.brief ? NULL : "selected", context);
    return panel;
}

static void name_by_best_set(Panel *panel, const Enrichment *enrichment, size_t group,
                             Arena *memory) {
    enum { LONGEST_TITLE = 32 };
    const EnrichedList *list = enrichment_of_group(enrichment, group);
    if (list->enriched > 0)
        panel->title = arena_printf(memory, "%zu (%zu genes): %s", group + 1, list->genes.count,
                                    enriched_title(enrichment, list, 0, LONGEST_TITLE, memory));
}

static Figure *build_shapes(Analysis *analysis, Context *context) {
    const Patterns *patterns = require_patterns(analysis, context);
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
                             shapes_label(inspected->profiler, context));
    else if (inspected->profiler->subset->data->adjusted_for)
        title = arena_printf(&context->memory, "%s; adjusted", title);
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

const PlotKind shapes_plot = {.name = "shapes",
                              .summary = "The top genes' profiles, a panel for each group",
                              .groups = GROUPS_RANKING | GROUP_PATTERNS | GROUP_SETS,
                              .build = build_shapes};
