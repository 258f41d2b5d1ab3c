#include "src/methods/wald/sandwich.h"

#include "src/numerics/cholesky.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* Subjects that agree but for rounding leave a variance below this share of the squared mean. */
static const double ROUNDING = 1e-22;

Sandwich sandwich_new(const WaldSetup *setup, Arena *memory) {
    size_t times = setup->time_count, cells = setup->subject_count * times;
    size_t r = setup->dimension, rows = setup->independent ? times : setup->subject_count;
    size_t side = min_size(rows, r);
    Sandwich sandwich = {
        .setup = setup,
        .values = ARENA_NEW(memory, double, cells),
        .estimate = ARENA_NEW(memory, double, r),
        .root = ARENA_NEW(memory, double, (rows * r)),
        .rows = rows,
        .diagonal = setup->independent && setup->contrast.rows == 0,
        .side = side,
        .gram = ARENA_NEW(memory, double, (side * side)),
        .projection = ARENA_NEW(memory, double, side),
        .means = ARENA_NEW(memory, double, times),
        .residuals = ARENA_NEW(memory, double, cells),
        .errors = ARENA_NEW(memory, double, times),
    };
    /* With L = I these need no copying. */
    if (setup->contrast.rows == 0) {
        sandwich.estimate = sandwich.means;
        sandwich.root = sandwich.diagonal ? sandwich.errors : sandwich.residuals;
    }
    return sandwich;
}

void observed_marks(const WaldSetup *setup, double *marks) {
    for (size_t j = 0; j < setup->subject_count; j++)
        for (size_t t = 0; t < setup->time_count; t++)
            *marks++ = j < setup->first_group ? 1 : -1;
}

static bool centre_one_group(Sandwich *sandwich, const double *marks, size_t t) {
    size_t times = sandwich->setup->time_count, cells = sandwich->setup->subject_count * times;
    const double *values = sandwich->values;
    double sum = 0, count = 0;
    for (size_t i = t; i < cells; i += times) {
        if (isnan(values[i]))
            continue;
        sum += marks[i] * values[i];
        count++;
    }
    if (count < 2)
        return false;
    double share = 1 / count, mean = sum * share;
    for (size_t i = t; i < cells; i += times)
        sandwich->residuals[i] = isnan(values[i]) ? 0 : (marks[i] * values[i] - mean) * share;
    sandwich->means[t] = mean;
    return true;
}

static bool centre_two_groups(Sandwich *sandwich, const double *marks, size_t t) {
    size_t times = sandwich->setup->time_count, cells = sandwich->setup->subject_count * times;
    const double *values = sandwich->values;
    double first_sum = 0, first_count = 0, second_sum = 0, second_count = 0;
    for (size_t i = t; i < cells; i += times) {
        if (isnan(values[i]))
            continue;
        double in_first = (1 + marks[i]) / 2, in_second = 1 - in_first;
        first_sum += in_first * values[i];
        first_count += in_first;
        second_sum += in_second * values[i];
        second_count += in_second;
    }
    if (first_count < 2 || second_count < 2)
        return false;
    const double share[] = {1 / first_count, 1 / second_count};
    const double mean[] = {first_sum * share[0], second_sum * share[1]};
    for (size_t i = t; i < cells; i += times) {
        bool group = marks[i] < 0;
        sandwich->residuals[i] = isnan(values[i]) ? 0 : (values[i] - mean[group]) * share[group];
    }
    sandwich->means[t] = mean[0] - mean[1];
    return true;
}

static void apply_contrast(Contrast contrast, const double *vectors, size_t count, double *to) {
    for (size_t j = 0; j < count; j++)
        for (size_t row = 0; row < contrast.rows; row++)
            *to++ = dot(contrast.weights + row * contrast.columns, vectors + j * contrast.columns,
                        contrast.columns);
}

static void independent_root(Sandwich *sandwich) {
    const WaldSetup *setup = sandwich->setup;
    size_t times = setup->time_count, rows = setup->contrast.rows;
    for (size_t t = 0; t < times; t++) {
        double variance = 0;
        for (size_t j = 0; j < setup->subject_count; j++)
            variance += square(sandwich->residuals[j * times + t]);
        sandwich->errors[t] = sqrt(variance);
        for (size_t row = 0; row < rows; row++)
            sandwich->root[t * rows + row] =
                sandwich->errors[t] * setup->contrast.weights[row * times + t];
    }
}

