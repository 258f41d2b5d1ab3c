/* What the tables and the JSON say of the truth. Each does nothing where the truth does not know
 * what it is about. */
#pragma once

#include "src/stages/ranking/outcomes.h"
#include "ui/writers/json.h"

/* These add the column "truth", and a notice of the counts. `q` may be NULL. */
void add_outcomes_by_q(const Truth *truth, const Dataset *data, const double *q, Listing *listing,
                       Context *context);
void add_outcomes_in_tail(const Discoveries *found, Listing *listing, Context *context);

/* Only the notice. */
void report_tail_outcomes(const Discoveries *found, Context *context);
void report_pair_outcomes(const VarianceResults *results, Context *context);

/* Puts {"true", "false", "missed"} under the key "truth", and returns that object. */
json_t *put_outcomes(json_t *object, Outcomes outcomes, Context *context);
