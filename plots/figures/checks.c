#include "plots/figures/checks.h"

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "src/base/number.h"
#include "src/numerics/vector.h"

#include <string.h>

enum { MOST_NAMED_SAMPLES = 80, LETTERS_ACROSS = 70, LINES_DOWN = 32 };

static bool needs_letters(const Colouring *colouring) {
    return colouring->groups.count > MARKER_DOT;
}

/* NO_INDEX unless the groups are the conditions, whichever column tells them apart. */
static size_t condition_of_group(const Dataset *data, const Colouring *colouring, size_t group) {
    size_t conditions[MOST_COLOUR_GROUPS] = {0};
    for (size_t s = 0; s < data->sample_count; s++)
        conditions[colouring->group_of[s]] = data->samples[s].condition;
    for (size_t s = 0; s < data->sample_count; s++)
        if (conditions[colouring->group_of[s]] != data->samples[s].condition)
            return NO_INDEX;
    return colouring->groups.count == data->condition_count ? conditions[group] : NO_INDEX;
}

static Style style_of_group(const Dataset *data, const Colouring *colouring, size_t group,
                            Arena *memory) {
    const char *name = colouring->groups.items[group];
    if (needs_letters(colouring))
        name = arena_printf(memory, "%c: %s", (int)('a' + group), name);
    bool goes_without_saying = colouring->groups.count == 1 && !colouring->was_chosen;
    size_t condition = condition_of_group(data, colouring, group);
    Style style =
        condition == NO_INDEX ? series_style(group, NULL) : condition_style(data, condition);
    style.name = goes_without_saying ? NULL : name;
    return style;
}

Panel *figure_add_components(Figure *figure, const Dataset *data, const Components *components,
                             const Colouring *colouring, bool in_cells, Context *context) {
    Arena *memory = &context->memory;
    Panel *panel = figure_add_panel(
        figure, NULL, arena_printf(memory, "PC1 (%.0f%%)", 100 * components->shares[0]),
        arena_printf(memory, "PC2 (%.0f%%)", 100 * components->shares[1]));
    double *x = ALLOCATE(context, double, data->sample_count),
           *y = ALLOCATE(context, double, data->sample_count);
    for (size_t group = 0; x && y && group < colouring->groups.count; group++) {
        size_t count = 0;
        for (size_t s = 0; s < data->sample_count; s++) {
            x[count] = components->scores[0][s];
            y[count] = components->scores[1][s];
            count += colouring->group_of[s] == group;
        }
        Style style = style_of_group(data, colouring, group, memory);
        panel_points(panel, x, y, count, style);
        const char *letter = arena_printf(memory, "%c", (int)('a' + group));
        for (size_t i = 0; needs_letters(colouring) && i < count; i++)
            panel_text(panel, x[i], y[i], letter, in_cells ? ALIGN_CENTRE : ALIGN_LEFT,
                       (Style){.colour = style.colour});
    }
    return panel;
}

/* Labels point inward, to stay inside the axes. One that would cover a sample or an earlier label
 * is left out, so each cluster is named at its edge. */
static void label_samples(Panel *panel, const Checked *checked, const Components *components,
                          Context *context) {
    const Dataset *data = checked->data;
    const double *x = components->scores[0], *y = components->scores[1];
    double letter = extent_width(extent_of(x, data->sample_count)) / LETTERS_ACROSS;
    double line = extent_width(extent_of(y, data->sample_count)) / LINES_DOWN;
    double reach[MOST_NAMED_SAMPLES] = {0}; /* of each sample's label, from its point */
    for (size_t s = 0; s < data->sample_count; s++) {
        NumberText room;
        const char *time = dataset_time_label(data, data->times[data->samples[s].time], 4, &room);
        const char *label =
            arena_printf(&context->memory, " %s ", data->has_times ? time : data->samples[s].name);
        double wanted = letter * (double)strlen(label) * (x[s] > 0 ? -1 : 1);
        bool is_free = true;
        for (size_t other = 0; other < data->sample_count; other++)
            is_free &= other == s || fabs(y[other] - y[s]) > line ||
                       x[other] + fmax(reach[other], 0) <= x[s] + fmin(wanted, 0) ||
                       x[other] + fmin(reach[other], 0) >= x[s] + fmax(wanted, 0);
        if (!is_free || suspect_of(checked->suspects, s))
            continue;
        reach[s] = wanted;
        panel_text(panel, x[s], y[s], label, wanted < 0 ? ALIGN_RIGHT : ALIGN_LEFT,
                   (Style){.colour = COLOUR_GREY});
    }
}

static void name_suspects(Panel *panel, const Checked *checked, const Components *components) {
    const double *x = components->scores[0], *y = components->scores[1];
    for (size_t i = 0; i < checked->suspects->count; i++) {
        size_t s = checked->suspects->items[i].sample;
        panel_points(panel, &x[s], &y[s], 1,
                     (Style){"suspect", .marker = MARKER_CROSS, .weight = WEIGHT_BOLD});
        panel_name_point(panel, x[s], y[s], checked->data->samples[s].name);
    }
}

