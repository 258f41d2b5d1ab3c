/* The stages of Tai and Speed's statistics. */
#pragma once

#include "src/cache/stage.h"
#include "src/methods/bayes/moderated_t.h"
#include "src/methods/bayes/odds.h"
#include "src/stages/statistics/explanation.h"
#include "src/stages/statistics/statistic.h"

extern const Stage bayes_question_stage; /* Question, with its μ₀ */
extern const Stage reduction_stage;      /* Reduction, with plain means */
extern const Stage pooled_stage;         /* Pooled */
extern const Stage moderation_stage;     /* CovariancePrior */
extern const Stage recipe_stage;         /* TRecipe, with robust means if they are asked for */
extern const Stage t2_stage;             /* Measure */
extern const Stage odds_prior_stage;     /* OddsPrior */

/* Which of the method's three forms the data and the test call for. */
typedef enum { FORM_REPLICATED, FORM_UNREPLICATED, FORM_MULTI_SAMPLE } BayesForm;

BayesForm bayes_form(const Reduction *reduction, const Pooled *pooled);

/* For the statistics' own files. */
extern const Stage spectrum_stage;             /* Spectrum of the plain means, for nu > 0 */
extern const Stage unmoderated_spectrum_stage; /* the same for nu = 0 */
extern const Stage multi_sample_stage;         /* MultiSample */

/* The statistics that Tai and Speed compare in their section 6.1, best first. */
typedef struct {
    const char *name;
    StatisticId statistic;
    double nu; /* NaN to estimate it */
} Contender;

enum { CONTENDER_COUNT = 9 };
extern const Contender tai_speed_contenders[CONTENDER_COUNT];

/* scores.c */

extern const Stage bayes_sort_key_stage; /* Measure */
extern const Stage bayes_scores_stage;   /* Scores */
extern const Stage bayes_p_values_stage; /* Measure */

/* explain.c */

MUST_CHECK bool explain_bayes(const Explanation *explanation);
