/* What `rank` adds for a Wald statistic: the calls of SAM and MMM, and what lies behind them. */
#pragma once

#include "ui/tables/output.h"

/* Adds `sam_called` and `mmm_called` to a listing of the data's genes. */
MUST_CHECK bool add_called_columns(Analysis *analysis, Listing *listing, Context *context);

/* Adds `sam`, `mmm` and `null_scores`. */
MUST_CHECK bool add_calls_json(Analysis *analysis, json_t *root, Context *context);

MUST_CHECK bool list_thresholds(Analysis *analysis, Listing *listing, Context *context);
MUST_CHECK bool list_lambda_curve(Analysis *analysis, Listing *listing, Context *context);

/* Where the subjects are too few for a small q, the scaled MB's p and q. */
MUST_CHECK bool add_mb_answer_columns(Analysis *analysis, Listing *listing, Context *context);
