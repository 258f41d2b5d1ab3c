#include "src/methods/quality/extremes.h"

#include "src/dataset/survey.h"
#include "src/methods/quality/distances.h"
#include "src/numerics/vector.h"

#include <math.h>

/* An extreme value is eightfold from its replicates in log2, and many standard errors. */
#define LEAST_DEPARTURE 3.0
#define LEAST_SCORE 7.0
/* A gene's variance is shrunk toward the median gene's. */
#define PRIOR_DF 4.0
/* Fewer reads than this jump eightfold by chance. */
#define FEWEST_READS 50.0

typedef struct {
    const Dataset *data;
    size_t *samples; /* by cell */
    size_t *ends;    /* of each cell among those */
    size_t cell_count;
} Cells;

typedef struct {
    double squares, df;
    /* Of the value whose removal takes most off the squares. */
    double removed, departure;
    size_t cell, sample;
} Residuals;

static Residuals residuals_of(const Cells *cells, const double *row) {
    Residuals found = {0};
    for (size_t cell = 0, begin = 0; cell < cells->cell_count; begin = cells->ends[cell++]) {
        double sum = 0, count = 0;
        for (size_t i = begin; i < cells->ends[cell]; i++) {
            double value = row[cells->samples[i]];
            sum += isnan(value) ? 0 : value;
            count += !isnan(value);
        }
        if (count < 2)
            continue;
        double mean = sum / count, stretch = count / (count - 1);
        found.df += count - 1;
        for (size_t i = begin; i < cells->ends[cell]; i++) {
            double residual = row[cells->samples[i]] - mean, squared = square(residual);
            found.squares += isnan(squared) ? 0 : squared;
            if (squared * stretch > found.removed) {
                found.removed = squared * stretch;
                found.departure = residual * stretch;
                found.cell = cell;
                found.sample = cells->samples[i];
            }
        }
    }
    return found;
}

static bool gather_cells(Cells *cells, const Suspects *suspects, Context *context) {
    const Dataset *data = cells->data;
    size_t *order = cells->samples = samples_by_cell(data, context), count = 0;
    cells->ends = ALLOCATE(context, size_t, data->sample_count);
    if (!order || !allocated(context, NULL))
        return false;
    for (size_t i = 0; i < data->sample_count; i++) {
        if (suspect_of(suspects, order[i]))
            continue;
        cells->cell_count += count == 0 || !same_cell(data, order[count - 1], order[i]);
        order[count++] = order[i];
        cells->ends[cells->cell_count - 1] = count;
    }
    return true;
}

static double usual_variance(const Cells *cells) {
    enum { GENES = 256 };
    const Dataset *data = cells->data;
    double variances[GENES];
    size_t genes = min_size(data->gene_count, GENES);
    for (size_t i = 0; i < genes; i++) {
        Residuals found =
            residuals_of(cells, dataset_row(data, spread_row(i, genes, data->gene_count)));
        variances[i] = found.squares > 0 ? found.squares / found.df : NAN;
    }
    return genes >= FEWEST_SKETCH_GENES ? lower_median(variances, genes) : NAN;
}

/* Most genes can be dismissed by their range, which costs less than their residuals. */
static bool may_have_extreme(const double *row, size_t count) {
    double low = INFINITY, high = -INFINITY;
    for (size_t s = 0; s < count; s++) {
        low = row[s] < low ? row[s] : low;
        high = row[s] > high ? row[s] : high;
    }
    return high - low >= LEAST_DEPARTURE && fmax(high, -low) <= LARGEST_LOGARITHM;
}

/* Two replicates are equally far from each other: the one further from the gene's mean is meant. */
static void choose_in_pair(const Cells *cells, const double *row, Residuals *found) {
    size_t others = 0, other = 0;
    for (size_t i = found->cell ? cells->ends[found->cell - 1] : 0; i < cells->ends[found->cell];
         i++)
        if (cells->samples[i] != found->sample && !isnan(row[cells->samples[i]]))
            other = cells->samples[i], others++;
    double offset = 0; /* of the pair's mean from the gene's, summed over the samples */
    for (size_t s = 0; others == 1 && s < cells->data->sample_count; s++)
        offset += isnan(row[s]) ? 0 : (row[other] + row[found->sample]) / 2 - row[s];
    if (offset * found->departure < 0) {
        found->sample = other;
        found->departure = -found->departure;
    }
}

/* By the higher of the count and what its replicates would have it be. */
static bool has_reads_enough(const Dataset *data, size_t gene, Residuals found) {
    return !data->library_sizes || (raw_value(data, data->table_rows[gene], found.sample) + 1) *
                                           exp2(fmax(-found.departure, 0)) >=
                                       FEWEST_READS;
}

static void record(Extremes *extremes, Extreme extreme) {
    extremes->high_count += extreme.departure > 0;
    size_t place = min_size(extremes->gene_count++, EXTREME_EXAMPLES);
    for (; place > 0 && extremes->examples[place - 1].score < extreme.score; place--)
        if (place < EXTREME_EXAMPLES)
            extremes->examples[place] = extremes->examples[place - 1];
    if (place < EXTREME_EXAMPLES)
        extremes->examples[place] = extreme;
}

bool find_extremes(const Dataset *data, const Suspects *suspects, Extremes *extremes,
                   Context *context) {
    *extremes = (Extremes){0};
    Cells cells = {.data = data};
    if (!gather_cells(&cells, suspects, context))
        return false;
    double usual = usual_variance(&cells);
    for (size_t gene = 0; usual > 0 && gene < data->gene_count; gene++) {
        if (gene % 1024 == 0 && !report_progress(context, gene, data->gene_count))
            return false;
        const double *row = dataset_row(data, gene);
        if (!may_have_extreme(row, data->sample_count))
            continue;
        Residuals found = residuals_of(&cells, row);
        double variance =
            (found.squares - found.removed + PRIOR_DF * usual) / (found.df - 1 + PRIOR_DF);
        double score = sqrt(found.removed / variance);
        if (fabs(found.departure) < LEAST_DEPARTURE || !(score >= LEAST_SCORE))
            continue;
        choose_in_pair(&cells, row, &found);
        if (has_reads_enough(data, gene, found))
            record(extremes, (Extreme){gene, found.sample, found.departure, score});
    }
    return true;
}
