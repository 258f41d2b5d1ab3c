/* The table of plots. `genetempo plot KIND`, the explorer and the report all draw from it. */
#pragma once

#include "plots/figures/parts/kind.h"

extern const PlotKind *const plot_kinds[]; /* ends with NULL */

extern const PlotKind gene_plot, volcano_plot, ma_plot, up_and_down_plot, heat_map_plot,
    shapes_plot, sets_plot, sam_plot, null_plot, lambda_plot, fc_adjusted_plot, fc_plot,
    fc_conditional_plot, fc_joint_plot, z_histogram_plot, gene_correlations_plot, sigma_plot,
    sigma_overlay_plot, mu_w_plot, smoothed_mean_plot, distances_plot, dendrogram_plot,
    compare_plot, sweep_plot, pca_plot, distributions_plot, missing_plot, sample_correlation_plot;

extern const PlotKind shape_scores_plot, phases_plot, overlap_plot, change_change_plot;
extern const PlotKind pathways_plot, pathway_plot, pathway_scores_plot;

/* NULL where there is none. */
const PlotKind *plot_kind_named(const char *name);
