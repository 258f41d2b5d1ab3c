#include "src/methods/adaptive/shared_noise.h"

#include "src/methods/adaptive/coordinates.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/eigen.h"
#include "src/numerics/matrix.h"
#include "src/numerics/order.h"
#include "src/numerics/product.h"

#include <string.h>

enum { PRECISION_ROUNDS = 4, LEAK_ROUNDS = 8 };
/* A gene with this F has half the say of an unchanged one in A. */
static const double HALF_WEIGHT_F = 3;
/* No real direction is so much quieter than the median one. */
static const double QUIETEST = 0.01;

/* Each array has an entry or a row for each gene that is learned from. */
typedef struct {
    SharedNoise *noise;
    size_t f, d, predictors;        /* the last are r, and then 1 where the lesson recentres */
    GeneCoordinates residuals, all; /* the second's rows are the predictors and then z */
    double *levels, *variances, *weights, *f_values;
    double *root; /* f × f, with root root′ = P */
    double *to_t; /* from a row of `all` */
    Arena *scratch;
} Learner;

/* Rows become columns. */
static void transpose_into(const double *rows, size_t count, size_t length, double *columns,
                           size_t stride) {
    for (size_t k = 0; k < count; k++)
        for (size_t i = 0; i < length; i++)
            columns[i * stride + k] = rows[k * length + i];
}

static bool read_coordinates(Learner *learner, NoiseLesson lesson, Context *context) {
    const SampleSpace *space = &learner->noise->space;
    size_t n = space->count, f = learner->f, width = learner->all.width;
    double *matrix = ARENA_NEW(learner->scratch, double, (n * width));
    double *values = ARENA_NEW(learner->scratch, double, n);
    if (!allocated(context, learner->scratch))
        return false;
    transpose_into(space->readers, f, n, matrix, width);
    transpose_into(space->readers + f * n, learner->d, n, matrix + learner->predictors, width);
    for (size_t i = 0; i < lesson.count; i++) {
        double *row = learner->all.values + i * width;
        learner->levels[i] = read_tested_values(lesson.effects, lesson.genes[i], values);
        multiply_rectangular(values, 1, n, matrix, width, row);
        memcpy(learner->residuals.values + i * f, row, f * sizeof *row);
        if (lesson.recentres)
            row[f] = 1;
        learner->variances[i] = mean_of_squares(row, f);
        learner->f_values[i] = mean_of_squares(row + learner->predictors, learner->d);
        if (i % 256 == 0 && !report_progress(context, i, lesson.count))
            return false;
    }
    return true;
}

static bool moderate_variances(Learner *learner, Context *context) {
    LevelPrior *prior = &learner->noise->prior;
    if (!level_prior_fit(learner->variances, learner->levels, learner->all.count,
                         (double)learner->f, prior, context))
        return false;
    for (size_t i = 0; i < learner->all.count; i++)
        learner->variances[i] =
            posterior_variance(prior, learner->variances[i], learner->levels[i]);
    return true;
}

/* Replaces a covariance by V Λ^(−1/2), and gives Λ. */
static bool invert_root(double *matrix, size_t side, double *eigenvalues, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    double *vectors = ARENA_NEW(&scratch, double, (side * side));
    if (!vectors || !symmetric_eigen(side, matrix, eigenvalues, vectors, &workspace))
        return fail_memory(context);
    for (size_t i = 0; i < side * side; i++)
        matrix[i] = vectors[i] / sqrt(eigenvalues[i % side]);
    return true;
}

