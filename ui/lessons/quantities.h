/* The numbers that a lesson can quote and ask for: a view's results, counted against the truth. */
#pragma once

#include "src/cache/analysis.h"
#include "ui/session/view_names.h"

typedef enum {
#define QUANTITY(name, ...) QUANTITY_##name,
#include "ui/lessons/quantities.def"
#undef QUANTITY
    QUANTITY_COUNT
} QuantityId;

typedef struct {
    const char *name; /* a public name */
    unsigned views;   /* a bit for each ViewId that computes it */
} LessonQuantity;

extern const LessonQuantity quantities[QUANTITY_COUNT];

/* All of them at one moment. NaN where the view or the truth does not give one. */
typedef struct {
    double values[QUANTITY_COUNT];
    double knobs[PARAMETER_COUNT]; /* as set, or as estimated */
} LessonNumbers;

/* Computes what the view would. */
MUST_CHECK bool lesson_numbers_compute(Analysis *analysis, ViewId view, LessonNumbers *numbers,
                                       Context *context);

/* Computes nothing. False, with the numbers left alone, while a result is lacking. */
bool lesson_numbers_peek(const Analysis *analysis, ViewId view, LessonNumbers *numbers);
