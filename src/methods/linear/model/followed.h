/* A column of the sheet that genes may follow. */
#pragma once

#include "src/methods/linear/model/observations.h"
#include "src/methods/question.h"

/* Makes the question, which is about the observations' conditions, one about that column. A dose
 * takes the place of any difference. */
MUST_CHECK bool follow_column(const Observations *observations, const char *name,
                              Question *question, Context *context);

/* Otherwise a mean for each time would hold all that the trait could tell. */
bool trait_varies_among_replicates(const Observations *observations, const double *trait);

/* Whether follow_column would take it for these observations. */
bool can_be_followed(const Observations *observations, const Annotation *column);
