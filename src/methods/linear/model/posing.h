/* Finds the model that can answer a question. It refuses what the design cannot answer, and says
 * which covariates it leaves out. */
#pragma once

#include "src/methods/linear/model/hypothesis.h"

typedef struct {
    LinearModel model;
    Hypothesis hypothesis;
    bool *is_adjusted; /* for each of the adjustment's columns, whether it is in the model */
} PosedQuestion;

/* The linking, with what this kind of question and this curve need of it. */
Linking linking_for(TestId test, CurveKind curve, Linking linking);

/* Whether its kind suits the observations, whose conditions it is about. */
MUST_CHECK bool check_question(const Observations *observations, const Question *question,
                               Context *context);

/* The question has passed that check. */
MUST_CHECK bool pose_question(const Observations *observations, const Question *question,
                              ModelChoices choices, Adjustment adjustment, PosedQuestion *posed,
                              Context *context);

/* Whether the conditions differ, or the one changes, with independent errors and no weights. */
MUST_CHECK bool pose_plainly(const Subset *subset, Adjustment adjustment, PosedQuestion *posed,
                             Context *context);

/* As `f` and `moderated-f` pose it: a mean for each time, no weights, and a term for each subject
 * where that takes nothing from the tested ones. */
MUST_CHECK bool pose_anova(const Subset *subset, const Question *question, Adjustment adjustment,
                           PosedQuestion *posed, Context *context);
