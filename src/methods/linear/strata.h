/* Subjects as the units of a comparison between subjects.
 *
 * The model gives all genes one correlation within a subject. In real genes the subjects' share of
 * the noise runs from none to nearly all, and a test that compares subjects is far too bold in the
 * latter. So each gene's residuals are split into the subjects' levels and the rest, each part gets
 * a moderated variance, and the tested terms are set against the blend that they themselves hold.
 * In a balanced design, a difference on average then has the moderated t of the subjects' means. */
#pragma once

#include "src/methods/linear/effects.h"
#include "src/methods/linear/moderation.h"

/* Gives `moderated` its strata, unless the hypothesis hardly compares subjects. */
MUST_CHECK bool stratify(const Effects *effects, ModeratedFit *moderated, Context *context);
