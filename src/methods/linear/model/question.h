/* Turns a question into a model: settles what is automatic, refuses what the design cannot answer,
 * and says what it leaves out. */
#pragma once

#include "src/methods/linear/model/model.h"

MUST_CHECK bool linear_model_build(const Subset *subset, LinearQuestion question,
                                   LinearModel *model, Context *context);

/* The question of `f` and `moderated-f`: a mean for each time, no weights, and a term for each
 * subject where that takes nothing from the tested ones. */
LinearQuestion anova_question(const Subset *subset, TestKind test);
