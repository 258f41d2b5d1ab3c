/* A gene's replicates over time, with their means or the linear model's curve and its 95% band;
 * and the same without the noise that genes share. */
#pragma once

#include "plots/description/figure.h"
#include "src/cache/analysis.h"
#include "src/methods/adaptive/cleaned_test.h"
#include "src/methods/linear/f_test.h"

typedef struct {
    const Subset *subset;       /* with adjusted values, where some are */
    const FTest *test;          /* where genes are ranked by the linear model; else NULL */
    const CleanedTest *cleaned; /* where the noise that they share was taken out; else NULL */
} GeneSource;

/* As far as the analysis has got; even the subset may be NULL. */
GeneSource gene_source(const Analysis *analysis);

/* Adds a panel and returns it; as with all builders, check allocated(context, NULL) afterwards.
 * `in_full` adds what is too much for braille, such as a faint line through each subject. */
Panel *figure_add_gene(Figure *figure, GeneSource source, size_t gene, bool in_full,
                       Context *context);

/* "Time (h)" and "log2 expression". */
const char *time_axis_label(const Dataset *data, Context *context);
/* Puts the ticks at the times, if those have labels. */
void label_time_axis(Panel *panel, const Dataset *data, Context *context);
const char *value_axis_label(const Dataset *data);
