/* Variance functions over time. */
#pragma once

#include "plots/description/figure.h"
#include "src/stages/variance/stages.h"

typedef enum { CURVE_SIGMA, CURVE_MU_W, CURVE_MEAN, CURVE_KINDS } VarianceCurve;

/* Adds a panel: one condition in detail, or several laid over each other. `brief` leaves out what
 * would crowd a plot in braille. Check allocated(context, NULL) afterwards. */
Panel *figure_add_variance(Figure *figure, const VarianceResults *results, VarianceCurve curve,
                           ShownConditions shown, bool brief, Context *context);

/* The top of one condition's σ axis. */
double highest_sd(const VarianceResults *results, size_t c, bool with_lognormal);

/* Where u lies on that panel's axis: it is time, unless the conditions' time scales differ. */
double variance_axis_x(const GeneCurves *curves, ShownConditions shown, double u);

/* The colour of a class, and of the conditions in it. */
static inline Colour class_colour(size_t class) {
    return series_style(class - 1, NULL).colour;
}
