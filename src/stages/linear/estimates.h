/* The effects and the signed changes that a question is about. None of these has the notices of the
 * F test. */
#pragma once

#include "src/methods/linear/changes.h"
#include "src/methods/linear/effects.h"
#include "src/stages/statistics/statistic.h"

extern const Stage quiet_changes_stage; /* TimeChanges */

/* Whether the question's own p-values take their errors from each time's samples. */
bool bound_has_time_noise(const Analysis *analysis, const Question *question);

/* What the question tests, and the noise that it is set against. */
typedef struct {
    Effects effects;
    ModeratedFit moderated;
} AskedEffects;

extern const Stage asked_effects_stage; /* AskedEffects */

/* Those at each time, unless the question spans times. */
typedef struct {
    size_t count; /* to a gene */
    TTests tests;
    const char *meaning;
    size_t gene_count;
    double *largest; /* each gene's, with its sign */
    double *slopes;  /* that, for each unit of time or of a followed column; else NULL */
} AskedChanges;

extern const Stage asked_changes_stage; /* AskedChanges */

/* For a question that spans times, under any model. */
MUST_CHECK bool estimate_sums(const ModeratedFit *moderated, const Hypothesis *hypothesis,
                              AskedChanges *asked, Context *context);

/* Adds that measure where the question has a slope, from a stage of its AskedChanges. */
MUST_CHECK bool add_slope(StageRun *run, const Question *question, const Stage *changes,
                          Scores *scores);