static bool learn_precision(Learner *learner, bool *is_singular, Context *context) {
    size_t f = learner->f;
    double *spectrum = ARENA_NEW(learner->scratch, double, f);
    if (!allocated(context, learner->scratch))
        return false;
    for (int round = 0; round < PRECISION_ROUNDS; round++) {
        for (size_t i = 0; i < learner->all.count; i++)
            learner->weights[i] = 1 / learner->variances[i];
        if (!mean_cross_product(learner->residuals, learner->weights, learner->root, context) ||
            !invert_root(learner->root, f, spectrum, context))
            return false;
        *is_singular = !(extent_of(spectrum, f).low > QUIETEST * median_in_place(spectrum, f));
        if (*is_singular)
            return true;
        if (!mean_squares_along(learner->residuals, learner->root, f, learner->variances,
                                context) ||
            !moderate_variances(learner, context))
            return false;
    }
    inner_products(learner->root, f, f, learner->noise->precision);
    double sum = 0, inverse_sum = 0;
    for (size_t k = 0; k < f; k++) {
        sum += spectrum[k];
        inverse_sum += 1 / spectrum[k];
    }
    learner->noise->share = 1 - square((double)f) / (sum * inverse_sum);
    return true;
}

static bool find_own_noise(Learner *learner, Context *context) {
    SharedNoise *noise = learner->noise;
    size_t n = noise->space.count, f = learner->f;
    double *columns = ARENA_NEW(learner->scratch, double, (n * f)), trace = 0;
    if (!allocated(context, learner->scratch))
        return false;
    transpose_into(noise->space.axes, f, n, columns, f);
    for (size_t k = 0; k < f; k++)
        trace += noise->precision[k * f + k];
    for (size_t j = 0; j < n; j++) {
        const double *part = columns + j * f;
        double in_residuals = dot(part, part, f);
        noise->own[j] = in_residuals > 1e-8
                            ? in_residuals / quadratic_form(noise->precision, f, part, f)
                            : (double)f / trace;
    }
    return true;
}

/* Sets A and the shift from the weighted cross-product of the rows of `all`. */
static bool regress(Learner *learner, const double *products, Context *context) {
    size_t p = learner->predictors, width = learner->all.width, d = learner->d;
    AUTO_ARENA Arena scratch = {0};
    double *inverse = ARENA_NEW(&scratch, double, (p * p));
    if (!allocated(context, &scratch))
        return false;
    for (size_t a = 0; a < p; a++)
        memcpy(inverse + a * p, products + a * width, p * sizeof *inverse);
    if (!cholesky_invert(inverse, p)) /* A stays as it was, which any A may */
        return true;
    for (size_t a = 0; a < p; a++) {
        double *row = a < learner->f ? learner->noise->leak + a * d : learner->noise->shift;
        for (size_t k = 0; k < d; k++)
            row[k] = dot(inverse + a * p, products + (p + k) * width, p);
    }
    return true;
}

/* With M = Q_z − Q_r A, the cleaned z has the covariance M′DM. */
static bool standardise(Learner *learner, Context *context) {
    const SharedNoise *noise = learner->noise;
    size_t n = noise->space.count, f = learner->f, d = learner->d;
    AUTO_ARENA Arena scratch = {0};
    double *m = ARENA_NEW(&scratch, double, (d * n)), *spectrum = ARENA_NEW(&scratch, double, d);
    if (!allocated(context, &scratch))
        return false;
    memcpy(m, noise->space.axes + f * n, d * n * sizeof *m);
    for (size_t k = 0; k < d; k++) {
        for (size_t a = 0; a < f; a++)
            add_scaled(m + k * n, noise->space.axes + a * n, -noise->leak[a * d + k], n);
        for (size_t j = 0; j < n; j++)
            m[k * n + j] *= sqrt(noise->own[j]);
    }
    double *root = learner->to_t + learner->predictors * d;
    inner_products(m, d, n, root);
    if (!invert_root(root, d, spectrum, context))
        return false;
    multiply_rows(noise->leak, f, root, d, learner->to_t);
    multiply_rows(noise->shift, 1, root, d, noise->offset);
    memcpy(learner->to_t + f * d, noise->offset, (learner->predictors - f) * d * sizeof *root);
    for (size_t i = 0; i < learner->predictors * d; i++)
        learner->to_t[i] = -learner->to_t[i];
    return true;
}

