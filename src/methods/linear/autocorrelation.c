#include "src/methods/linear/autocorrelation.h"

#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { MOST_GENES = 1000 };

/* An excess must be this large to matter, and this many standard errors to be believed. */
static const double LEAST_EXCESS = 0.05, LEAST_ERRORS = 3.5;

static double successive_correlation(const Observations *observations, const double *residuals) {
    double sum = 0;
    for (size_t i = 1; i < observations->count; i++) {
        const Observation *here = &observations->all[i];
        if (here->condition == here[-1].condition && here->time > here[-1].time)
            sum += residuals[i] * residuals[i - 1];
    }
    return sum / dot(residuals, residuals, observations->count);
}

bool residual_autocorrelation(const LinearFit *fit, Autocorrelation *result, Context *context) {
    const Observations *observations = &fit->model->observations;
    size_t count = observations->count, used = 0;
    size_t wanted = min_size(fit->gene_count, MOST_GENES);
    AUTO_ARENA Arena scratch = {0};
    FitReader reader = fit_reader_new(fit, &scratch);
    GeneFit one = gene_fit_new(fit->model, fit->errors.correlation, &scratch);
    double *residuals = ARENA_NEW(&scratch, double, count);
    double *noise = ARENA_NEW(&scratch, double, count);
    double observed[MOST_GENES], expected[MOST_GENES], squares = 0;
    if (!allocated(context, &scratch))
        return false;
    Random random;
    gsl_rng *generator = random_start(&random, 1, 0);
    for (size_t at = 0; at < wanted; at++) {
        size_t gene = fit->order[at * fit->gene_count / wanted];
        if (!(fit->residual_variance[gene] > 0))
            continue;
        fit_read(&reader, gene);
        fit_residuals(&reader, residuals);
        observed[used] = successive_correlation(observations, residuals);
        GeneValues values = reader.reader.gene;
        for (size_t i = 0; i < count; i++)
            noise[i] =
                values.roots[i] > 0 ? gsl_ran_gaussian_ziggurat(generator, 1) / values.roots[i] : 0;
        values.values = noise;
        values.size = (double)count;
        gene_fit(&one, &values);
        expected[used++] = successive_correlation(observations, one.full.residuals);
        if (at % 32 == 0 && !report_progress(context, at, wanted))
            return false;
    }
    *result =
        (Autocorrelation){median_in_place(observed, used), median_in_place(expected, used), false};
    for (size_t i = 0; i < used; i++)
        squares += square(observed[i] - result->observed) + square(expected[i] - result->expected);
    /* A median's variance is π/2 times a mean's. */
    double error = sqrt(M_PI / 2 * squares) / (double)used;
    result->is_clearly_above =
        used > 10 && result->observed - result->expected > fmax(LEAST_EXCESS, LEAST_ERRORS * error);
    return true;
}
