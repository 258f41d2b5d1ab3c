/* What can still be done where no condition has two samples at one time. */
#pragma once

#include "src/dataset/subset.h"

bool subset_has_replicates(const Subset *subset);

/* Fails, saying that `method` needs replicates and what works on these samples without them. */
MUST_CHECK bool refuse_without_replicates(const Subset *subset, const char *method,
                                          Context *context);
