#include "src/methods/scaled_bayes/rows.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { SPREAD_BINS = 30, GENES_PER_CHUNK = 2048 };

/* Squared residuals below this share of the squared values are rounding error, as where all counts
 * are 0. */
static const double ROUNDING = 1e-24;

GeneRows gene_rows_new(const RowRecipe *recipe, Arena *arena) {
    return (GeneRows){gene_vectors_new(recipe->reduction, arena),
                      .tested = ARENA_NEW(arena, double, (recipe->tested + 1) * recipe->dimension)};
}

static double effective_size(double total, double squares, size_t groups) {
    return groups == 1 ? total : (total - squares / total) / (2 * (double)(groups - 1));
}

double full_size(const Reduction *reduction) {
    double squares = 0, run = 0;
    for (size_t i = 0; i < reduction->subject_count; i++) {
        bool continues = i > 0 && reduction->subjects[i].group == reduction->subjects[i - 1].group;
        run = continues ? run + 1 : 1;
        squares += 2 * run - 1;
    }
    return effective_size((double)reduction->subject_count, squares, reduction->group_count);
}

/* Sets each condition's mean against that of the conditions before it. The mean of all series is
 * left after the tested rows. */
static void contrast_conditions(const RowRecipe *recipe, GeneRows *rows) {
    const GeneVectors *vectors = &rows->vectors;
    size_t d = recipe->dimension, groups = recipe->reduction->group_count;
    double *mean = rows->tested + recipe->tested * d;
    double total = (double)vectors->group_sizes[0], squares = square(total);
    memcpy(mean, vectors->group_means, d * sizeof *mean);
    if (groups == 1)
        memcpy(rows->tested, vectors->rows, d * sizeof *mean);
    for (size_t group = 1; group < groups; group++) {
        double size = (double)vectors->group_sizes[group], share = size / (total + size);
        double weight = sqrt(total * share);
        for (size_t j = 0; j < d; j++) {
            double difference = mean[j] - vectors->group_means[group * d + j];
            rows->tested[(group - 1) * d + j] = weight * difference;
            mean[j] -= share * difference;
        }
        total += size;
        squares += square(size);
    }
    rows->n = effective_size(total, squares, groups);
}

/* NaN for a series with a missing cell. */
static double series_mean(const double *values, const size_t *samples, size_t times) {
    double sum = 0;
    for (size_t t = 0; t < times; t++)
        sum += values[samples[t]];
    return sum / (double)times;
}

static double level_squares(const Reduction *reduction, const double *values) {
    double squares = 0, mean = 0, count = 0;
    for (size_t i = 0; i < reduction->subject_count; i++) {
        const CompleteSeries *series = &reduction->subjects[i];
        count = i > 0 && series->group == series[-1].group ? count : 0;
        double level = series_mean(values, series->samples, reduction->subset->time_count);
        if (isnan(level))
            continue;
        double deviation = level - mean;
        mean += deviation / ++count;
        squares += count > 1 ? deviation * (level - mean) : 0;
    }
    return squares;
}

static void measure_level(const Reduction *reduction, size_t gene, size_t entries, GeneRows *rows) {
    const double *values = dataset_row(reduction->subset->data, gene);
    double sum = 0, squares = 0, count = 0;
    for (size_t i = 0; i < reduction->subject_count; i++) {
        const size_t *sides[] = {reduction->subjects[i].samples, reduction->subjects[i].subtracted};
        for (size_t side = 0; side < (sides[1] ? 2U : 1U); side++) {
            for (size_t t = 0; t < reduction->subset->time_count; t++) {
                double value = values[sides[side][t]];
                if (isnan(value))
                    continue;
                sum += value;
                squares += square(value);
                count++;
            }
        }
    }
    rows->level = sum / count;
    double between = reduction->choices.coordinates == COORDINATES_HELMERT
                         ? level_squares(reduction, values)
                         : 0;
    rows->level_squares = between > ROUNDING * squares ? between : 0;
    rows->varies = dot(rows->residual, rows->residual, entries) > ROUNDING * squares;
}

bool gene_rows_fill(const RowRecipe *recipe, size_t gene, GeneRows *rows) {
    if (!gene_vectors_fill(recipe->reduction, gene, &rows->vectors))
        return false;
    size_t d = recipe->dimension;
    rows->f = rows->vectors.f;
    rows->residual = rows->vectors.rows + d;
    contrast_conditions(recipe, rows);
    measure_level(recipe->reduction, gene, rows->f * d, rows);
    for (size_t t = 0; recipe->spread.count > 0 && t < d; t++) {
        double factor = 1 / broken_line_at(&recipe->spread, rows->tested[recipe->tested * d + t]);
        for (size_t i = 0; i < recipe->tested; i++)
            rows->tested[i * d + t] *= factor;
        for (size_t i = 0; i < rows->f; i++)
            rows->residual[i * d + t] *= factor;
    }
    return true;
}

typedef struct {
    const RowRecipe *recipe;
    double *means, *deviations; /* a row a gene, a column a time */
} SpreadPoints;

static bool measure_spread(void *user_data, Chunk chunk) {
    const SpreadPoints *points = user_data;
    const RowRecipe *recipe = points->recipe;
    size_t d = recipe->dimension;
    AUTO_ARENA Arena scratch = {0};
    GeneRows rows = gene_rows_new(recipe, &scratch);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++) {
        bool counts = gene_rows_fill(recipe, gene, &rows) && rows.varies;
        for (size_t t = 0; t < d; t++) {
            points->means[gene * d + t] = counts ? rows.tested[recipe->tested * d + t] : NAN;
            if (counts)
                points->deviations[gene * d + t] =
                    sqrt(gene_sum_of_squares(recipe->reduction, &rows.vectors, t) / (double)rows.f);
        }
    }
    return !scratch.failed;
}

/* A bin of times at which every count is 0 has no spread to divide by. */
static void lift_empty_bins(BrokenLine *line) {
    double least = INFINITY, most = 0;
    for (size_t bin = 0; bin < line->count; bin++)
        most = fmax(most, line->y[bin]);
    for (size_t bin = 0; bin < line->count; bin++)
        least = line->y[bin] > 1e-3 * most ? fmin(least, line->y[bin]) : least;
    for (size_t bin = 0; bin < line->count; bin++)
        line->y[bin] = fmax(line->y[bin], least);
}

bool row_recipe_build(const Reduction *reduction, RowRecipe *recipe, Context *context) {
    size_t groups = reduction->group_count, cells = reduction->gene_count * reduction->dimension;
    *recipe = (RowRecipe){reduction, reduction->dimension, .tested = max_size(1, groups - 1)};
    if (reduction->subset->data->transform != TRANSFORM_COUNTS || groups == 1 ||
        reduction->choices.coordinates != COORDINATES_TIMES)
        return true;
    AUTO_ARENA Arena scratch = {0};
    SpreadPoints points = {recipe, ARENA_NEW(&scratch, double, cells),
                           ARENA_NEW(&scratch, double, cells)};
    if (!allocated(context, &scratch) ||
        !parallel_for(reduction->gene_count, GENES_PER_CHUNK, measure_spread, &points, context))
        return false;
    if (count_present(points.means, cells) == 0)
        return true;
    if (!broken_line_fit(points.means, points.deviations, cells, SPREAD_BINS, &recipe->spread,
                         context))
        return false;
    lift_empty_bins(&recipe->spread);
    return true;
}
