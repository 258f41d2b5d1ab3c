#include "src/numerics/maximize.h"

#include <gsl/gsl_multimin.h>
#include <math.h>
#include <string.h>

enum { MOST_STEPS = 100 };
static const double FIRST_STEP = 0.5, LINE_SEARCH_TOLERANCE = 0.5;
/* At a bound the angle's gradient vanishes, so a start there would never move. */
static const double INNERMOST_START = 0.95;

/* GSL's minimiser knows no bounds, so it moves angles: x = centre + radius × sin(angle / radius).
 */
typedef struct {
    const Objective *objective;
    Context *context;
    bool failed, has_last;
    /* GSL asks for the value and the gradient at one point in turn. */
    double angles[MOST_VARIABLES], value, gradient[MOST_VARIABLES];
    double best_x[MOST_VARIABLES], best_value;
} Ascent;

static double radius_of(const Objective *objective, size_t i) {
    return (objective->high[i] - objective->low[i]) / 2;
}

static void visit(Ascent *ascent, const gsl_vector *angles) {
    const Objective *objective = ascent->objective;
    double x[MOST_VARIABLES], slopes[MOST_VARIABLES];
    bool moved = !ascent->has_last;
    for (size_t i = 0; i < objective->count; i++) {
        double angle = gsl_vector_get(angles, i), radius = radius_of(objective, i);
        moved |= angle != ascent->angles[i];
        ascent->angles[i] = angle;
        x[i] = objective->low[i] + (radius > 0 ? radius * (1 + sin(angle / radius)) : 0);
        slopes[i] = radius > 0 ? cos(angle / radius) : 0;
    }
    if (!moved || ascent->failed)
        return;
    ascent->has_last = true;
    ascent->failed = !objective->evaluate(objective->user_data, x, &ascent->value, ascent->gradient,
                                          ascent->context);
    for (size_t i = 0; i < objective->count; i++)
        ascent->gradient[i] *= slopes[i];
    if (!ascent->failed && ascent->value > ascent->best_value) {
        ascent->best_value = ascent->value;
        memcpy(ascent->best_x, x, objective->count * sizeof *x);
    }
}

static double descent_value(const gsl_vector *angles, void *user_data) {
    Ascent *ascent = user_data;
    visit(ascent, angles);
    return -ascent->value;
}

static void descent_gradient(const gsl_vector *angles, void *user_data, gsl_vector *gradient) {
    Ascent *ascent = user_data;
    visit(ascent, angles);
    for (size_t i = 0; i < gradient->size; i++)
        gsl_vector_set(gradient, i, -ascent->gradient[i]);
}

static void descent_both(const gsl_vector *angles, void *user_data, double *value,
                         gsl_vector *gradient) {
    *value = descent_value(angles, user_data);
    descent_gradient(angles, user_data, gradient);
}

bool maximize(const Objective *objective, double *x, double *value, Context *context) {
    size_t count = objective->count;
    Ascent ascent = {objective, context, .best_value = -INFINITY};
    double start[MOST_VARIABLES];
    for (size_t i = 0; i < count; i++) {
        double radius = radius_of(objective, i);
        double sine = radius > 0 ? (x[i] - objective->low[i]) / radius - 1 : 0;
        start[i] = radius * asin(fmin(fmax(sine, -INNERMOST_START), INNERMOST_START));
        ascent.best_x[i] = x[i];
    }
    gsl_multimin_fdfminimizer *minimizer =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_vector_bfgs2, count);
    if (!minimizer)
        return fail_memory(context);
    gsl_multimin_function_fdf function = {descent_value, descent_gradient, descent_both, count,
                                          &ascent};
    gsl_vector_view view = gsl_vector_view_array(start, count);
    int status = gsl_multimin_fdfminimizer_set(minimizer, &function, &view.vector, FIRST_STEP,
                                               LINE_SEARCH_TOLERANCE);
    /* Any other status says that no step gains. One small gain may be a bend in a ridge. */
    for (int step = 0, small_gains = 0;
         status == GSL_SUCCESS && !ascent.failed && small_gains < 2 && step < MOST_STEPS; step++) {
        double before = ascent.best_value;
        status = gsl_multimin_fdfminimizer_iterate(minimizer);
        small_gains = ascent.best_value - before < objective->tolerance ? small_gains + 1 : 0;
    }
    gsl_multimin_fdfminimizer_free(minimizer);
    memcpy(x, ascent.best_x, count * sizeof *x);
    *value = ascent.best_value;
    return !ascent.failed;
}
