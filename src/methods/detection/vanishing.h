/* Which absences are more than chance: those of genes that are too well seen elsewhere. */
#pragma once

#include "src/methods/detection/gaps.h"

/* Of the genes that are taken to vanish, about this share at most are absent by chance. */
#define VANISHING_Q 0.05

/* Fills `vanishes`, one for each of gaps->genes. */
MUST_CHECK bool find_vanishing(const Gaps *gaps, bool *vanishes, Context *context);
