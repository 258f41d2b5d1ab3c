#include "src/methods/linear/errors.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/quadratic_ascent.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { CELLS_PER_CHUNK = 1 << 15, TREND_BINS = 20 };

/* The correlations come from enough genes for this many residual df, which puts them within about
 * 0.01. A part of those finds the start. */
enum { SAMPLED_DF = 24000, FEWEST_SAMPLED = 400, FIRST_PART = 8 };
static const SubjectCorrelation HIGHEST = {0.99, 0.95};
/* In log likelihood. Newton's last step is taken too, and leaves far less. */
static const double LAST_GAIN = 4;

size_t genes_per_chunk(const LinearModel *model) {
    return CELLS_PER_CHUNK / (model->observations.count + 1) + 1;
}

typedef struct {
    const LinearModel *model;
    const size_t *order;
    const double *log_sizes;
    double *levels, *root_sds; /* one a gene; the level is NaN where it has no variance */
} TrendTask;

static bool survey_chunk(void *user_data, Chunk chunk) {
    const TrendTask *task = user_data;
    const LinearModel *model = task->model;
    AUTO_ARENA Arena scratch = {0};
    const ErrorModel none = {0};
    GeneReader reader = gene_reader_new(model, &none, &scratch);
    GeneFit fit = gene_fit_new(model, none.correlation, &scratch);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = task->order[at];
        const GeneValues *values = gene_read(&reader, gene);
        gene_fit(&fit, values);
        double sum = 0, count = 0;
        for (size_t i = 0; i < model->observations.count; i++) {
            sum += values->roots[i] * (values->values[i] + task->log_sizes[i]);
            count += values->roots[i];
        }
        task->levels[gene] = has_variance(&fit) ? sum / count : NAN;
        task->root_sds[gene] = sqrt(sqrt(mean_square(fit.squares, fit.df)));
    }
    return !scratch.failed;
}

static const double *log_library_sizes(const Observations *observations, Context *context) {
    const Dataset *data = observations->data;
    double *sizes = ALLOCATE(context, double, observations->count);
    for (size_t i = 0; sizes && data->library_sizes && i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        sizes[i] = log2(data->library_sizes[sample] * data->tmm_factors[sample] / 1e6);
    }
    return sizes;
}

static bool estimate_trend(const LinearModel *model, const size_t *order, ErrorModel *errors,
                           Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t genes = model->observations.data->gene_count;
    errors->log_sizes = log_library_sizes(&model->observations, context);
    TrendTask task = {model, order, errors->log_sizes, ARENA_NEW(&scratch, double, genes),
                      ARENA_NEW(&scratch, double, genes)};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, genes_per_chunk(model), survey_chunk, &task, context))
        return false;
    errors->has_trend = count_present(task.levels, genes) > 0;
    return !errors->has_trend ||
           broken_line_fit(task.levels, task.root_sds, genes, TREND_BINS, &errors->trend, context);
}

typedef struct {
    const LinearModel *model;
    const ErrorModel *errors;
    size_t *genes, count;
    size_t stride; /* through `genes` */
    const PlanePoint *points;
    double (*sums)[STENCIL_POINTS]; /* of each chunk */
} Likelihood;

/* The likelihood is nearly quadratic in −ln(1 − ρ) and −ln(1 − φ). */
static SubjectCorrelation correlation_at(PlanePoint point) {
    return (SubjectCorrelation){-expm1(-point.at[0]), -expm1(-point.at[1])};
}

static size_t sampled_per_chunk(const LinearModel *model) {
    return genes_per_chunk(model) / 16 + 1;
}

/* The restricted likelihood, with each gene's variance profiled out. */
static bool add_likelihoods(void *user_data, Chunk chunk) {
    const Likelihood *task = user_data;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(task->model, task->errors, &scratch);
    GeneFit fits[STENCIL_POINTS];
    double determinants[STENCIL_POINTS] = {0}, *sums = task->sums[chunk.index];
    for (size_t p = 0; p < STENCIL_POINTS; p++) {
        fits[p] = gene_fit_new(task->model, correlation_at(task->points[p]), &scratch);
        sums[p] = 0;
    }
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        const GeneValues *values = gene_read(&reader, task->genes[at * task->stride]);
        for (size_t p = 0; p < STENCIL_POINTS; p++) {
            GeneFit *fit = &fits[p];
            if (gene_factor(fit, values))
                determinants[p] = fit->whitening.log_determinant +
                                  least_squares_log_determinant(&fit->full, &fit->whitening);
            gene_fit(fit, values);
            sums[p] -= (fit->df * log(fmax(fit->squares, fit->rounding)) + determinants[p]) / 2;
        }
    }
    return !scratch.failed;
}