bool sandwich_estimate(Sandwich *sandwich, const double *marks) {
    const WaldSetup *setup = sandwich->setup;
    for (size_t t = 0; t < setup->time_count; t++)
        if (!(setup->group_count == 1 ? centre_one_group(sandwich, marks, t)
                                      : centre_two_groups(sandwich, marks, t)))
            return false;
    apply_contrast(setup->contrast, sandwich->means, 1, sandwich->estimate);
    if (setup->independent)
        independent_root(sandwich);
    else
        apply_contrast(setup->contrast, sandwich->residuals, sandwich->rows, sandwich->root);
    size_t r = setup->dimension, entries = sandwich->diagonal ? r : sandwich->rows * r;
    double length = dot(sandwich->estimate, sandwich->estimate, r);
    sandwich->trace = dot(sandwich->root, sandwich->root, entries);
    if (sandwich->trace <= ROUNDING * length) {
        sandwich->trace = 0;
        memset(sandwich->root, 0, entries * sizeof(double));
    }
    return isfinite(sandwich->trace + length);
}

void sandwich_total(Sandwich *sandwich) {
    const WaldSetup *setup = sandwich->setup;
    size_t times = setup->time_count, cells = setup->subject_count * times;
    double share = 1 / (double)setup->first_group;
    for (size_t t = 0; t < times; t++) {
        double sum = 0;
        for (size_t i = t; i < cells && setup->group_count == 2; i += times)
            sum += sandwich->values[i];
        for (size_t i = t; i < cells; i += times)
            sandwich->residuals[i] = (sandwich->values[i] - sum * share / 2) * share;
    }
    apply_contrast(setup->contrast, sandwich->residuals, sandwich->rows, sandwich->root);
    sandwich->trace = dot(sandwich->root, sandwich->root, sandwich->rows * setup->dimension);
}

void sandwich_gram(Sandwich *sandwich) {
    size_t r = sandwich->setup->dimension, side = sandwich->side;
    const double *root = sandwich->root;
    for (size_t a = 0; a < side; a++) {
        double *row = sandwich->gram + a * side;
        if (side < r) {
            for (size_t b = 0; b <= a; b++)
                row[b] = dot(root + a * r, root + b * r, r);
            continue;
        }
        memset(row, 0, (a + 1) * sizeof *row);
        for (size_t j = 0; j < sandwich->rows; j++)
            add_scaled(row, root + j * r, root[j * r + a], a + 1);
    }
}

bool sandwich_factorise(Sandwich *sandwich, double lambda) {
    size_t side = sandwich->side;
    double smallest = lambda > 0 ? 0 : SINGULAR_SHARE * sandwich->trace;
    if (sandwich->diagonal) {
        bool regular = true;
        for (size_t a = 0; a < side; a++)
            regular &= square(sandwich->root[a]) + lambda > smallest;
        return regular;
    }
    sandwich_gram(sandwich);
    return cholesky_factor_ridged(sandwich->gram, side, lambda, smallest) &&
           (lambda > 0 || side == sandwich->setup->dimension);
}

double sandwich_form(Sandwich *sandwich, double lambda) {
    size_t r = sandwich->setup->dimension, side = sandwich->side;
    const double *estimate = sandwich->estimate;
    double *x = sandwich->projection, form = 0;
    if (sandwich->diagonal) {
        for (size_t a = 0; a < r; a++)
            form += square(estimate[a]) / (square(sandwich->root[a]) + lambda);
        return form;
    }
    if (side == r)
        return cholesky_ridged_form(sandwich->gram, side, estimate, x);
    /* Woodbury: (R′R + λI)⁻¹ = (I - R′(RR′ + λI)⁻¹R) / λ. */
    for (size_t a = 0; a < side; a++)
        x[a] = dot(sandwich->root + a * r, estimate, r);
    form = cholesky_ridged_form(sandwich->gram, side, x, x);
    return fmax(0, dot(estimate, estimate, r) - form) / lambda;
}
