/* The stages of MB with a scale for each gene. Only the last three read ν, η or p. */
#pragma once

#include "src/methods/scaled_bayes/odds.h"
#include "src/stages/statistics/explanation.h"
#include "src/stages/statistics/statistic.h"

extern const Stage scaled_spectra_stage;  /* ScaledSpectra */
extern const Stage scale_prior_stage;     /* ScalePrior */
extern const Stage scale_spread_stage;    /* ScaleSpread */
extern const Stage gene_scales_stage;     /* GeneScales */
extern const Stage scaled_test_stage;     /* ScaledTest */
extern const Stage scaled_p_values_stage; /* Measure */
extern const Stage change_prior_stage;    /* ChangePrior */
extern const Stage scaled_t2_stage;       /* Measure */
extern const Stage scaled_mb_stage;       /* Measure */

/* Gives nothing, but warns where the published statistics' one scale does not suit the data. */
extern const Stage one_scale_check_stage;

/* scaled_explain.c */

MUST_CHECK bool explain_scaled(const Explanation *explanation);
