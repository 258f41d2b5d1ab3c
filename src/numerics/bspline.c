#include "src/numerics/bspline.h"

#include "src/numerics/matrix.h"

#include <gsl/gsl_bspline.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <string.h>

static void workspace_free(gsl_bspline_workspace **workspace) {
    if (*workspace)
        gsl_bspline_free(*workspace);
}

#define AUTO_WORKSPACE __attribute__((cleanup(workspace_free)))

static bool succeeded(int status, Context *context) {
    return status == GSL_SUCCESS ||
           fail(context, FAILURE_DATA,
                "the spline cannot be evaluated (%s); check the times and the knots",
                gsl_strerror(status));
}

static bool workspace_start(const Spline *spline, gsl_bspline_workspace **workspace,
                            Context *context) {
    double edges[SPLINE_MAX_KNOTS + 2];
    size_t edge_count = spline->knot_count + 2;
    *workspace = gsl_bspline_alloc(spline->degree + 1, edge_count);
    if (!*workspace)
        return fail_memory(context);
    for (size_t i = 0; i < edge_count; i++)
        edges[i] = spline_edge(spline, i);
    gsl_vector_view view = gsl_vector_view_array(edges, edge_count);
    return succeeded(gsl_bspline_knots(&view.vector, *workspace), context);
}

bool bspline_rows(const Spline *spline, const double *points, size_t count, double *rows,
                  Context *context) {
    AUTO_WORKSPACE gsl_bspline_workspace *workspace = NULL;
    if (!workspace_start(spline, &workspace, context))
        return false;
    size_t q = bspline_size(spline);
    for (size_t i = 0; i < count; i++) {
        gsl_vector_view row = gsl_vector_view_array(rows + i * q, q);
        if (!succeeded(gsl_bspline_eval(points[i], &row.vector, workspace), context))
            return false;
    }
    return true;
}

/* Gauss-Legendre's nodes and weights on each piece in turn. */
static bool place_nodes(const Spline *spline, size_t per_piece, double *nodes, double *weights,
                        Context *context) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(per_piece);
    if (!rule)
        return fail_memory(context);
    int status = GSL_SUCCESS;
    for (size_t i = 0; i < (spline->knot_count + 1) * per_piece && status == GSL_SUCCESS; i++)
        status = gsl_integration_glfixed_point(spline_edge(spline, i / per_piece),
                                               spline_edge(spline, i / per_piece + 1),
                                               i % per_piece, &nodes[i], &weights[i], rule);
    gsl_integration_glfixed_table_free(rule);
    return succeeded(status, context);
}

bool bspline_gram(const Spline *spline, double *gram, Context *context) {
    /* With degree + 1 nodes the rule is exact. */
    size_t per_piece = max_size(2, spline->degree + 1), q = bspline_size(spline);
    size_t count = (spline->knot_count + 1) * per_piece;
    AUTO_ARENA Arena scratch = {0};
    double *nodes = ARENA_NEW(&scratch, double, count),
           *weights = ARENA_NEW(&scratch, double, count);
    double *rows = ARENA_NEW(&scratch, double, (count * q));
    if (!allocated(context, &scratch) || !place_nodes(spline, per_piece, nodes, weights, context) ||
        !bspline_rows(spline, nodes, count, rows, context))
        return false;
    memset(gram, 0, q * q * sizeof *gram);
    for (size_t i = 0; i < count; i++)
        add_outer(gram, rows + i * q, weights[i], q);
    return true;
}

/* The powers' coefficients are Taylor's at 0, and a knot's is the jump of the top derivative. */
bool bspline_to_truncated(const Spline *spline, double *matrix, Context *context) {
    size_t q = bspline_size(spline), degree = spline->degree;
    double entries[SPLINE_MAX_BASIS * (SPLINE_MAX_DEGREE + 1)], factorial = 1;
    gsl_matrix_view view = gsl_matrix_view_array(entries, q, degree + 1);
    AUTO_WORKSPACE gsl_bspline_workspace *workspace = NULL;
    if (!workspace_start(spline, &workspace, context) ||
        !succeeded(gsl_bspline_deriv_eval(0, degree, &view.matrix, workspace), context))
        return false;
    for (size_t power = 0; power <= degree; power++) {
        factorial *= (double)max_size(power, 1);
        for (size_t j = 0; j < q; j++)
            matrix[power * q + j] = gsl_matrix_get(&view.matrix, j, power) / factorial;
    }
    for (size_t k = 1; k <= spline->knot_count; k++) {
        double *row = matrix + (degree + k) * q;
        for (size_t j = 0; j < q; j++)
            row[j] = -gsl_matrix_get(&view.matrix, j, degree) / factorial;
        double middle = (spline_edge(spline, k) + spline_edge(spline, k + 1)) / 2;
        if (!succeeded(gsl_bspline_deriv_eval(middle, degree, &view.matrix, workspace), context))
            return false;
        for (size_t j = 0; j < q; j++)
            row[j] += gsl_matrix_get(&view.matrix, j, degree) / factorial;
    }
    return true;
}
