/* The tests of the linear model. */
#pragma once

#include "src/methods/linear/f_test.h"
#include "src/stages/linear/fit.h"
#include "src/stages/statistics/explanation.h"

extern const Stage linear_test_stage; /* FTest */

/* Notices what the model is adjusted for, if anything. */
void report_covariates(const LinearModel *model, Context *context);

/* Without replicates, says what the p-values rest on, and warns where that does not hold. */
MUST_CHECK bool check_unreplicated(const LinearFit *fit, Context *context);

/* "relative standard deviations wt 0.71, ko 1.4"; NULL where the conditions have one noise. */
const char *condition_noise_in_words(const LinearFit *fit, Arena *memory);

/* anova.c */

extern const Stage anova_test_stage;    /* FTest: moderated unless the statistic is `f` */
extern const Stage anova_changes_stage; /* AskedChanges, of a question that spans times */

/* needs.c */

/* What only the linear model can do, for --statistic auto. Each is a plain clause that says why, or
 * NULL. */
typedef struct {
    const char *by_request; /* a setting or the sheet asks for it: this comes before all else */
    const char *by_design;  /* the samples do not make replicated series */
} LinearNeeds;

extern const Stage linear_needs_stage; /* LinearNeeds */

/* explain.c */

MUST_CHECK bool explain_f(const Explanation *explanation);
MUST_CHECK bool explain_linear(const Explanation *explanation);
MUST_CHECK bool explain_variance(const Explanation *explanation);
