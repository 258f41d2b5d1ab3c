/* How much later a gene responds in the second of two conditions than in the first. */
#pragma once

#include "src/methods/linear/moderation.h"

/* One a gene: the second condition's half time less the first's, both from the time `baseline`.
 * NaN unless the gene changes over time in each, at the usual q, and in the same direction. */
MUST_CHECK bool gene_delays(const ModeratedFit *moderated, size_t baseline, double **delays,
                            Context *context);
