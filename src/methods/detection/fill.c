#include "src/methods/detection/fill.h"

#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <math.h>

/* The limit is the level that this share of the values lie below. */
static const double BELOW_LIMIT = 0.01;
/* What the usual variance is worth beside a gene's own, in degrees of freedom. */
static const double USUAL_DF = 4;

typedef struct {
    double squares, df;
    double least; /* level */
} Noise;

/* About the groups' means or, where no group has two values, from each value to the next. */
static Noise gene_noise(const Gaps *gaps, size_t gene) {
    const double *row = dataset_row(gaps->data, gene);
    Noise within = {.least = INFINITY}, steps = {0};
    double last = NAN;
    for (size_t group = 0; group < gaps->group_count; group++) {
        double count = 0, mean = 0;
        for (size_t i = gaps->group_starts[group]; i < gaps->group_starts[group + 1]; i++) {
            double value = gaps->sign * row[gaps->samples[i]], deviation = value - mean;
            if (isnan(value))
                continue;
            mean += deviation / ++count;
            within.squares += deviation * (value - mean);
            within.df += count > 1;
            steps.least = within.least = fmin(within.least, value);
            steps.squares += isnan(last) ? 0 : square(value - last) / 2;
            steps.df += !isnan(last);
            last = value;
        }
    }
    return gaps->group_count < gaps->sample_count ? within : steps;
}

static bool survey_levels(const Gaps *gaps, double *limit, double *usual_variance,
                          Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *levels =
        arena_alloc(&scratch, 2 * gaps->gene_count, gaps->sample_count * sizeof(double));
    double *variances = ARENA_NEW(&scratch, double, gaps->gene_count);
    if (!allocated(context, &scratch))
        return false;
    size_t present = 0, measured = 0;
    for (const GeneGaps *it = gaps->genes; it < gaps->genes + gaps->gene_count; it++) {
        for (size_t i = 0; i < gaps->sample_count; i++) {
            levels[present] = gaps->sign * dataset_row(gaps->data, it->gene)[gaps->samples[i]];
            present += !isnan(levels[present]);
        }
        Noise noise = gene_noise(gaps, it->gene);
        if (noise.squares > 0)
            variances[measured++] = noise.squares / noise.df;
    }
    *limit =
        value_at_rank(levels, present, (size_t)(BELOW_LIMIT * (double)present), levels + present);
    *usual_variance = measured ? median_in_place(variances, measured) : 0;
    return true;
}

/* Evenly spaced steps with a mean of 0 and a variance of 1, in an order that no two genes need
 * share. A lone value takes either side. */
static void unit_spread(double *steps, size_t count, gsl_rng *generator) {
    double n = (double)count;
    for (size_t i = 0; i < count; i++)
        steps[i] = ((double)i - (n - 1) / 2) / sqrt(n * (n + 1) / 12);
    gsl_ran_shuffle(generator, steps, count, sizeof *steps);
    if (count == 1)
        steps[0] = gsl_rng_uniform_int(generator, 2) ? 1 : -1;
}

/* The values spread as the gene's others do, since a constant would make it seem precise. */
static void fill_gene(const Gaps *gaps, size_t gene, double limit, double usual_variance,
                      double *row, double *steps) {
    Noise noise = gene_noise(gaps, gene);
    double sd = sqrt((noise.squares + USUAL_DF * usual_variance) / (noise.df + USUAL_DF));
    Random random;
    gsl_rng *generator = random_start(&random, 1, gaps->data->table_rows[gene]);
    for (size_t group = 0; group < gaps->group_count; group++) {
        const size_t *samples = gaps->samples + gaps->group_starts[group];
        size_t count = gaps->group_starts[group + 1] - gaps->group_starts[group];
        if (!absent_row(gaps, gene)[samples[0]])
            continue;
        unit_spread(steps, count, generator);
        for (size_t i = 0; i < count; i++)
            row[samples[i]] = gaps->sign * (fmin(limit, noise.least) + sd * steps[i]);
    }
}

bool fill_absences(const Gaps *gaps, const bool *vanishes, Dataset *filled, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Dataset *data = gaps->data;
    size_t samples = data->sample_count;
    double *values = arena_alloc(&context->memory, data->gene_count, samples * sizeof(double));
    bool *cells = arena_alloc(&context->memory, data->gene_count, samples * sizeof(bool));
    double *steps = ARENA_NEW(&scratch, double, samples), limit, usual_variance;
    if (!allocated(context, &scratch) || !survey_levels(gaps, &limit, &usual_variance, context))
        return false;
    *filled = *data;
    filled->values = memcpy(values, data->values, data->gene_count * samples * sizeof(double));
    filled->undetected = (Undetected){cells, .limit = gaps->sign * limit};
    for (size_t g = 0; g < gaps->gene_count; g++) {
        size_t gene = gaps->genes[g].gene;
        if (!vanishes[g])
            continue;
        fill_gene(gaps, gene, limit, usual_variance, values + gene * samples, steps);
        memcpy(cells + gene * samples, absent_row(gaps, gene), samples * sizeof(bool));
        filled->undetected.gene_count++;
        filled->undetected.value_count += gaps->genes[g].absent;
    }
    return true;
}
