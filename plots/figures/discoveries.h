/* Panels of the false-discovery analysis. Each adds itself to the figure. */
#pragma once

#include "plots/description/figure.h"
#include "src/methods/false_discoveries/discoveries.h"

/* The z values against N(0, 1), with the tail and the centre shaded. */
Panel *plot_z_histogram(Figure *figure, const Discoveries *found);
/* The same, with the curve that π₀ and C imply for the null genes. */
Panel *plot_z_with_null_genes(Figure *figure, const Discoveries *found);
/* p(F | C) at the paper's two orders, and the binomial that ignores correlation. */
Panel *plot_published_false_count(Figure *figure, const Discoveries *found);
/* The adjusted p(F | C), then those. */
Panel *plot_false_count(Figure *figure, const Discoveries *found);
/* Contours of p(F, C) at the paper's two orders, with the observed C. */
Panel *plot_published_joint_counts(Figure *figure, const Discoveries *found);
/* The same for the adjusted fit. */
Panel *plot_joint_counts(Figure *figure, const Discoveries *found);
/* The sample correlations, their fit, and the density that the paper's α stands for. */
Panel *plot_published_correlations(Figure *figure, const Discoveries *found);
/* The same for the adjusted estimate's α. */
Panel *plot_gene_correlations(Figure *figure, const Discoveries *found);
/* One gene's values in the two groups. */
Panel *plot_gene_by_group(Figure *figure, const Discoveries *found, size_t gene);

Style estimator_style(Estimator estimator);
/* Its condition's; ink for a group that pools conditions. */
Style group_style(const Dataset *data, SampleGroup group);

/* Left automatic, α is estimated in two ways, and the knob shows the paper's. */
static inline const char *published_alpha_name(const Discoveries *found) {
    return found->alpha == found->null.alpha ? "α" : "paper's α";
}
