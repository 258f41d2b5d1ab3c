/* What a known truth can be compared with. */
#pragma once

#include "src/methods/false_discoveries/discoveries.h"
#include "src/methods/variance/results.h"

/* Why a truth that is known cannot be laid over these values, as a clause; else NULL. */
const char *why_no_true_profile(const Truth *truth, const Dataset *data);
const char *why_no_true_sd(const VarianceResults *results);
const char *why_no_true_count(const Discoveries *found);

/* Gives such a reason, unless it is NULL, against marking genes by the truth. */
void warn_beyond_truth(const char *reason, Context *context);
/* The same where only some conditions or times are ranked. */
void check_truth_of_subset(const Truth *truth, const Subset *subset, Context *context);
