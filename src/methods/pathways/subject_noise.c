#include "src/methods/pathways/subject_noise.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/vector.h"

#include <string.h>

/* A few subjects alone leave no power, so the model's own variance counts for as many degrees of
 * freedom as they have, up to this. With 16, random splits of real people gave too many sets. */
static const double MOST_MODEL_DF = 10;

/* A share below this is rounding error. */
static const double LEAST_KEPT = 1e-6;

/* How one change is made of the subjects' values. */
typedef struct {
    double *weights; /* of the whitened values; a change has unit variance under the model */
    double *scales;  /* of each subject's squared part, to undo what the fit took from it */
    /* The share of the variance in subjects that have others to be set against. One that is alone
     * in its group is taken to vary as they do. */
    double seen;
    double df; /* 0 where none has */
} Parts;

static double within(const Observations *observations, size_t subject, const double *a,
                     const double *b) {
    const size_t *starts = observations->subject_starts + subject;
    return dot(a + starts[0], b + starts[0], starts[1] - starts[0]);
}

/* Leaves in the fit's residuals what remains of one subject's weights. `work` has room for the
 * observations. */
static void project_subject(GeneFit *one, const double *influence, size_t subject, double *work) {
    const Observations *observations = &one->model->observations;
    const size_t *starts = observations->subject_starts + subject;
    for (size_t i = 0; i < observations->count; i++)
        work[i] = starts[0] <= i && i < starts[1] ? influence[i] : 0;
    apply_precision(&one->whitening, work, one->precise);
    least_squares_solve(&one->full, &one->whitening, work, one->precise);
}

static void find_parts(GeneFit *one, const double *row, Parts *parts, double *work) {
    const Observations *observations = &one->model->observations;
    size_t count = observations->count;
    double *influence = work + count, squares = 0;
    least_squares_influence(&one->full, row, count, influence);
    memcpy(parts->weights, influence, count * sizeof *influence);
    double length = sqrt(whiten(&one->whitening, parts->weights));
    for (size_t i = 0; i < count; i++) {
        parts->weights[i] /= length;
        influence[i] /= length;
    }
    for (size_t s = 0; s < observations->subject_count; s++) {
        double share = within(observations, s, parts->weights, parts->weights);
        project_subject(one, influence, s, work);
        double kept = within(observations, s, parts->weights, one->full.residuals);
        parts->scales[s] = kept > LEAST_KEPT * share ? share / kept : 0;
        parts->seen += parts->scales[s] > 0 ? share : 0;
        for (size_t other = 0; other <= s; other++)
            squares += (other < s ? 2 : 1) * parts->scales[s] * parts->scales[other] *
                       square(within(observations, other, parts->weights, one->full.residuals));
    }
    parts->df = parts->seen > LEAST_KEPT ? square(parts->seen) / squares : 0;
}

typedef struct {
    const LinearFit *fit;
    const Parts *parts;
    TimeNoise *noise;
} NoiseTask;

static bool measure_chunk(void *user_data, Chunk chunk) {
    const NoiseTask *task = user_data;
    const LinearFit *fit = task->fit;
    const Observations *observations = &fit->model->observations;
    AUTO_ARENA Arena scratch = {0};
    FitReader reader = fit_reader_new(fit, &scratch);
    double *residuals = ARENA_NEW(&scratch, double, observations->count);
    for (size_t row = chunk.begin; row < chunk.end && !scratch.failed; row++) {
        fit_read(&reader, row);
        fit_residuals(&reader, residuals);
        double pooled = fit->residual_variance[row];
        for (size_t c = 0, at = row * task->noise->count; c < task->noise->count; c++, at++) {
            const Parts *parts = &task->parts[c];
            double own = 0;
            for (size_t s = 0; s < observations->subject_count; s++)
                own +=
                    parts->scales[s] * square(within(observations, s, parts->weights, residuals));
            double df = fit->residual_df[row];
            VariancePrior model = {.df = parts->df > 0 ? fmin(parts->df, MOST_MODEL_DF) : df,
                                   .variance = pooled};
            task->noise->variance[at] = pulled_toward(model, own / parts->seen, parts->df);
            task->noise->df[at] = fmin(parts->df + model.df, df);
        }
    }
    return !scratch.failed;
}

bool measure_subject_noise(const LinearFit *fit, ContrastMatrix *contrasts, Context *context) {
    const LinearModel *model = fit->model;
    const Observations *observations = &model->observations;
    size_t count = contrasts->count, cells = fit->gene_count * count, typical = 0;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(model, &fit->matrix, fit->errors.roots, &scratch);
    GeneFit one = gene_fit_new(model, fit->errors.correlation, &scratch);
    double *work = ARENA_NEW(&scratch, double, 2 * observations->count);
    Parts *parts = ARENA_NEW(&scratch, Parts, count);
    size_t *places = ALLOCATE(context, size_t, count);
    TimeNoise *noise = ALLOCATE(context, TimeNoise, 1);
    if (!allocated(context, &scratch))
        return false;
    while (fit->residual_df[typical] <= 0)
        typical++;
    gene_factor(&one, gene_read(&reader, typical));
    *noise = (TimeNoise){ALLOCATE(context, double, cells), ALLOCATE(context, double, cells), count};
    for (size_t c = 0; c < count; c++) {
        parts[c] = (Parts){ARENA_NEW(&scratch, double, observations->count),
                           .scales = ARENA_NEW(&scratch, double, observations->subject_count)};
        if (!allocated(context, &scratch) || !report_progress(context, c, count))
            return false;
        find_parts(&one, contrasts->rows + c * model->full.column_count, &parts[c], work);
        places[c] = c;
    }
    contrasts->noise = noise;
    contrasts->times = places;
    NoiseTask task = {fit, parts, noise};
    return parallel_for(fit->gene_count, genes_per_chunk(model) / 4 + 1, measure_chunk, &task,
                        context);
}
