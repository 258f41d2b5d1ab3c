#include "src/methods/linear/effects.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/methods/linear/model/words.h"
#include "src/numerics/vector.h"

typedef struct {
    const double *null_means;
    FitReader reader;
    LeastSquares null;
    double *precise;
} NullFit;

static NullFit null_fit_new(const Effects *effects, Arena *memory) {
    size_t count = effects->fit->model->observations.count;
    return (NullFit){effects->hypothesis->question.null_means, fit_reader_new(effects->fit, memory),
                     least_squares_new(&effects->hypothesis->null, count, memory),
                     ARENA_NEW(memory, double, count)};
}

/* The null model lies within the full one, so it can be fitted to the fitted values. What it leaves
 * of them is the effect, whose sum of squares is returned. */
static double fit_null(NullFit *work, size_t gene) {
    FitReader *reader = &work->reader;
    const Observations *observations = &reader->fit->model->observations;
    if (fit_read(reader, gene))
        least_squares_factor(&work->null, &reader->whitening);
    for (size_t i = 0; work->null_means && i < observations->count; i++)
        reader->fitted[i] -= work->null_means[observations->all[i].time];
    apply_precision(&reader->whitening, reader->fitted, work->precise);
    return beyond_rounding(
        least_squares_solve(&work->null, &reader->whitening, reader->fitted, work->precise),
        reader->fit->rounding[gene]);
}

bool measure_effects_of(const Effects *effects, const size_t *genes, size_t count) {
    const LinearFit *fit = effects->fit;
    AUTO_ARENA Arena scratch = {0};
    NullFit work = null_fit_new(effects, &scratch);
    for (size_t at = 0; at < count && !scratch.failed; at++) {
        size_t gene = genes[at];
        double squares = fit_null(&work, gene);
        double df =
            (double)work.reader.whitening.df - (double)work.null.rank - fit->residual_df[gene];
        effects->df[gene] = df > 0 ? df : 0;
        effects->mean_square[gene] = mean_square(squares, df);
    }
    return !scratch.failed;
}

static bool measure_chunk(void *user_data, Chunk chunk) {
    const Effects *effects = user_data;
    return measure_effects_of(effects, effects->fit->order + chunk.begin, chunk.end - chunk.begin);
}

bool measure_effects(const LinearFit *fit, const Hypothesis *hypothesis, Effects *effects,
                     Context *context) {
    size_t genes = fit->gene_count;
    *effects = (Effects){fit, hypothesis, ALLOCATE(context, double, genes),
                         ALLOCATE(context, double, genes)};
    if (!allocated(context, NULL) ||
        !parallel_for(genes, genes_per_chunk(fit->model), measure_chunk, effects, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        if (effects->df[gene] > 0 && fit->residual_df[gene] > 0)
            return true;
    return fail(context, FAILURE_DATA,
                "no gene has the values needed to estimate the tested terms (%s); check the "
                "sample sheet, or choose other times",
                tested_terms(fit->model, &hypothesis->question, &context->memory));
}

bool split_effect(const Effects *effects, size_t gene, double *parts, Context *context) {
    const Observations *observations = &effects->fit->model->observations;
    AUTO_ARENA Arena scratch = {0};
    NullFit work = null_fit_new(effects, &scratch);
    if (!allocated(context, &scratch))
        return false;
    bool has_effect = fit_null(&work, gene) > 0;
    for (size_t i = 0; has_effect && i < observations->count; i++)
        parts[observations->all[i].time] += square(work.null.residuals[i]);
    return true;
}
