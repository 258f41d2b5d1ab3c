#include "ui/studies/studies.h"

const StudyKind *const studies[] = {
    &bayes_study_kind,
    &wald_study_kind,
    &discovery_errors_study_kind,
    &discovery_adjusted_study_kind,
    &discovery_fits_study_kind,
    &variance_study_kind,
    &variance_replicates_study_kind,
    NULL,
};
