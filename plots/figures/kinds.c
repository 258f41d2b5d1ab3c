#include "plots/figures/kinds.h"

#include <string.h>

const PlotKind *const plot_kinds[] = {
    &gene_plot,
    &volcano_plot,
    &ma_plot,
    &up_and_down_plot,
    &phases_plot,
    &heat_map_plot,
    &shapes_plot,
    &shape_scores_plot,
    &sets_plot,
    &pathways_plot,
    &pathway_plot,
    &pathway_scores_plot,
    &sam_plot,
    &null_plot,
    &lambda_plot,
    &fc_adjusted_plot,
    &fc_plot,
    &fc_conditional_plot,
    &fc_joint_plot,
    &z_histogram_plot,
    &gene_correlations_plot,
    &sigma_plot,
    &sigma_overlay_plot,
    &mu_w_plot,
    &smoothed_mean_plot,
    &distances_plot,
    &dendrogram_plot,
    &compare_plot,
    &sweep_plot,
    &overlap_plot,
    &change_change_plot,
    &pca_plot,
    &distributions_plot,
    &missing_plot,
    &sample_correlation_plot,
    NULL,
};

const PlotKind *plot_kind_named(const char *name) {
    const PlotKind *const *kind = plot_kinds;
    while (*kind && strcmp((*kind)->name, name) != 0)
        kind++;
    return *kind;
}
