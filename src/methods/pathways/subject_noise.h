/* The noise in each change of each score, from how the subjects differ in that very change.
 *
 * The model gives all scores one correlation within a subject. But some sets mark a person for
 * weeks and others only the day, and people differ more at some times than at others. So each
 * subject's part in a change is set against the others' (the sandwich of Liang and Zeger 1986, with
 * the scaling and the degrees of freedom of Bell and McCaffrey 2002). In a balanced design that is
 * the plain variance of the subjects' own changes. It is then pulled toward the model's. */
#pragma once

#include "src/methods/linear/t_test.h"

static inline bool has_subject_noise(const LinearModel *model) {
    return model->subjects == SUBJECTS_RANDOM && model->observations.subject_count > 1;
}

/* The fit's rows must all lack the same values, or else have none. Sets the contrasts' noise. */
MUST_CHECK bool measure_subject_noise(const LinearFit *fit, ContrastMatrix *contrasts,
                                      Context *context);