/* Genes that seem to change have less say, so that real changes are not learned as noise. */
static bool learn_leak(Learner *learner, Context *context) {
    size_t width = learner->all.width;
    double *products = ARENA_NEW(learner->scratch, double, (width * width));
    if (!allocated(context, learner->scratch))
        return false;
    for (int round = 0; round < LEAK_ROUNDS; round++) {
        if (round > 0 && !mean_squares_along(learner->all, learner->to_t, learner->d,
                                             learner->f_values, context))
            return false;
        for (size_t i = 0; i < learner->all.count; i++) {
            double f_value = learner->f_values[i] / (round > 0 ? learner->variances[i] : 1);
            learner->weights[i] =
                1 / (learner->variances[i] * (1 + square(f_value / HALF_WEIGHT_F)));
        }
        if (!mean_cross_product(learner->all, learner->weights, products, context) ||
            !regress(learner, products, context) || !standardise(learner, context))
            return false;
    }
    return true;
}

static void build_filter(const Learner *learner) {
    const SampleSpace *space = &learner->noise->space;
    size_t n = space->count, f = learner->f, d = learner->d;
    for (size_t j = 0; j < n; j++) {
        double *row = learner->noise->filter + j * (f + d);
        for (size_t a = 0; a < f; a++) {
            add_scaled(row, learner->root + a * f, space->readers[a * n + j], f);
            add_scaled(row + f, learner->to_t + a * d, space->readers[a * n + j], d);
        }
        for (size_t k = 0; k < d; k++)
            add_scaled(row + f, learner->to_t + (learner->predictors + k) * d,
                       space->readers[(f + k) * n + j], d);
    }
}

static Learner learner_new(NoiseLesson lesson, SharedNoise *noise, Arena *scratch) {
    size_t f = noise->space.residual, d = noise->space.tested, count = lesson.count;
    size_t predictors = f + lesson.recentres, width = predictors + d;
    return (Learner){.noise = noise,
                     .f = f,
                     .d = d,
                     .predictors = predictors,
                     .residuals = {count, f, ARENA_NEW(scratch, double, (count * f))},
                     .all = {count, width, ARENA_NEW(scratch, double, (count * width))},
                     .levels = ARENA_NEW(scratch, double, count),
                     .variances = ARENA_NEW(scratch, double, count),
                     .weights = ARENA_NEW(scratch, double, count),
                     .f_values = ARENA_NEW(scratch, double, count),
                     .root = ARENA_NEW(scratch, double, (f * f)),
                     .to_t = ARENA_NEW(scratch, double, (width * d)),
                     .scratch = scratch};
}

bool learn_shared_noise(NoiseLesson lesson, SharedNoise *noise, bool *is_singular,
                        Context *context) {
    *noise = (SharedNoise){0};
    if (!sample_space_build(lesson.effects, &noise->space, context))
        return false;
    size_t n = noise->space.count, f = noise->space.residual, d = noise->space.tested;
    *is_singular = f == 0 || d == 0;
    if (*is_singular)
        return true;
    noise->precision = ALLOCATE(context, double, (f * f));
    noise->own = ALLOCATE(context, double, n);
    noise->leak = ALLOCATE(context, double, (f * d));
    noise->shift = ALLOCATE(context, double, d);
    noise->filter = ALLOCATE(context, double, (n * (f + d)));
    noise->offset = ALLOCATE(context, double, d);
    AUTO_ARENA Arena scratch = {0};
    Learner learner = learner_new(lesson, noise, &scratch);
    if (!allocated(context, &scratch) || !read_coordinates(&learner, lesson, context) ||
        !moderate_variances(&learner, context))
        return false;
    for (size_t i = 0; i < lesson.count; i++)
        learner.f_values[i] /= learner.variances[i];
    if (!learn_precision(&learner, is_singular, context))
        return false;
    if (*is_singular)
        return true;
    if (!find_own_noise(&learner, context) || !learn_leak(&learner, context))
        return false;
    build_filter(&learner);
    return true;
}
