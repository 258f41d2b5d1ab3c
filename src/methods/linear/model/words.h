/* A linear model in words. These may quote users' text. */
#pragma once

#include "src/methods/linear/model/model.h"
#include "src/methods/question.h"

/* "time, beside replicate" */
const char *tested_terms(const LinearModel *model, const Question *question, Arena *memory);

/* "a spline with knots at 0.33,0.67 of the time range"; NULL for means. */
const char *curve_in_words(const LinearModel *model, Arena *memory);

/* "batch (2 levels), age (a slope)", or without `kinds` "batch, age"; NULL for none. */
const char *covariates_in_words(const LinearModel *model, bool kinds, Arena *memory);

/* "wt − ko", for a weight a condition. */
const char *difference_in_words(const Observations *observations, const double *weights,
                                Arena *memory);

/* Notices of a shared baseline, and of pairs within a time. */
void report_links(const Observations *observations, Context *context);

/* Notices of the samples that take no part in comparing the conditions. */
void report_left_out(const LinearModel *model, const Question *question, Context *context);
