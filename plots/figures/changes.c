/* The size of the genes' changes: against their p-values, against their levels, and over time. */
#include "src/stages/linear/changes.h"

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "plots/figures/parts/named_genes.h"
#include "src/base/number.h"
#include "src/methods/linear/model/words.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"
#include "src/stages/data/genes.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/statistics.h"
#include "src/stages/ranking/summary.h"

#include <float.h>

/* Red and blue, as in heat maps. */
#define UP (COLOUR_DIVERGING + RAMP_STEPS - 1)
#define DOWN COLOUR_BLUE

typedef struct {
    const Dataset *data;
    const Ranking *ranking;
    const GeneSummaries *summaries;
    const Significance *tests;
    ChangeLimits limits;
    Question question;
} Cloud;

static bool cloud_start(Analysis *analysis, Cloud *cloud, Context *context) {
    *cloud = (Cloud){.limits = change_limits(&analysis->settings)};
    if (!(cloud->ranking = analysis_require(analysis, &ranking_stage, context)) ||
        !(cloud->tests = analysis_require(analysis, &significance_stage, context)) ||
        !(cloud->summaries = analysis_require(analysis, &summary_stage, context)))
        return false;
    cloud->question = ranked_question(analysis, &context->memory);
    cloud->data = shown_subset(analysis)->data;
    return count_present(cloud->summaries->change, cloud->data->gene_count) > 0 ||
           fail(
               context, FAILURE_DATA,
               "no gene has a change to plot, as the conditions share no time; use --curve spline");
}

static const char *limits_in_words(ChangeLimits limits, Context *context) {
    const char *q = arena_printf(&context->memory, "q ≤ %s", number_short(limits.most_q, 3).text);
    return limits.least_size == 0 ? q
                                  : arena_printf(&context->memory, "%s, by %s or more", q,
                                                 number_short(limits.least_size, 3).text);
}

/* "Largest change (log2): wt − ko at each time". The axis says it, and not the title, which the
 * user may replace. */
static const char *change_label(const char *what, const char *meaning, const char *adjusted_for,
                                Context *context) {
    return arena_printf(&context->memory, "%s: %s%s%s", what, meaning,
                        adjusted_for ? ", adjusted for " : "", adjusted_for ? adjusted_for : "");
}

static const char *change_axis_label(const Cloud *cloud, Context *context) {
    bool is_one_number = question_spans_times(&cloud->question) ||
                         (!cloud->data->has_times && cloud->question.condition_count <= 2);
    const char *what =
        arena_printf(&context->memory, "%s%s", is_one_number ? "Change" : "Largest change",
                     cloud->data->transform == TRANSFORM_NONE ? "" : " (log2)");
    return change_label(what, cloud->summaries->meaning, cloud->data->adjusted_for, context);
}

typedef enum { CALL_NONE, CALL_UP, CALL_DOWN, CALL_STABLE, CALL_KINDS } Call;

static Call call_of(const Cloud *cloud, size_t gene) {
    double change = cloud->summaries->change[gene];
    if (!cloud->tests->q || !passes_limits(cloud->limits, change, cloud->tests->q[gene]))
        return CALL_NONE;
    if (cloud->question.bound.kind == BOUND_WITHIN)
        return CALL_STABLE;
    return change > 0 ? CALL_UP : CALL_DOWN;
}

