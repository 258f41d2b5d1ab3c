/* Discoveries, judged by the truth. */
#pragma once

#include "src/base/text.h"
#include "src/dataset/true_profile.h"
#include "src/methods/false_discoveries/discoveries.h"
#include "src/methods/variance/results.h"
#include "src/stages/ranking/ranking.h"

/* The first four follow "any" among PARAMETER_OUTCOME's choices. */
typedef enum {
    OUTCOME_TRUE,      /* called, and it changes */
    OUTCOME_FALSE,     /* called, and it does not */
    OUTCOME_MISSED,    /* not called, though it changes */
    OUTCOME_UNCHANGED, /* rightly not called */
    OUTCOME_CHANGED,   /* where the statistic has no q, and so calls nothing */
    OUTCOME_COUNT,
} GeneOutcome;

extern const char *const outcome_names[OUTCOME_COUNT];

/* These need a truth that knows the genes. */

/* A gene is called at q ≤ USUAL_Q. `q` may be NULL. */
GeneOutcome outcome_by_q(const Truth *truth, const Dataset *data, const double *q, size_t gene);
/* A gene is called if it is in the tail. */
GeneOutcome outcome_in_tail(const Discoveries *found, size_t gene);

/* A gene that changes but is not in the data set, as after the filter on counts, is missed. */
typedef struct {
    size_t right, wrong, missed;
} Outcomes;

Outcomes outcomes_at_usual_q(const Truth *truth, const Dataset *data, const double *q);
Outcomes outcomes_of_best(const Truth *truth, const Ranking *ranking, size_t length);
/* Of a list as long as the true one. */
Outcomes outcomes_of_top(const Truth *truth, const Ranking *ranking);
Outcomes outcomes_of_tail(const Discoveries *found);

/* "12 true, 1 false, 30 missed" */
void outcomes_add_text(Text *text, Outcomes outcomes);

/* These need one that knows the conditions. */

/* Of the pairs of conditions, which are called where they are told apart. */
Outcomes outcomes_of_pairs(const VarianceResults *results);

/* Both NaN where the truth has no σ(t) on the scale of the fit. */
typedef struct {
    double error;   /* the mean of |fitted / true − 1| */
    double outside; /* the share of the true values that lie outside their 95% bands */
} SdAccuracy;

SdAccuracy sd_accuracy(const VarianceResults *results);
