/* The table of studies that `genetempo study` offers. */
#pragma once

#include "ui/studies/study.h"

extern const StudyKind *const studies[]; /* ends with NULL */

extern const StudyKind bayes_study_kind, wald_study_kind, discovery_errors_study_kind,
    discovery_adjusted_study_kind, discovery_fits_study_kind, variance_study_kind,
    variance_replicates_study_kind;

size_t study_table_count(const StudyPart *part);

/* The part that has the table, which may be NULL for the study's usual one. */
MUST_CHECK bool study_find_part(const StudyKind *study, const char *table, bool to_draw,
                                const StudyPart **part, Context *context);

/* The names for --table of the figures other than `drawn`, as words; NULL where there is none. */
const char *study_other_figures(const StudyKind *study, const StudyPart *drawn, Context *context);
