#include "src/numerics/natural_spline.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_interp.h>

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
