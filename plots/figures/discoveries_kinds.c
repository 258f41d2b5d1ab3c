#include "plots/figures/discoveries.h"
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/truth.h"
#include "src/base/number.h"
#include "src/stages/false_discoveries/stages.h"

enum { GROUPS = GROUP_DATA | GROUP_RANDOM | GROUP_DISCOVERIES };

typedef Panel *DiscoveriesPanel(Figure *figure, const Discoveries *found);

static const char *adjusted_in_brief(const Discoveries *found, Arena *memory) {
    const FalseCount *f = &found->estimates[ESTIMATOR_ADJUSTED];
    if (f->status != ESTIMATE_SOUND)
        return "no adjusted F";
    return arena_printf(memory, "adjusted F = %.0f (%.0f to %.0f%s)", f->mean, f->low75, f->high75,
                        found->firmness == FIRM ? "" : ", not firm");
}

static Figure *build(Analysis *analysis, DiscoveriesPanel *const *panels, size_t count,
                     Context *context) {
    const Discoveries *found = analysis_require(analysis, &discoveries_stage, context);
    if (!found)
        return NULL;
    notice_hidden_truth(why_no_true_count(found), context);
    Arena *memory = &context->memory;
    /* One panel leaves no room in the title for the estimate. */
    const char *details =
        count > 1 ? arena_printf(memory, "%s; δ = %g, c = %g, π₀ = %.2f",
                                 adjusted_in_brief(found, memory), found->regions.delta,
                                 found->regions.center, null_share_value(found->null.share))
                  : arena_printf(memory, "δ = %g, c = %g, %s = %s", found->regions.delta,
                                 found->regions.center, published_alpha_name(found),
                                 number_short(found->alpha, 3).text);
    Figure *figure = figure_new(arena_printf(memory, "%s less %s: %s", found->groups[0].name,
                                             found->groups[1].name, details),
                                context);
    for (size_t i = 0; i < count; i++)
        panels[i](figure, found);
    return figure;
}

static Figure *build_adjusted(Analysis *analysis, Context *context) {
    static DiscoveriesPanel *const panels[] = {plot_false_count, plot_z_with_null_genes,
                                               plot_joint_counts, plot_gene_correlations};
    return build(analysis, panels, COUNT_OF(panels), context);
}

static Figure *build_published(Analysis *analysis, Context *context) {
    static DiscoveriesPanel *const panels[] = {plot_z_histogram, plot_published_correlations,
                                               plot_published_joint_counts,
                                               plot_published_false_count};
    return build(analysis, panels, COUNT_OF(panels), context);
}

static Figure *build_one(Analysis *analysis, DiscoveriesPanel *panel, Context *context) {
    return build(analysis, &panel, 1, context);
}

static Panel *plot_published_under_adjusted(Figure *figure, const Discoveries *found) {
    Panel *panel = plot_published_false_count(figure, found);
    if (panel)
        panel->title = arena_printf(panel->memory, "The paper's p(F | C); %s",
                                    adjusted_in_brief(found, panel->memory));
    return panel;
}

static Figure *build_conditional(Analysis *analysis, Context *context) {
    return build_one(analysis, plot_published_under_adjusted, context);
}

static Figure *build_joint(Analysis *analysis, Context *context) {
    return build_one(analysis, plot_published_joint_counts, context);
}

static Figure *build_z_histogram(Analysis *analysis, Context *context) {
    return build_one(analysis, plot_z_histogram, context);
}

static Figure *build_correlations(Analysis *analysis, Context *context) {
    return build_one(analysis, plot_published_correlations, context);
}

const PlotKind fc_adjusted_plot = {.name = "fc-adjusted",
                                   .summary = "Adjusted false discoveries, and their grounds",
                                   .groups = GROUPS,
                                   .build = build_adjusted};

const PlotKind fc_plot = {.name = "fc",
                          .summary = "The paper's z, correlations, p(F, C) and p(F | C)",
                          .groups = GROUPS,
                          .build = build_published};

const PlotKind fc_conditional_plot = {.name = "fc-conditional",
                                      .summary = "The paper's false count, given the centre count",
                                      .groups = GROUPS,
                                      .build = build_conditional};

const PlotKind fc_joint_plot = {.name = "fc-joint",
                                .summary = "Contours of p(F, C), with the observed centre count",
                                .groups = GROUPS,
                                .build = build_joint};

const PlotKind z_histogram_plot = {.name = "fc-z",
                                   .summary = "The z values against N(0, 1), with tail and centre",
                                   .groups = GROUPS,
                                   .build = build_z_histogram};

const PlotKind gene_correlations_plot = {.name = "fc-correlations",
                                         .summary = "Correlations between genes, and their fit",
                                         .groups = GROUPS,
                                         .build = build_correlations};
