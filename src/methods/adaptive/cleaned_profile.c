#include "src/methods/adaptive/cleaned_profile.h"

#include "src/numerics/vector.h"

/* The residual coordinates that are the samples' own: Q_r′ D Q_r P r. */
static void own_residuals(const SharedNoise *noise, const double *r, double *work, double *own) {
    size_t n = noise->space.count, f = noise->space.residual;
    for (size_t a = 0; a < f; a++)
        add_scaled(work, noise->space.axes + a * n, dot(noise->precision + a * f, r, f), n);
    for (size_t j = 0; j < n; j++)
        work[j] *= noise->own[j];
    for (size_t a = 0; a < f; a++)
        own[a] = dot(noise->space.axes + a * n, work, n);
}

/* A shared baseline counts in every condition. */
static void average_cells(const Observations *observations, const double *fitted, double *counts,
                          double *means) {
    size_t times = observations->time_count;
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *it = &observations->all[i];
        for (size_t c = 0; c < observations->condition_count && !isnan(fitted[i]); c++) {
            if (c == it->condition || is_shared_time(observations, it->time)) {
                means[c * times + it->time] += fitted[i];
                counts[c * times + it->time]++;
            }
        }
    }
    for (size_t cell = 0; cell < observations->condition_count * times; cell++)
        means[cell] = counts[cell] > 0 ? means[cell] / counts[cell] : NAN;
}

bool cleaned_profile(const CleanedTest *test, size_t gene, const double *shown,
                     CleanedProfile *profile, Context *context) {
    const SharedNoise *noise = &test->noise;
    const SampleSpace *space = &noise->space;
    const Observations *observations = &test->effects->fit->model->observations;
    size_t n = space->count, f = space->residual, d = space->tested;
    size_t cells = observations->condition_count * observations->time_count;
    AUTO_ARENA Arena scratch = {0};
    double *r = ARENA_NEW(&scratch, double, f), *own = ARENA_NEW(&scratch, double, f);
    double *fitted = ARENA_NEW(&scratch, double, n), *work = ARENA_NEW(&scratch, double, n);
    double *counts = ARENA_NEW(&scratch, double, cells);
    *profile =
        (CleanedProfile){ALLOCATE(context, double, n), .means = ALLOCATE(context, double, cells)};
    if (!allocated(context, &scratch))
        return false;
    read_tested_values(test->effects, gene, profile->values);
    for (size_t a = 0; a < f; a++)
        r[a] = dot(space->readers + a * n, profile->values, n);
    own_residuals(noise, r, work, own);
    for (size_t i = 0; i < n; i++)
        fitted[i] = shown[observations->all[i].sample];
    for (size_t k = 0; k < d; k++) {
        double leaked = noise->shift[k];
        for (size_t a = 0; a < f; a++)
            leaked += noise->leak[a * d + k] * r[a];
        add_scaled(fitted, space->patterns + (f + k) * n, -leaked, n);
    }
    for (size_t a = 0; a < f; a++)
        add_scaled(fitted, space->patterns + a * n, -r[a], n);
    average_cells(observations, fitted, counts, profile->means);
    for (size_t a = 0; a < f; a++)
        add_scaled(fitted, space->patterns + a * n, own[a], n);
    for (size_t i = 0; i < n; i++)
        profile->values[i] = fitted[i];
    profile->before = sqrt(mean_of_squares(r, f));
    profile->scatter = sqrt(mean_of_squares(own, f));
    return true;
}
