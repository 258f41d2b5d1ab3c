#include "src/numerics/spline.h"

#include "src/numerics/order.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_interp.h>
#include <math.h>

static const double KNOT_RESOLUTION = 1e-6;

Spline spline_even(size_t degree, size_t knot_count) {
    Spline spline = {.degree = degree, .knot_count = knot_count};
    for (size_t k = 0; k < knot_count; k++)
        spline.knots[k] = round(1000 * (double)(k + 1) / (double)(knot_count + 1)) / 1000;
    return spline;
}

bool spline_check(Spline *spline, Context *context) {
    if (spline->degree > SPLINE_MAX_DEGREE || spline->knot_count > SPLINE_MAX_KNOTS)
        return fail(context, FAILURE_USAGE, "a spline takes a degree up to %d and up to %d knots",
                    SPLINE_MAX_DEGREE, SPLINE_MAX_KNOTS);
    for (size_t k = 0; k < spline->knot_count; k++)
        if (!(spline->knots[k] > 0 && spline->knots[k] < 1))
            return fail(context, FAILURE_USAGE,
                        "the knot %g lies outside the range: knots are shares of the time range, "
                        "above 0 and below 1, such as 0.25,0.5,0.75",
                        spline->knots[k]);
    if (!sort_ascending(spline->knots, spline->knot_count, context))
        return false;
    for (size_t k = 1; k < spline->knot_count; k++)
        if (spline->knots[k] - spline->knots[k - 1] < KNOT_RESOLUTION)
            return fail(context, FAILURE_USAGE, "two knots coincide at %g; move or delete one",
                        spline->knots[k]);
    return true;
}

double spline_edge(const Spline *spline, size_t index) {
    if (index == 0)
        return 0;
    return index > spline->knot_count ? 1 : spline->knots[index - 1];
}

bool natural_spline_rows(const Spline *spline, const double *points, size_t count, double *rows,
                         Context *context) {
    size_t size = natural_spline_size(spline);
    double edges[SPLINE_MAX_KNOTS + 2], heights[SPLINE_MAX_KNOTS + 2] = {0};
    for (size_t j = 0; j < size; j++)
        edges[j] = spline_edge(spline, j);
    gsl_interp *curve = gsl_interp_alloc(size > 2 ? gsl_interp_cspline : gsl_interp_linear, size);
    int status = curve ? GSL_SUCCESS : GSL_ENOMEM;
    for (size_t j = 0; j < size && status == GSL_SUCCESS; j++) {
        heights[j] = 1;
        status = gsl_interp_init(curve, edges, heights, size);
        for (size_t i = 0; i < count && status == GSL_SUCCESS; i++)
            status = gsl_interp_eval_e(curve, edges, heights, points[i], NULL, &rows[i * size + j]);
        heights[j] = 0;
    }
    gsl_interp_free(curve);
    if (status == GSL_ENOMEM)
        return fail_memory(context);
    return status == GSL_SUCCESS ||
           fail(context, FAILURE_DATA,
                "the spline cannot be evaluated (%s); check the times and the knots",
                gsl_strerror(status));
}
