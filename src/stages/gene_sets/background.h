/* Whether the background suits the sets and the lists. Each kind can mislead. */
#pragma once

#include "src/stages/gene_sets/matched.h"

typedef struct {
    const char *title;
    GeneList genes;
    const SetTests *tests;
} TestedList;

/* Says what the background is, and warns where the findings are its doing. The first list holds the
 * genes of the others. */
MUST_CHECK bool background_review(const MatchedSets *sets, Background background,
                                  const TestedList *lists, size_t count, Context *context);