static Figure *build_components(Analysis *analysis, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    const Components *components =
        checked ? analysis_require(analysis, &components_stage, context) : NULL;
    const Colouring *colouring =
        components ? analysis_require(analysis, &colouring_stage, context) : NULL;
    if (!colouring)
        return NULL;
    if (components->gene_count == 0) {
        set_failure(context, FAILURE_DATA,
                    "no gene differs between the samples, so they have no principal components");
        return NULL;
    }
    const Dataset *data = checked->data;
    Arena *memory = &context->memory;
    bool has_labels = data->sample_count <= MOST_NAMED_SAMPLES && !needs_letters(colouring);
    const char *subject =
        colouring->was_chosen
            ? arena_printf(memory, "Samples coloured by %s", colouring->by)
            : arena_printf(memory, "Samples by the %zu most varied gene%s", components->gene_count,
                           plural(components->gene_count));
    Figure *figure =
        figure_new(arena_printf(memory, "%s%s", subject,
                                has_labels && data->has_times ? ", labelled by time" : ""),
                   context);
    Panel *panel = figure_add_components(figure, data, components, colouring, false, context);
    if (has_labels)
        label_samples(panel, checked, components, context);
    name_suspects(panel, checked, components);
    return figure;
}

/* A panel with a place along x for each sample. */
static Panel *add_sample_panel(Figure *figure, const Dataset *data, const char *y_label,
                               Context *context) {
    bool named = data->sample_count <= MOST_NAMED_SAMPLES;
    Panel *panel = figure_add_panel(figure, NULL, named ? NULL : "Sample", y_label);
    const char **names = sample_labels(data, &context->memory);
    if (names && named)
        panel_ticks(panel, AXIS_X, NULL, names, data->sample_count);
    panel_range(panel, AXIS_X, -0.75, (double)data->sample_count - 0.25);
    return panel;
}

static Figure *build_distributions(Analysis *analysis, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    const Distributions *found =
        checked ? analysis_require(analysis, &distributions_stage, context) : NULL;
    if (!found)
        return NULL;
    const Dataset *data = checked->data;
    Figure *figure = figure_new("Values by sample: quartiles, and whiskers to 5% and 95%", context);
    Panel *panel = add_sample_panel(figure, data, value_axis_label(data), context);
    enum { STROKES = 7 };
    Segment *strokes = ALLOCATE(context, Segment, STROKES * data->sample_count);
    for (size_t c = 0; strokes && c < data->condition_count; c++) {
        Segment *next = strokes;
        for (size_t s = 0; s < data->sample_count; s++) {
            if (data->samples[s].condition != c)
                continue;
            double x = (double)s, left = x - 0.35, right = x + 0.35;
            double lower = found->points[POINT_LOWER_QUARTILE][s],
                   upper = found->points[POINT_UPPER_QUARTILE][s];
            for (SpreadPoint p = POINT_LOWER_QUARTILE; p <= POINT_UPPER_QUARTILE; p++)
                *next++ = (Segment){left, found->points[p][s], right, found->points[p][s]};
            *next++ = (Segment){left, lower, left, upper};
            *next++ = (Segment){right, lower, right, upper};
            *next++ = (Segment){x, lower, x, found->points[POINT_LOW][s]};
            *next++ = (Segment){x, upper, x, found->points[POINT_HIGH][s]};
        }
        Style style = condition_style(data, c);
        style.dash = DASH_SOLID;
        panel_segments(panel, strokes, (size_t)(next - strokes), style);
    }
    return figure;
}

static Figure *build_missing(Analysis *analysis, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    const Distributions *found =
        checked ? analysis_require(analysis, &distributions_stage, context) : NULL;
    if (!found)
        return NULL;
    const Dataset *data = checked->data;
    Figure *figure =
        figure_new(arena_printf(&context->memory, "%zu missing value%s, in %zu of %zu genes",
                                found->missing_total, plural(found->missing_total),
                                found->incomplete_genes, data->gene_count),
                   context);
    Panel *panel = add_sample_panel(figure, data, "Missing (% of genes)", context);
    double *x = ALLOCATE(context, double, data->sample_count),
           *y = ALLOCATE(context, double, data->sample_count);
    for (size_t c = 0; x && y && c < data->condition_count; c++) {
        size_t count = 0;
        for (size_t s = 0; s < data->sample_count; s++) {
            x[count] = (double)s;
            y[count] = 100 * found->missing[s] / (double)data->gene_count;
            count += data->samples[s].condition == c;
        }
        panel_bars(panel, x, y, count, 0.7, condition_style(data, c));
    }
    panel_range(panel, AXIS_Y, 0, found->missing_total ? NAN : 1);
    return figure;
}

const PlotKind distributions_plot = {.name = "distributions",
                                     .summary = "A box plot of each sample's values",
                                     .groups = GROUP_DATA,
                                     .build = build_distributions};
const PlotKind missing_plot = {.name = "missing",
                               .summary = "The share of missing values in each sample",
                               .groups = GROUP_DATA,
                               .build = build_missing};
const PlotKind pca_plot = {.name = "pca",
                           .summary = "The samples on their first two principal components",
                           .groups = GROUP_DATA | GROUP_PCA,
                           .build = build_components};
