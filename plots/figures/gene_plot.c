/* The plot `gene`: a panel for each chosen gene. */
#include "plots/figures/gene.h"
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/truth.h"
#include "src/stages/data/followed.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"

enum { PANELS_PER_PAGE = 12, COLUMNS_PER_PAGE = 3, MOST_PANELS = 600 };

/* Named genes can be drawn from data that allow no ranking, unless a curve was asked for. */
static bool try_linear_model(Analysis *analysis, Context *context) {
    AUTO_CONTEXT Context attempt = {.job = context->job};
    const StatisticId *id = analysis_require(analysis, &statistic_stage, &attempt);
    if (id && (!statistic_has(*id, FITS_LINEAR_MODEL) ||
               analysis_require(analysis, statistics[*id]->sort_key, &attempt)))
        return true;
    bool wants_curve = id && curve_asked_for(&analysis->settings) != CURVE_AUTO;
    return (attempt.failure == FAILURE_DATA && !wants_curve) || fail_like(context, &attempt);
}

/* Views differ in their statistic, so the figure names its own. */
static const char *describe_ranking(const Analysis *analysis, Context *context) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Context *failure = analysis_failure(analysis, &ranking_stage);
    if (failure)
        add_notice(context, "the plot has no ranks: %s", failure->reason);
    return ranking ? arena_printf(&context->memory, "%zu genes ranked by %s", ranking->ranked,
                                  statistic_words[statistic_in_use(analysis)].brief)
                   : NULL;
}

static Figure *build_gene_plot(Analysis *analysis, Context *context) {
    const Subset *subset = analysis_require(analysis, &ranked_subset_stage, context);
    const GeneList *list = subset ? analysis_require(analysis, &plotted_stage, context) : NULL;
    if (!list || !try_linear_model(analysis, context))
        return NULL;
    if (list->count > MOST_PANELS) {
        set_failure(context, FAILURE_USAGE,
                    "%zu genes are too many to plot one by one; choose at most %d, or a heat "
                    "map",
                    list->count, MOST_PANELS);
        return NULL;
    }
    if (!analysis_attempt(analysis, &followed_stage, context) ||
        !analysis_attempt(analysis, &ranking_stage, context) ||
        (analysis_peek(analysis, &ranking_stage) &&
         !analysis_attempt(analysis, &significance_stage, context)))
        return NULL;
    notice_hidden_truth(why_no_true_profile(analysis_truth(analysis), subset->data), context);
    Figure *figure = figure_new(describe_ranking(analysis, context), context);
    for (size_t i = 0; i < list->count; i++)
        figure_add_gene(figure, gene_source(analysis), list->genes[i], true, context);
    if (figure) {
        figure->panels_per_page = PANELS_PER_PAGE;
        figure->columns = list->count > 4 ? COLUMNS_PER_PAGE : 0;
    }
    return figure;
}

const PlotKind gene_plot = {.name = "gene",
                            .summary = "Profiles of the chosen genes: replicates, means and bands",
                            .groups = GROUPS_RANKING | GROUP_PLOT,
                            .build = build_gene_plot};