static bool evaluate(void *user_data, const PlanePoint *points, double *values, Context *context) {
    Likelihood *task = user_data;
    size_t count = chunk_count(task->count, task->stride), size = sampled_per_chunk(task->model);
    task->points = points;
    if (!parallel_for(count, size, add_likelihoods, task, context))
        return false;
    for (size_t p = 0; p < STENCIL_POINTS; p++) {
        values[p] = 0;
        for (size_t chunk = 0; chunk < chunk_count(count, size); chunk++)
            values[p] += task->sums[chunk][p];
    }
    return true;
}

/* A quick sieve for genes that are flat throughout, so that adding some moves no choice. */
static bool is_flat(const Observations *observations, size_t gene) {
    const double *row = dataset_row(observations->data, gene);
    double first = NAN;
    for (size_t i = 0; i < observations->count; i++) {
        double value = row[observations->all[i].sample];
        first = isnan(first) ? value : first;
        if (fabs(value - first) > 1e-12 * fabs(first))
            return false;
    }
    return true;
}

/* Evenly spaced genes that have a variance. */
static bool sample_genes(Likelihood *task, const size_t *order, Arena *scratch, Context *context) {
    const LinearModel *model = task->model;
    const Observations *observations = &model->observations;
    size_t genes = observations->data->gene_count, varying = 0;
    size_t df = observations->count - min_size(model->full.column_count, observations->count - 1);
    const ErrorModel none = {0};
    GeneReader reader = gene_reader_new(model, &none, scratch);
    GeneFit fit = gene_fit_new(model, none.correlation, scratch);
    task->genes = ARENA_NEW(scratch, size_t, genes);
    task->sums =
        arena_alloc(scratch, chunk_count(genes, sampled_per_chunk(model)), sizeof *task->sums);
    if (!allocated(context, scratch))
        return false;
    for (size_t at = 0; at < genes; at++)
        if (!is_flat(observations, order[at]))
            task->genes[varying++] = order[at];
    size_t wanted = min_size(varying, max_size(SAMPLED_DF / df, FEWEST_SAMPLED));
    for (size_t i = 0; i < wanted; i++) {
        size_t gene = task->genes[(2 * i + 1) * varying / (2 * wanted)];
        gene_fit(&fit, gene_read(&reader, gene));
        if (has_variance(&fit))
            task->genes[task->count++] = gene;
        if (i % 16 == 0 && !report_progress(context, i, wanted))
            return false;
    }
    return true;
}

/* ρ needs subjects' levels that the terms do not hold already, and φ a series of three samples to
 * be told from ρ. */
static bool find_highest(const LinearModel *model, PlanePoint *highest, Context *context) {
    const Observations *observations = &model->observations;
    bool has_three = false;
    for (size_t i = 2; i < observations->count; i++) {
        const Observation *last = &observations->all[i], *first = last - 2;
        has_three |= first->subject == last->subject && first->condition == last->condition;
    }
    Ranks with, without;
    if (!model_ranks(model, SUBJECTS_FIXED, &with, context) ||
        !model_ranks(model, SUBJECTS_NONE, &without, context))
        return false;
    bool has_levels = with.residual < without.residual && with.residual > 0;
    *highest =
        (PlanePoint){{has_levels ? -log1p(-HIGHEST.rho) : 0, has_three ? -log1p(-HIGHEST.phi) : 0}};
    return true;
}

static bool estimate_correlation(const LinearModel *model, const size_t *order, ErrorModel *errors,
                                 Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Likelihood task = {model, errors, .stride = FIRST_PART};
    Surface surface = {.evaluate = evaluate, .user_data = &task, .tolerance = LAST_GAIN};
    PlanePoint point = {{0, 0}};
    if (!find_highest(model, &surface.high, context) ||
        !sample_genes(&task, order, &scratch, context) ||
        !quadratic_ascent(&surface, &point, context))
        return false;
    task.stride = 1;
    if (!quadratic_ascent(&surface, &point, context))
        return false;
    errors->correlation = correlation_at(point);
    return true;
}

bool errors_estimate(const LinearModel *model, const size_t *order, ErrorModel *errors,
                     Context *context) {
    *errors = (ErrorModel){0};
    return (model->question.weights != WEIGHTS_TREND ||
            estimate_trend(model, order, errors, context)) &&
           (model->question.subjects != SUBJECTS_RANDOM ||
            estimate_correlation(model, order, errors, context));
}
