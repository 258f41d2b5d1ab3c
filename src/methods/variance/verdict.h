/* What the fits and the classes come to, in a biologist's words. These quote users' text. */
#pragma once

#include "src/base/text.h"
#include "src/methods/variance/results.h"

/* "Genes spread most at 30 min in wt", by the sample's σ, which no spline can bend. */
void variance_add_widest(Text *text, const VarianceResults *results, size_t condition);

/* What follows that: "mut looks alike (p = 0.2)". Needs the classes, of two conditions or more. */
void variance_add_classes(Text *text, const VarianceResults *results, size_t condition);

/* The tree is built on the Wald test's distances and the classes on a chosen test, so they can
 * disagree. Says where and why they do, in a sentence that begins in lower case; NULL where they
 * agree. Needs the classes. */
const char *variance_disagreement(const VarianceResults *results, Arena *memory);
