/* A kind of plot: one row of the table in kinds.c. */
#pragma once

#include "plots/description/figure.h"
#include "src/cache/analysis.h"

typedef struct {
    const char *name; /* a public name */
    const char *summary;
    unsigned groups; /* of the parameters that it depends on; GROUP_PLOT if it shows --gene */
    /* Computes what it needs, so it may take long. NULL with the reason in the context. */
    Figure *(*build)(Analysis *analysis, Context *context);
    bool of_many_genes; /* without marks it shows the top genes, not the selected one */
    bool by_condition;  /* has a panel for each condition in --show */
    /* Whether to offer it under these settings; NULL for always. */
    bool (*applies)(const Settings *settings);
} PlotKind;

/* As kind->build, with the user's colours and the words set for this kind; also NULL if memory ran
 * out on the way. The second is for a figure that is not one of many, and so also takes the words
 * that were given without a kind. */
MUST_CHECK Figure *plot_build(const PlotKind *kind, Analysis *analysis, Context *context);
MUST_CHECK Figure *plot_build_alone(const PlotKind *kind, Analysis *analysis, Context *context);

/* What those do to a figure once it is built. */
MUST_CHECK bool figure_apply_looks(Figure *figure, const PlotKind *kind, const Settings *settings,
                                   bool is_alone, Context *context);