static bool add_cloud(Panel *panel, Analysis *analysis, const Cloud *cloud, const double *x,
                      const double *y, Context *context) {
    static const Style styles[CALL_KINDS] = {
        {"other", COLOUR_GREY, .marker = MARKER_DOT, .weight = WEIGHT_FAINT},
        {"up", UP, .marker = MARKER_DOT},
        {"down", DOWN, .marker = MARKER_DOT},
        {"stable", COLOUR_GREEN, .marker = MARKER_DOT}};
    size_t genes = cloud->data->gene_count;
    double *xs = ALLOCATE(context, double, genes), *ys = ALLOCATE(context, double, genes);
    for (Call call = CALL_NONE; xs && ys && call < CALL_KINDS; call++) {
        size_t count = 0;
        for (size_t gene = 0; gene < genes; gene++) {
            xs[count] = x[gene];
            ys[count] = y[gene];
            count += call_of(cloud, gene) == call && isfinite(x[gene] + y[gene]);
        }
        Style style = styles[call];
        style.name = arena_printf(&context->memory, "%zu %s%s%s", count, style.name,
                                  call == CALL_NONE ? "" : " at ",
                                  call == CALL_NONE ? "" : limits_in_words(cloud->limits, context));
        style.name = cloud->tests->q ? style.name : NULL;
        panel_points(panel, xs, ys, count, style);
    }
    return name_genes(panel, analysis, (GeneList){cloud->ranking->order, cloud->ranking->ranked}, x,
                      y, context);
}

/* At no change, and at any size that the changes are tested against. */
static void add_rules(Panel *panel, Bound bound, void rule(Panel *, double, Style),
                      Context *context) {
    rule(panel, 0, (Style){.colour = COLOUR_GREY, .dash = DASH_DOTTED});
    const char *name =
        arena_printf(&context->memory, "the bound, ±%s", number_short(bound.size, 3).text);
    for (int sign = -1; sign <= 1 && bound.kind != BOUND_NONE; sign += 2)
        rule(panel, sign * bound.size, (Style){name, .dash = DASH_DASHED, .weight = WEIGHT_FAINT});
}

static Figure *cloud_figure(const Cloud *cloud, Context *context) {
    return figure_new(
        arena_printf(&context->memory, "Genes that %s",
                     question_in_words(&cloud->question, WORDS_PLURAL, &context->memory)),
        context);
}

static Figure *build_volcano(Analysis *analysis, Context *context) {
    Cloud cloud;
    if (!cloud_start(analysis, &cloud, context))
        return NULL;
    if (!cloud.tests->p) {
        set_failure(context, FAILURE_DATA,
                    "a volcano plot needs p-values, and this ranking has none; plot ma instead");
        return NULL;
    }
    double *heights = ALLOCATE(context, double, cloud.data->gene_count);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t gene = 0; gene < cloud.data->gene_count; gene++)
        heights[gene] = -log10(cloud.tests->p[gene] + DBL_MIN);
    Figure *figure = cloud_figure(&cloud, context);
    Panel *panel = figure_add_panel(figure, NULL, change_axis_label(&cloud, context), "−log10 p");
    add_rules(panel, cloud.question.bound, panel_rule_x, context);
    return add_cloud(panel, analysis, &cloud, cloud.summaries->change, heights, context) ? figure
                                                                                         : NULL;
}

static Figure *build_ma(Analysis *analysis, Context *context) {
    Cloud cloud;
    if (!cloud_start(analysis, &cloud, context))
        return NULL;
    Figure *figure = cloud_figure(&cloud, context);
    Panel *panel = figure_add_panel(
        figure, NULL,
        arena_printf(&context->memory, "%s, mean", value_axis_label(cloud.ranking->data)),
        change_axis_label(&cloud, context));
    add_rules(panel, cloud.question.bound, panel_rule_y, context);
    return add_cloud(panel, analysis, &cloud, cloud.summaries->mean, cloud.summaries->change,
                     context)
               ? figure
               : NULL;
}

/* Genes that fall are counted downward, and their ticks have no sign. */
static void add_count_ticks(Panel *panel, double most, Context *context) {
    enum { EACH_SIDE = 3, TICKS = 2 * EACH_SIDE + 1 };
    double decade = pow(10, floor(log10(fmax(most / EACH_SIDE, 1))));
    double step = decade * fmax(ceil(most / EACH_SIDE / decade), 1), at[TICKS];
    const char *names[TICKS];
    for (int i = 0; i < TICKS; i++) {
        at[i] = step * (i - EACH_SIDE);
        names[i] = arena_printf(&context->memory, "%.0f", fabs(at[i]));
    }
    panel_range(panel, AXIS_Y, at[0], at[TICKS - 1]);
    panel_ticks(panel, AXIS_Y, at, names, TICKS);
}

