#include "src/methods/variance/basis.h"

#include "src/numerics/bspline.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/matrix.h"

#include <string.h>

/* Of trace(B′B) × trace((B′B)⁻¹), which bounds the condition number. */
static const double SINGULAR_ABOVE = 1e12;
/* The variance of a fitted value, in units of one time's. It is at most 1 at the times. */
static const double STEADY_LEVERAGE = 10;

static bool explain_singular(const ConditionCurves *condition, const Spline *spline,
                             Context *context) {
    double first = condition->u[0], last = condition->u[condition->time_count - 1];
    for (size_t k = 0; k < spline->knot_count; k++)
        if (spline->knots[k] <= first || spline->knots[k] >= last)
            return fail(context, FAILURE_DATA,
                        "the basis is singular: the knot %g lies outside the times of condition "
                        "\"%s\" (%.3g to %.3g of the range); move it, or use --time-scale own",
                        spline->knots[k], condition->name, first, last);
    return fail(context, FAILURE_DATA,
                "the basis is singular: condition \"%s\" has too few times between the knots; "
                "spread them out, delete one or lower the degree",
                condition->name);
}

static bool sample_basis(const ConditionCurves *condition, const VarianceBasis *basis,
                         SampledBasis *sampled, Context *context) {
    size_t q = basis->size, times = condition->time_count;
    if (q > times)
        return fail(context, FAILURE_DATA,
                    "degree %zu with %zu knot%s makes %zu basis functions, more than the %zu times "
                    "of condition \"%s\"; use fewer knots or a lower degree",
                    basis->spline.degree, basis->spline.knot_count,
                    plural(basis->spline.knot_count), q, times, condition->name);
    *sampled = (SampledBasis){
        ALLOCATE(context, double, (times * q)), ALLOCATE(context, double, (VARIANCE_GRID * q)),
        ALLOCATE(context, double, (q * q)), ALLOCATE(context, double, (q * q))};
    if (!allocated(context, NULL) ||
        !bspline_rows(&basis->spline, condition->u, times, sampled->at_times, context))
        return false;
    for (size_t t = 0; t < times; t++)
        add_outer(sampled->gram, sampled->at_times + t * q, 1, q);
    memcpy(sampled->inverse, sampled->gram, q * q * sizeof(double));
    bool regular = cholesky_invert(sampled->inverse, q);
    double trace = 0, inverse_trace = 0;
    for (size_t i = 0; i < q; i++) {
        trace += sampled->gram[i * q + i];
        inverse_trace += sampled->inverse[i * q + i];
    }
    if (!regular || !(trace * inverse_trace < SINGULAR_ABOVE))
        return explain_singular(condition, &basis->spline, context);
    double grid[VARIANCE_GRID];
    for (size_t point = 0; point < VARIANCE_GRID; point++)
        grid[point] = variance_grid_u(condition, point);
    return bspline_rows(&basis->spline, grid, VARIANCE_GRID, sampled->at_grid, context);
}

bool variance_basis(const GeneCurves *curves, Spline spline, VarianceBasis *basis,
                    Context *context) {
    if (!spline_check(&spline, context))
        return false;
    size_t q = bspline_size(&spline);
    *basis =
        (VarianceBasis){spline, q, ALLOCATE(context, SampledBasis, curves->condition_count),
                        ALLOCATE(context, double, (q * q)), ALLOCATE(context, double, (q * q))};
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < curves->condition_count; c++) {
        if (c > 0 && variance_same_times(&curves->conditions[c - 1], &curves->conditions[c]))
            basis->sampled[c] = basis->sampled[c - 1];
        else if (!sample_basis(&curves->conditions[c], basis, &basis->sampled[c], context))
            return false;
    }
    return bspline_to_truncated(&spline, basis->to_truncated, context) &&
           bspline_gram(&spline, basis->gram, context);
}

bool variance_basis_is_steady(const GeneCurves *curves, const VarianceBasis *basis) {
    size_t q = basis->size;
    for (size_t c = 0; c < curves->condition_count; c++)
        for (size_t point = 0; point < VARIANCE_GRID; point++) {
            const SampledBasis *sampled = &basis->sampled[c];
            if (quadratic_form(sampled->inverse, q, sampled->at_grid + point * q, q) >
                STEADY_LEVERAGE)
                return false;
        }
    return true;
}

bool variance_default_spline(const GeneCurves *curves, bool choose_knots, bool choose_degree,
                             Spline *spline, Context *context) {
    size_t times = SIZE_MAX;
    for (size_t c = 0; c < curves->condition_count; c++)
        times = min_size(times, curves->conditions[c].time_count);
    /* Beyond a parabola, leave one time over, so that the curve smooths and does not just join. */
    size_t room = times <= 3 ? times : times - 1;
    if (choose_degree)
        spline->degree = VARIANCE_PAPER_DEGREE;
    if (choose_knots)
        *spline = spline_even(spline->degree, VARIANCE_PAPER_KNOTS);
    for (;;) {
        AUTO_CONTEXT Context trial = {0};
        VarianceBasis basis;
        if (bspline_size(spline) <= room && variance_basis(curves, *spline, &basis, &trial) &&
            variance_basis_is_steady(curves, &basis))
            return true;
        if (trial.failure == FAILURE_MEMORY || trial.failure == FAILURE_USAGE)
            return fail_like(context, &trial);
        if (choose_knots && spline->knot_count > 0)
            *spline = spline_even(spline->degree, spline->knot_count - 1);
        else if (choose_degree && spline->degree > 1)
            spline->degree--;
        else
            return true; /* variance_basis will say what is wrong with the part that was given */
    }
}
