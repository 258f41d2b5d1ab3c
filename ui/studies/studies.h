/* The table of studies that `genetempo study` offers. */
#pragma once

#include "ui/studies/study.h"

extern const StudyKind *const studies[]; /* ends with NULL */

extern const StudyKind bayes_study_kind, wald_study_kind, discovery_errors_study_kind,
    discovery_adjusted_study_kind, discovery_fits_study_kind, variance_study_kind,
    variance_replicates_study_kind;
