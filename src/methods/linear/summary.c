#include "src/methods/linear/summary.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { CELLS_PER_CHUNK = 1 << 17 };

typedef struct {
    const Observations *observations;
    const Dataset *values;
    TimeContrasts contrasts;
    const LinearFit *fit;
    GeneSummaries *summaries;
    double *covariate_means;
} SummaryTask;

static double overall_mean(const Observations *observations, const double *row) {
    double sum = 0, count = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < observations->count; i++)
        sum += row[observations->all[i].sample];
    if (!isnan(sum))
        return sum / (double)observations->count;
    sum = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double value = row[observations->all[i].sample];
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    return count > 0 ? sum / count : NAN;
}

/* `means` has room for the counts after them. */
static void plain_means(const Observations *observations, const double *row, double *means) {
    size_t times = observations->time_count, cells = observations->condition_count * times;
    double *counts = means + cells;
    memset(means, 0, 2 * cells * sizeof *means);
    for (const Observation *it = observations->all; it < observations->all + observations->count;
         it++) {
        if (isnan(row[it->sample]))
            continue;
        size_t cell = is_shared_time(observations, it->time) ? 0 : it->condition * times + it->time;
        means[cell] += row[it->sample];
        counts[cell]++;
    }
    for (size_t cell = 0; cell < cells; cell++)
        means[cell] = counts[cell] > 0 ? means[cell] / counts[cell] : NAN;
    for (size_t cell = times; cell < cells && observations->shared_baseline; cell += times)
        means[cell] = means[0];
}

/* `covariate_means` has an entry for each of their terms. */
static void fitted_means(const LinearFit *fit, size_t gene, const double *covariate_means,
                         double *means) {
    const Observations *observations = &fit->model->observations;
    const TimeCurve *curve = &fit->model->curve;
    const double *all = gene_coefficients(fit, gene);
    double shift =
        dot(covariate_means, all + first_covariate_column(fit->model), fit->model->covariate_terms);
    for (size_t c = 0; c < observations->condition_count; c++) {
        const double *own = all + c * curve->size;
        double first = observations->shared_baseline ? all[0] : own[0];
        for (size_t t = 0; t < observations->time_count; t++) {
            const double *basis = curve_row(curve, t);
            bool is_own = curve->choice.kind == CURVE_MEANS && t > 0;
            *means++ =
                shift +
                (is_own ? own[t] : basis[0] * first + dot(basis + 1, own + 1, curve->size - 1));
        }
    }
}

/* Beyond the times at which a gene has values, a spline runs off in a straight line. */
static void drop_extrapolated(const Observations *observations, const double *plain,
                              double *means) {
    size_t times = observations->time_count;
    for (size_t c = 0; c < observations->condition_count; c++, plain += times, means += times) {
        for (size_t t = 0; t < times && isnan(plain[t]); t++)
            means[t] = NAN;
        for (size_t t = times; t-- > 0 && isnan(plain[t]);)
            means[t] = NAN;
    }
}

/* `means` has room for three sets of them. */
static void gene_means(const SummaryTask *task, size_t gene, double *means) {
    const Observations *observations = task->observations;
    const double *row = dataset_row(task->values, gene);
    const LinearFit *fit = task->fit ? fit_of_gene(task->fit, gene) : NULL;
    if (!fit || !fit->determined[gene]) {
        plain_means(observations, row, means);
        return;
    }
    fitted_means(fit, gene, task->covariate_means, means);
    size_t samples = task->values->sample_count;
    if (fit->model->curve.choice.kind != CURVE_SPLINE || !any_missing(row, samples))
        return;
    double *plain = means + observations->condition_count * observations->time_count;
    plain_means(observations, row, plain);
    drop_extrapolated(observations, plain, means);
}

static bool summarise_chunk(void *user_data, Chunk chunk) {
    const SummaryTask *task = user_data;
    const Observations *observations = task->observations;
    AUTO_ARENA Arena scratch = {0};
    double *means =
        ARENA_NEW(&scratch, double, (3 * observations->condition_count * observations->time_count));
    for (size_t gene = chunk.begin; means && gene < chunk.end; gene++) {
        const double *row = dataset_row(task->values, gene);
        gene_means(task, gene, means);
        double mean = overall_mean(observations, row), largest = NAN, size = -1, time = NAN;
        for (size_t i = 0; i < task->contrasts.count; i++) {
            const TimeContrast *contrast = &task->contrasts.all[i];
            double change = contrast_of_means(contrast, observations, means);
            bool is_larger = fabs(change) > size;
            time = is_larger ? observations->times[contrast->time] : time;
            largest = is_larger ? change : largest;
            size = is_larger ? fabs(change) : size;
        }
        bool is_flat = fabs(largest) <= CHANGE_ROUNDING * fabs(mean);
        task->summaries->mean[gene] = mean;
        task->summaries->change[gene] = is_flat ? 0 : largest;
        task->summaries->peak_time[gene] = is_flat || !observations->data->has_times ? NAN : time;
    }
    return means != NULL;
}

bool summarise_genes(const Observations *observations, const Dataset *values,
                     TimeContrasts contrasts, const LinearFit *fit, GeneSummaries *summaries,
                     Context *context) {
    size_t genes = values->gene_count;
    *summaries = (GeneSummaries){ALLOCATE(context, double, genes), ALLOCATE(context, double, genes),
                                 ALLOCATE(context, double, genes), contrasts.meaning};
    AUTO_ARENA Arena scratch = {0};
    SummaryTask task = {
        observations, values,
        contrasts,    fit,
        summaries,    ARENA_NEW(&scratch, double, fit ? fit->model->covariate_terms : 0)};
    if (!allocated(context, &scratch))
        return false;
    if (fit)
        add_covariate_means(fit->model, 1, task.covariate_means);
    return parallel_for(genes, CELLS_PER_CHUNK / (observations->count + 1) + 1, summarise_chunk,
                        &task, context);
}

Cosine cosine_of(double cosine, double sine, double level, double period) {
    double amplitude = sqrt(square(cosine) + square(sine)),
           turns = atan2(sine, cosine) / (2 * M_PI);
    turns += turns < 0;
    return amplitude <= CHANGE_ROUNDING * fabs(level)
               ? (Cosine){0, NAN}
               : (Cosine){amplitude, (turns < 1 ? turns : 0) * period};
}

bool gene_rhythms(const LinearFit *fit, const double *weights, Rhythms *rhythms, Context *context) {
    *rhythms = (Rhythms){ALLOCATE(context, double, fit->gene_count),
                         ALLOCATE(context, double, fit->gene_count)};
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < fit->gene_count; gene++) {
        const LinearFit *own_fit = fit_of_gene(fit, gene);
        const double *own = gene_coefficients(own_fit, gene);
        double cosine = 0, sine = 0, level = own[0];
        for (size_t c = 0; c < fit->model->observations.condition_count; c++, own += RHYTHM_SIZE) {
            cosine += weights[c] * own[RHYTHM_COSINE];
            sine += weights[c] * own[RHYTHM_SINE];
        }
        Cosine sum = own_fit->determined[gene]
                         ? cosine_of(cosine, sine, level, own_fit->model->curve.choice.period)
                         : (Cosine){NAN, NAN};
        rhythms->amplitude[gene] = sum.amplitude;
        rhythms->phase[gene] = sum.phase;
    }
    return true;
}
