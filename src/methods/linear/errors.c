#include "src/methods/linear/errors.h"

#include "src/base/parallel.h"
#include "src/dataset/survey.h"
#include "src/methods/linear/condition_noise.h"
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
    const ValueMatrix *matrix;
    const size_t *order;
    const double *log_sizes;   /* a level less its value, one an observation */
    double *levels, *root_sds; /* one a gene; the level is NaN where it has no variance */
    double *cells;             /* each value's fitted level, and in the end its weight's root */
    const BrokenLine *trend;
} TrendTask;

static bool survey_chunk(void *user_data, Chunk chunk) {
    const TrendTask *task = user_data;
    const LinearModel *model = task->model;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(model, task->matrix, NULL, &scratch);
    GeneFit fit = gene_fit_new(model, (SubjectCorrelation){0}, &scratch);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = task->order[at];
        const GeneValues *values = gene_read(&reader, gene);
        gene_fit(&fit, values);
        double sum = 0, count = 0, *cells = task->cells + gene * model->observations.count;
        for (size_t i = 0; i < model->observations.count; i++) {
            sum += values->roots[i] * (values->values[i] + task->log_sizes[i]);
            count += values->roots[i];
            cells[i] = values->values[i] - fit.full.residuals[i] + task->log_sizes[i];
        }
        task->levels[gene] = has_variance(&fit) ? sum / count : NAN;
        task->root_sds[gene] = sqrt(sqrt(mean_square(fit.squares, fit.df)));
    }
    return !scratch.failed;
}

static bool weigh_chunk(void *user_data, Chunk chunk) {
    const TrendTask *task = user_data;
    const Observations *observations = &task->model->observations;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        const double *row = matrix_row(task->matrix, gene);
        double *cells = task->cells + gene * observations->count;
        broken_line_apply(task->trend, cells, observations->count);
        for (size_t i = 0; i < observations->count; i++)
            cells[i] = !isnan(row[observations->all[i].sample]) / square(cells[i]);
    }
    return true;
}

static const double *log_library_sizes(const Observations *observations, const ValueMatrix *matrix,
                                       Arena *memory) {
    double *sizes = ARENA_NEW(memory, double, observations->count);
    for (size_t i = 0; sizes && matrix->library_sizes && i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        sizes[i] = log2(matrix->library_sizes[sample] * matrix->size_factors[sample] / 1e6);
    }
    return sizes;
}

static bool estimate_trend(const LinearModel *model, const ValueMatrix *matrix, const size_t *order,
                           ErrorModel *errors, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t genes = matrix->gene_count;
    TrendTask task = {
        .model = model,
        .matrix = matrix,
        .order = order,
        .log_sizes = log_library_sizes(&model->observations, matrix, &scratch),
        .levels = ARENA_NEW(&scratch, double, genes),
        .root_sds = ARENA_NEW(&scratch, double, genes),
        .cells = arena_alloc(&context->memory, genes, model->observations.count * sizeof(double)),
        .trend = &errors->trend};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, genes_per_chunk(model), survey_chunk, &task, context))
        return false;
    if (count_present(task.levels, genes) == 0)
        return true;
    errors->roots = task.cells;
    return broken_line_fit(task.levels, task.root_sds, genes, TREND_BINS, &errors->trend,
                           context) &&
           parallel_for(genes, 2 * genes_per_chunk(model), weigh_chunk, &task, context);
}

typedef struct {
    const LinearModel *model;
    const ValueMatrix *matrix;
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
    GeneReader reader = gene_reader_new(task->model, task->matrix, task->errors->roots, &scratch);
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
                determinants[p] = whitening_log_determinant(&fit->whitening) +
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
static bool is_flat(const Observations *observations, const double *row) {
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
    size_t genes = task->matrix->gene_count, varying = 0;
    size_t df = observations->count - min_size(model->full.column_count, observations->count - 1);
    GeneReader reader = gene_reader_new(model, task->matrix, NULL, scratch);
    GeneFit fit = gene_fit_new(model, (SubjectCorrelation){0}, scratch);
    task->genes = ARENA_NEW(scratch, size_t, genes);
    task->sums =
        arena_alloc(scratch, chunk_count(genes, sampled_per_chunk(model)), sizeof *task->sums);
    if (!allocated(context, scratch))
        return false;
    for (size_t at = 0; at < genes; at++)
        if (!is_flat(observations, matrix_row(task->matrix, order[at])))
            task->genes[varying++] = order[at];
    size_t wanted = min_size(varying, max_size(SAMPLED_DF / df, FEWEST_SAMPLED));
    for (size_t i = 0; i < wanted; i++) {
        size_t gene = task->genes[spread_row(i, wanted, varying)];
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
    DegreesOfFreedom with, without;
    if (!model_df(model, &model->full, SUBJECTS_FIXED, &with, context) ||
        !model_df(model, &model->full, SUBJECTS_NONE, &without, context))
        return false;
    bool has_levels = with.residual < without.residual && with.residual > 0;
    *highest =
        (PlanePoint){{has_levels ? -log1p(-HIGHEST.rho) : 0, has_three ? -log1p(-HIGHEST.phi) : 0}};
    return true;
}

static bool estimate_correlation(const LinearModel *model, const ValueMatrix *matrix,
                                 const size_t *order, ErrorModel *errors, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Likelihood task = {model, matrix, errors, .stride = FIRST_PART};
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

static bool weigh_conditions(const LinearModel *model, const ValueMatrix *matrix,
                             ErrorModel *errors, Context *context) {
    const Observations *observations = &model->observations;
    ConditionNoise noise;
    double *roots =
        arena_alloc(&context->memory, matrix->gene_count, observations->count * sizeof *roots);
    if (!allocated(context, NULL) ||
        !measure_condition_noise(model, matrix, errors->roots, &noise, context))
        return false;
    for (size_t gene = 0, at = 0; gene < matrix->gene_count; gene++) {
        for (size_t i = 0; i < observations->count; i++, at++) {
            const Observation *it = &observations->all[i];
            double root =
                errors->roots ? errors->roots[at] : !isnan(matrix_row(matrix, gene)[it->sample]);
            roots[at] =
                is_shared_time(observations, it->time) ? root : root / noise.sds[it->condition];
        }
    }
    errors->roots = roots;
    errors->condition_sds = noise.sds;
    return report_progress(context, 0, 0);
}

bool errors_estimate(const LinearModel *model, const ValueMatrix *matrix, const size_t *order,
                     ErrorModel *errors, Context *context) {
    *errors = (ErrorModel){0};
    return (model->weights != WEIGHTS_TREND ||
            estimate_trend(model, matrix, order, errors, context)) &&
           (!model->has_own_noise || weigh_conditions(model, matrix, errors, context)) &&
           (model->subjects != SUBJECTS_RANDOM ||
            estimate_correlation(model, matrix, order, errors, context));
}
