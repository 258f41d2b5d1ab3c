/* The plots of scores: one set's beside its genes, and the best sets'. */
#include "plots/figures/parts/labels.h"
#include "plots/figures/pathways/parts.h"
#include "plots/figures/pathways/score.h"
#include "src/stages/pathways/detail.h"

enum { USUAL_GENES = 25, USUAL_PANELS = 6, MOST_PANELS = 120, PANELS_PER_PAGE = 12 };

/* "up from 45 h, q = 2e-08", with the least of its q. */
static const char *outcome_of(const Pathways *pathways, const Pathway *pathway, Arena *memory) {
    const char *movement =
        pathway_moves(pathway) ? pathway_movement(pathways, pathway, memory) : "no clear move";
    double q = pathway->q[pathway->best];
    return isnan(q) ? "too few values to test"
                    : arena_printf(memory, "%s (%sq = %s)", movement,
                                   pathways->tested->tests.change_count > 1 ? "least " : "",
                                   number_short(q, 2).text);
}

static const char *genes_title(const PathwayTests *tested, const Pathway *pathway,
                               PathwayGenes genes, size_t shown, Arena *memory) {
    const char *when = pathway_column_in_words(tested, pathway->best, memory);
    if (!pathway_moves(pathway) || shown > genes.drivers)
        return arena_printf(memory, "Its first %zu of %zu genes%s", shown, genes.genes.count, when);
    if (shown < genes.drivers)
        return arena_printf(memory, "%zu of %zu driving genes%s", shown, genes.drivers, when);
    return arena_printf(memory, "%zu driving gene%s%s", shown, plural(shown), when);
}

static bool add_genes(Figure *figure, const Analysis *analysis, const PathwayTests *tested,
                      const Pathway *pathway, Context *context) {
    PathwayGenes genes;
    if (!pathway_genes(tested, pathway, &genes, context))
        return false;
    size_t usual = genes.drivers > 0 ? min_size(genes.drivers, USUAL_GENES) : USUAL_GENES;
    size_t count = count_to_draw(analysis, genes.genes.count, usual);
    size_t columns = tested->tests.change_count;
    double *t = ALLOCATE(context, double, (count * columns));
    const char **names = ALLOCATE(context, const char *, count);
    Labelling labelling = gene_labelling(analysis);
    for (size_t row = 0; t && names && row < count; row++) {
        size_t gene = genes.genes.genes[row];
        names[row] = gene_label(labelling, tested->sets->data, gene, false, &context->memory);
        memcpy(t + row * columns, tested->gene_t + gene * columns, columns * sizeof *t);
    }
    HeatMap map = {.grid = {count, columns, t},
                   .row_names = labelling == LABELS_NONE ? NULL : names,
                   .keeps_rows_apart = true,
                   .diverging = true,
                   .scale_label = "Moderated t"};
    const char *across = name_changes(&map, tested, context);
    if (!allocated(context, NULL))
        return false;
    const char *title = genes_title(tested, pathway, genes, count, &context->memory);
    panel_heat_map(figure_add_panel(figure, title, across, NULL), map);
    return true;
}

static Figure *build_pathway(Analysis *analysis, Context *context) {
    const Pathways *pathways = analysis_require(analysis, &pathways_stage, context);
    const char *wanted = analysis->settings.values[PARAMETER_PATHWAY].text;
    const Pathway *pathway = pathways ? pathway_named(pathways, wanted, context) : NULL;
    if (!pathway)
        return NULL;
    if (isnan(pathway->q[pathway->best])) {
        set_failure(context, FAILURE_DATA,
                    "'%.60s' has too few values to be tested; choose another set with --pathway",
                    pathway_set(pathways, pathway)->title);
        return NULL;
    }
    const PathwayTests *tested = pathways->tested;
    Arena *memory = &context->memory;
    Figure *figure = figure_new(
        arena_printf(memory, "%s: %s; %s", set_label(gene_labelling(analysis), pathways, pathway),
                     outcome_of(pathways, pathway, memory), changes_in_words(tested, memory)),
        context);
    Panel *score = figure_add_pathway_score(figure, tested, pathway, true, context);
    if (!score)
        return NULL;
    score->title = arena_printf(score->memory, "The score of its %zu genes", pathway->size);
    return add_genes(figure, analysis, tested, pathway, context) ? figure : NULL;
}

const PlotKind pathway_plot = {.name = "pathway",
                               .summary = "One gene set's score, beside the genes that drive it",
                               .groups = GROUPS_OF_PATHWAYS,
                               .build = build_pathway};

static Figure *build_scores(Analysis *analysis, Context *context) {
    BestSets best;
    if (!choose_best_sets(analysis, USUAL_PANELS, MOST_PANELS, &best, context))
        return NULL;
    const Pathways *pathways = best.pathways;
    Figure *figure = figure_new(best.title, context);
    if (!figure)
        return NULL;
    figure->panels_per_page = PANELS_PER_PAGE;
    figure->columns = best.count > 4 ? 3 : 0;
    for (size_t i = 0; i < best.count; i++) {
        Panel *panel =
            figure_add_pathway_score(figure, pathways->tested, best.all[i], true, context);
        if (!panel)
            return NULL;
        panel->title = arena_printf(panel->memory, "%s · %s",
                                    set_label(gene_labelling(analysis), pathways, best.all[i]),
                                    outcome_of(pathways, best.all[i], &context->memory));
    }
    return figure;
}

const PlotKind pathway_scores_plot = {.name = "pathway-scores",
                                      .summary = "The scores of the best gene sets, over time",
                                      .groups = GROUPS_OF_PATHWAYS,
                                      .build = build_scores};
