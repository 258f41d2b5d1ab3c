/* Arithmetic on a lesson's quantities: "called_true - called_true@before", "1 < nu <= 10". A
 * comparison is 1 where it holds, and else 0. */
#pragma once

#include "src/base/number.h"
#include "ui/lessons/quantities.h"

/* Without the numbers, a formula is only checked, and its value means nothing. */
typedef struct {
    ViewId view;
    const LessonNumbers *before, *now;
} FormulaScope;

/* Fails where the formula has a mistake, or no value. */
MUST_CHECK bool formula_value(const char *formula, FormulaScope scope, double *value,
                              Context *context);

/* What begins a formula within a text; "}" ends it. */
#define QUOTE_MARK "{="

/* The text with the values of its formulas in their places, in the context's memory; else NULL. */
MUST_CHECK const char *formulas_filled(const char *text, FormulaScope scope, Context *context);

/* As a lesson writes a value: whole from 10 up, and with two digits below that. */
NumberText lesson_number(double value);

/* How far that may lie from the value itself; 0 for a whole number. */
double lesson_rounding(double value);
