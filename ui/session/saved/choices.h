/* What `auto` chose for the lists of genes, which a saved analysis records. */
#pragma once

#include "ui/session/session.h"

/* The stages that choose, each from the results of those before it. */
typedef enum { CHOOSER_DATA, CHOOSER_STATISTIC, CHOOSER_MODEL, CHOOSER_COUNT } Chooser;

extern const Stage *const chooser_stages[CHOOSER_COUNT];

/* CHOOSER_COUNT for a parameter that is not recorded. */
Chooser chooser_of(ParameterId id);

/* The setting or, where that is automatic, what its chooser has come to so far. */
Value value_in_effect(const Analysis *analysis, ParameterId id);

/* Whether two values come to the same. */
bool choices_agree(ParameterId id, Value a, Value b);

/* A chooser that the data or the settings do not suit is no failure: it chooses nothing. */
MUST_CHECK bool run_chooser(Analysis *analysis, Chooser chooser, Context *context);
/* All of them, for the current question and each named one. */
MUST_CHECK bool run_choosers(Analysis *analysis, Context *context);

/* Computes nothing. The texts are the analysis's. */
Choices choices_made(const Analysis *analysis);
