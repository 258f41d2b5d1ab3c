#include "src/methods/bayes/vectors.h"

#include "src/numerics/helmert.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

static const double HUBER_CONSTANT = 1.345, MAD_OF_NORMAL = 0.6745;

GeneVectors gene_vectors_new(const Reduction *reduction, Arena *arena) {
    size_t times = reduction->subset->time_count;
    return (GeneVectors){
        .rows = ARENA_NEW(arena, double, (reduction_full_df(reduction) + 1) * times),
        .group_means = ARENA_NEW(arena, double, reduction->group_count *times),
        .group_sizes = ARENA_NEW(arena, size_t, reduction->group_count),
        .scratch = ARENA_NEW(arena, double, (2 * reduction->subject_count + 2) * times),
    };
}

/* False where a cell is missing. */
static bool gather(const Reduction *reduction, const double *row, const CompleteSeries *subject,
                   double *y) {
    bool complete = true;
    for (size_t t = 0; t < reduction->subset->time_count; t++) {
        y[t] = row[subject->samples[t]] - (subject->subtracted ? row[subject->subtracted[t]] : 0);
        complete &= !isnan(y[t]);
    }
    return complete;
}

static void to_coordinates(const Reduction *reduction, double *y) {
    const double *null_mean = reduction->choices.null_mean;
    for (size_t t = 0; null_mean && t < reduction->subset->time_count; t++)
        y[t] -= null_mean[t];
    if (reduction->choices.coordinates == COORDINATES_DIFFERENCES) {
        for (size_t j = 0; j < reduction->dimension; j++)
            y[j] = y[j + 1] - y[j];
    } else if (reduction->choices.coordinates == COORDINATES_HELMERT) {
        helmert_contrasts(y, reduction->dimension);
    }
}

/* Adds `sign` times the Huber-weighted means of one condition's `count` series to `means`. */
static void add_weighted_means(double *series, size_t count, size_t times, double sign,
                               double *means) {
    double *sizes = series + count * times;
    for (size_t t = 0; t < times; t++) {
        double mean = 0;
        for (size_t i = 0; i < count; i++)
            mean += series[i * times + t];
        mean /= (double)count;
        means[t] += sign * mean;
        for (size_t i = 0; i < count; i++) {
            series[i * times + t] -= mean;
            sizes[i * times + t] = fabs(series[i * times + t]);
        }
    }
    double limit = HUBER_CONSTANT * median_in_place(sizes, count * times) / MAD_OF_NORMAL;
    for (size_t t = 0; t < times; t++) {
        double sum = 0, weights = 0;
        for (size_t i = 0; i < count; i++) {
            double residual = series[i * times + t];
            double weight = fabs(residual) > limit ? limit / fabs(residual) : 1;
            sum += weight * residual;
            weights += weight;
        }
        means[t] += weights > 0 ? sign * sum / weights : 0;
    }
}

static void robust_mean(const Reduction *reduction, const double *row, size_t group,
                        GeneVectors *vectors) {
    size_t times = reduction->subset->time_count;
    double *mean = vectors->scratch, *y = mean + times, *series = y + times;
    memset(mean, 0, times * sizeof *mean);
    for (int side = 0; side < (is_paired(reduction) ? 2 : 1); side++) {
        size_t count = 0;
        for (size_t i = 0; i < reduction->subject_count; i++) {
            const CompleteSeries *subject = &reduction->subjects[i];
            if (subject->group != group || !gather(reduction, row, subject, y))
                continue;
            CompleteSeries alone = {.samples = side ? subject->subtracted : subject->samples};
            gather(reduction, row, &alone, series + count++ * times);
        }
        add_weighted_means(series, count, times, side ? -1 : 1, mean);
    }
    to_coordinates(reduction, mean);
    memcpy(vectors->group_means + group * reduction->dimension, mean,
           reduction->dimension * sizeof *mean);
}

/* Welford's update: each subject after its group's first yields one row of f S's square root. */
static void add_subject(size_t dimension, size_t group, const double *y, GeneVectors *vectors) {
    double *mean = vectors->group_means + group * dimension;
    double before = (double)vectors->group_sizes[group]++;
    if (before == 0) {
        memcpy(mean, y, dimension * sizeof *mean);
        return;
    }
    double *row = vectors->rows + ++vectors->f * dimension;
    double share = 1 / (before + 1), scale = sqrt(before * share);
    for (size_t j = 0; j < dimension; j++) {
        double deviation = y[j] - mean[j];
        row[j] = scale * deviation;
        mean[j] += share * deviation;
    }
}

bool gene_vectors_fill(const Reduction *reduction, size_t gene, GeneVectors *vectors) {
    const double *row = dataset_row(reduction->subset->data, gene);
    size_t dimension = reduction->dimension;
    vectors->f = 0;
    memset(vectors->group_sizes, 0, reduction->group_count * sizeof *vectors->group_sizes);
    for (size_t i = 0; i < reduction->subject_count; i++) {
        if (!gather(reduction, row, &reduction->subjects[i], vectors->scratch))
            continue;
        to_coordinates(reduction, vectors->scratch);
        add_subject(dimension, reduction->subjects[i].group, vectors->scratch, vectors);
    }
    for (size_t group = 0; group < reduction->group_count; group++) {
        if (vectors->group_sizes[group] == 0)
            return false;
        if (reduction->choices.robust)
            robust_mean(reduction, row, group, vectors);
    }
    bool two = reduction->group_count == 2;
    double first = (double)vectors->group_sizes[0], second = (double)vectors->group_sizes[two];
    vectors->n = two ? first * second / (first + second) : first;
    const double *means = vectors->group_means;
    double root_n = sqrt(vectors->n);
    for (size_t j = 0; j < dimension; j++)
        vectors->rows[j] = root_n * (means[j] - (two ? means[dimension + j] : 0));
    return true;
}

double gene_sum_of_squares(const Reduction *reduction, const GeneVectors *vectors, size_t j) {
    double sum = 0;
    for (size_t i = 1; i <= vectors->f; i++)
        sum += square(vectors->rows[i * reduction->dimension + j]);
    return sum;
}
