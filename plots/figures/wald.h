/* The Wald score's panels. As with all builders, check allocated(context, NULL) afterwards.
 * `compact` is for the terminal: short labels, and no more points than it can show. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/wald/stages.h"

/* Observed scores against the expected ones. */
Panel *figure_add_sam(Figure *figure, const WaldNull *null, Calls calls, bool compact,
                      Context *context);

/* The histogram of ln(null score), its mixture and MMM's cutoff. */
Panel *figure_add_null(Figure *figure, const WaldNull *null, const Mixture *mixture, Calls calls,
                       bool compact, Context *context);

/* The curve whose minimum is the automatic λ_w, and the λ_w in use. */
Panel *figure_add_lambda(Figure *figure, const LambdaChoice *choice, double lambda, bool compact,
                         Context *context);
