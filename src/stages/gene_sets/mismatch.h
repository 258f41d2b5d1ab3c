/* Whether each file of sets names the same genes as the data. */
#pragma once

#include "src/dataset/dataset.h"
#include "src/methods/gene_sets/matching.h"

/* Warns of each file that does not, and fails if no set can be tested. `match` is of them all. */
MUST_CHECK bool review_set_files(const Dataset *data, GeneLabels genes, const SetFile *file,
                                 const SetMatch *match, Context *context);
