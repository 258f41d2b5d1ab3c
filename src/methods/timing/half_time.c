#include "src/methods/timing/half_time.h"

#include "src/base/parallel.h"
#include "src/methods/linear/model/contrasts.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { CURVE_STEPS = 128, GENES_PER_CHUNK = 512 };

/* The course at some times, each as weights of the coefficients. */
typedef struct {
    const LinearFit *fit;
    size_t count;
    double *times, *rows;
    HalfTimes *half;
} Path;

/* Sets the times, and returns the curve's rows at them. Each gap between sampled times gets as many
 * steps, since samples lie closest where things happen fastest. */
static const double *lay_out(const LinearModel *model, Course course, Path *path,
                             Context *context) {
    const Observations *observations = &model->observations;
    bool of_means = model->curve.choice.kind == CURVE_MEANS;
    size_t steps = of_means ? 1 : CURVE_STEPS / observations->time_count + 1;
    size_t size = model->curve.size, most = steps * observations->time_count;
    double *bases = ALLOCATE(context, double, (most * size));
    path->times = ALLOCATE(context, double, most);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t t = course.baseline == NO_INDEX ? 0 : course.baseline; t < observations->time_count;
         t++) {
        if (!can_compare(observations, course.weights, model->curve.choice.kind, t))
            continue;
        double to = observations->times[t], from = t > 0 ? observations->times[t - 1] : to;
        for (size_t step = 1; path->count > 0 && step < steps; step++)
            path->times[path->count++] = from + (to - from) * (double)step / (double)steps;
        memcpy(bases + path->count * size, curve_row(&model->curve, t), size * sizeof *bases);
        path->times[path->count++] = to;
    }
    return of_means || curve_rows(&model->curve, path->times, path->count, bases, context) ? bases
                                                                                           : NULL;
}

static void add_course(const LinearModel *model, const double *weights, const double *basis,
                       double sign, double *row) {
    for (size_t c = 0; c < model->observations.condition_count; c++) {
        model_add_mean(model, c, basis, sign * weights[c], row);
        model_add_covariates(model, sign * weights[c], row);
    }
}

static double first_at_half(const Path *path, const double *changes, double largest) {
    size_t i = 0;
    while (changes[i] / largest < 0.5)
        i++;
    if (i == 0)
        return path->times[0];
    double share = (largest / 2 - changes[i - 1]) / (changes[i] - changes[i - 1]);
    return path->times[i - 1] + share * (path->times[i] - path->times[i - 1]);
}

static bool time_chunk(void *user_data, Chunk chunk) {
    const Path *path = user_data;
    size_t columns = path->fit->model->full.column_count;
    AUTO_ARENA Arena scratch = {0};
    double *changes = ARENA_NEW(&scratch, double, path->count + 1);
    for (size_t gene = chunk.begin; changes && gene < chunk.end; gene++) {
        const double *coefficients = gene_coefficients(path->fit, gene);
        double largest = 0;
        for (size_t i = 0; i < path->count; i++) {
            changes[i] = dot(path->rows + i * columns, coefficients, columns);
            largest = fabs(changes[i]) > fabs(largest) ? changes[i] : largest;
        }
        bool moves =
            path->fit->determined[gene] && fabs(largest) > CHANGE_ROUNDING * fabs(coefficients[0]);
        path->half->largest[gene] = moves ? largest : NAN;
        path->half->time[gene] = moves ? first_at_half(path, changes, largest) : NAN;
    }
    return changes != NULL;
}

bool half_times(const LinearFit *fit, Course course, HalfTimes *half, Context *context) {
    const LinearModel *model = fit->model;
    size_t columns = model->full.column_count;
    *half = (HalfTimes){ALLOCATE(context, double, fit->gene_count),
                        ALLOCATE(context, double, fit->gene_count)};
    Path path = {.fit = fit, .half = half};
    const double *bases = lay_out(model, course, &path, context);
    path.rows = ALLOCATE(context, double, (path.count * columns));
    if (!bases || !allocated(context, NULL))
        return false;
    for (size_t i = 0; i < path.count; i++) {
        double *row = path.rows + i * columns;
        add_course(model, course.weights, bases + i * model->curve.size, 1, row);
        if (course.baseline != NO_INDEX)
            add_course(model, course.weights, bases, -1, row);
    }
    return parallel_for(fit->gene_count, GENES_PER_CHUNK, time_chunk, &path, context);
}
