/* X = (Y − μ)² and W = ln X, and all that the likelihood needs to know of W. */
#pragma once

#include "src/methods/variance/curves.h"

#include <gsl/gsl_math.h>

/* X is floored at this share of its mean. */
#define VARIANCE_FLOOR_SHARE 1e-8
/* −E ln χ²₁ = 1.27036 */
#define VARIANCE_LOG_CHI2_BIAS (M_EULER + M_LN2)

/* The σ that gives normal values this mean of W. */
static inline double variance_normal_sd(double mean_w) {
    return exp((mean_w + VARIANCE_LOG_CHI2_BIAS) / 2);
}

/* W is a Markov chain in time, so its likelihood depends only on these moments of each value and
 * the one observed before it. Complete data have one link a time, however many genes there are. */
typedef struct {
    size_t from, to; /* `from` is NO_INDEX for the genes whose first value is at `to` */
    double steps;    /* D, the distance in median steps */
    double count, mean_from, mean_to;
    double squares_from, squares_to, products; /* about the means */
} VarianceLink;

typedef struct {
    double *w;                  /* a row a gene; NaN where missing */
    double *smoothed;           /* μ at each time */
    double *smoothed_grid;      /* and at each point of the grid */
    double *mean_w, *sd_sample; /* at each time */
    VarianceLink *links;
    size_t link_count;
    double observations, center; /* the number and the mean of all W */
} VarianceSpread;

/* Makes one spread a condition. */
MUST_CHECK bool variance_spreads(const GeneCurves *curves, double bandwidth,
                                 VarianceSpread **spreads, Context *context);

/* For curves whose values are W already, as in the paper's simulations. Borrows the values, and
 * leaves the smoothed mean and sd_sample NULL. */
MUST_CHECK bool variance_spreads_of_w(const GeneCurves *curves, VarianceSpread **spreads,
                                      Context *context);
