/* The tree is built on the Wald test's distances and the classes on a chosen test, so they can
 * disagree. */
#pragma once

#include "src/methods/variance/results.h"

/* Says where and why they do, in a sentence that begins in lower case; NULL where they agree. Needs
 * the classes. */
const char *variance_disagreement(const VarianceResults *results, Arena *memory);