/* The times stand evenly spaced, so that the bars have one width. `down` is negative. */
static void add_bars(Panel *panel, const Observations *observations, const TimeContrast *first,
                     size_t count, const double *up, const double *down, Context *context) {
    enum { MOST_TICKS = 12 };
    double *places = ALLOCATE(context, double, count), ticks[MOST_TICKS];
    const char *names[MOST_TICKS];
    size_t tick_count = 0;
    for (size_t i = 0; places && i < count; i++) {
        places[i] = (double)i;
        if (i % ((count + MOST_TICKS - 1) / MOST_TICKS) != 0)
            continue;
        ticks[tick_count] = places[i];
        names[tick_count++] =
            arena_copy(&context->memory,
                       dataset_time_label(observations->data, observations->times[first[i].time], 4,
                                          &(NumberText){0}));
    }
    if (!places)
        return;
    panel_bars(panel, places, up, count, 0.7, (Style){"up", .colour = UP});
    panel_bars(panel, places, down, count, 0.7, (Style){"down", .colour = DOWN});
    panel_rule_y(panel, 0, (Style){0});
    panel_range(panel, AXIS_X, -0.6, (double)count - 0.4);
    panel_ticks(panel, AXIS_X, ticks, names, tick_count);
    if (!observations->data->has_times)
        panel_hide_axis(panel, AXIS_X);
}

static Figure *build_up_and_down(Analysis *analysis, Context *context) {
    const TimeChanges *changes = analysis_require(analysis, &time_changes_stage, context);
    const TimeContrasts *contrasts = changes ? &changes->contrasts : NULL;
    double *up = changes ? ALLOCATE(context, double, 2 * contrasts->count) : NULL;
    if (!changes || !allocated(context, NULL))
        return NULL;
    const Observations *observations = &changes->fit->model->observations;
    ChangeLimits limits = change_limits(&analysis->settings);
    const char *adjusted_for = covariates_in_words(changes->fit->model, false, &context->memory);
    double *down = up + contrasts->count;
    count_up_and_down(changes, limits, up, down);
    for (size_t i = 0; i < contrasts->count; i++)
        down[i] = -down[i];
    double most =
        fmax(extent_of(up, contrasts->count).high, -extent_of(down, contrasts->count).low);
    Figure *figure =
        figure_new(change_label("Change", contrasts->meaning, adjusted_for, context), context);
    const char *beyond = changes->beyond > 0 ? arena_printf(&context->memory, "beyond ±%s ",
                                                            number_short(changes->beyond, 3).text)
                                             : "";
    for (size_t begin = 0, end = 0; begin < contrasts->count; begin = end) {
        const TimeContrast *first = &contrasts->all[begin];
        while (end < contrasts->count && contrasts->all[end].weights == first->weights)
            end++;
        Panel *panel = figure_add_panel(
            figure, contrasts->difference_count > 1 ? first->name : NULL,
            observations->data->has_times ? time_axis_label(observations->data, context) : NULL,
            arena_printf(&context->memory, "Genes %sat %s", beyond,
                         limits_in_words(limits, context)));
        add_bars(panel, observations, first, end - begin, up + begin, down + begin, context);
        add_count_ticks(panel, most, context);
    }
    return figure;
}

const PlotKind volcano_plot = {.name = "volcano",
                               .summary = "Each gene's p-value against its largest change",
                               .groups = GROUPS_RANKING | GROUP_PLOT,
                               .of_many_genes = true,
                               .build = build_volcano};

const PlotKind ma_plot = {.name = "ma",
                          .summary = "Each gene's largest change against its mean level",
                          .groups = GROUPS_RANKING | GROUP_PLOT,
                          .of_many_genes = true,
                          .build = build_ma};

const PlotKind up_and_down_plot = {.name = "updown",
                                   .summary = "The numbers of genes up and down at each time",
                                   .groups = GROUPS_RANKING,
                                   .build = build_up_and_down};
