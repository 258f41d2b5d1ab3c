/* From the settings to the linear model's fit, which all questions that lead to one model share. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/posing.h"
#include "src/methods/linear/moderation.h"
#include "src/stages/linear/curve_choice.h"

extern const Stage posed_question_stage;  /* PosedQuestion */
extern const Stage linear_question_stage; /* its Question */
extern const Stage linear_fit_stage;      /* LinearFit, of that question's model */
extern const Stage moderated_fit_stage;   /* ModeratedFit */

/* How the linear model links the samples under these settings, whatever the question, and before
 * it is known what the labels mean. */
Linking linear_linking(StageRun *run);

/* SUBJECTS_AUTO where --subjects only says whether they were followed. */
SubjectKind subject_kind_asked_for(StageRun *run);
