#include "src/methods/rhythms/period_search.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/methods/rhythms/period_grid.h"

#include <string.h>

/* Each chunk sets up the equations of every period, so it should not be too small. */
enum { FEWEST_CHUNK_GENES = 32 };

/* Each starts as `own`, whose arrays they share. A period at which the times fall on too few points
 * of the cycle is passed over. */
static bool lay_out_fits(LinearFit *fit, const LinearFit *own, Context *context) {
    const LinearModel *base = fit->model;
    PeriodGrid grid;
    if (!period_grid(&base->observations, base->curve.choice.searched, &grid, context))
        return false;
    LinearModel *models = ALLOCATE(context, LinearModel, grid.count);
    LinearFit *fits = ALLOCATE(context, LinearFit, grid.count);
    if (!allocated(context, NULL))
        return false;
    fit->at_periods = fits;
    for (size_t i = 0; i < grid.count; i++) {
        TimeCurve curve;
        size_t open;
        if (!rhythm_at_period(&base->observations, grid.periods[i], &curve, &open, context))
            return false;
        if (open != NO_INDEX)
            continue;
        LinearModel *model = &models[fit->period_count];
        *model = *base;
        if (!model_replace_curve(model, curve, context))
            return false;
        fits[fit->period_count] = *own;
        fits[fit->period_count++].model = model;
    }
    return fit->period_count > 0 ||
           fail(context, FAILURE_DATA,
                "--period: at each of these periods the times fall on fewer than three points of "
                "the cycle; search a wider range, or use --curve means");
}

typedef struct {
    const LinearFit *fit;
    size_t *best;
    double *least;          /* each gene's squares at its best period so far */
    size_t *complete_ranks; /* by period */
} SearchTask;

static void keep_fit(const LinearFit *own, size_t gene, const GeneFit *one, size_t complete_rank) {
    size_t columns = own->model->full.column_count;
    own->residual_df[gene] = one->df;
    own->residual_variance[gene] = mean_square(one->squares, one->df);
    own->determined[gene] = one->full.rank == complete_rank && !isnan(one->squares);
    memcpy(own->coefficients + gene * columns, one->full.coefficients, columns * sizeof(double));
}

static bool search_chunk(void *user_data, Chunk chunk) {
    const SearchTask *task = user_data;
    const LinearFit *fit = task->fit;
    for (size_t k = 0; k < fit->period_count; k++) {
        const LinearFit *own = &fit->at_periods[k];
        AUTO_ARENA Arena scratch = {0};
        GeneReader reader = gene_reader_new(own->model, &fit->matrix, fit->errors.roots, &scratch);
        GeneFit one = gene_fit_new(own->model, fit->errors.correlation, &scratch);
        if (scratch.failed)
            return false;
        for (size_t at = chunk.begin; at < chunk.end; at++) {
            size_t gene = fit->order[at];
            gene_fit(&one, gene_read(&reader, gene));
            if (k > 0 && !(one.squares < task->least[gene]))
                continue;
            task->least[gene] = one.squares;
            task->best[gene] = k;
            keep_fit(own, gene, &one, task->complete_ranks[k]);
        }
    }
    return true;
}

bool search_periods(LinearFit *fit, Context *context) {
    const LinearModel *base = fit->model;
    if (!searches_periods(&base->curve.choice))
        return true;
    size_t genes = fit->gene_count;
    size_t columns = base->observations.condition_count * RHYTHM_SIZE + base->covariate_terms;
    LinearFit own = *fit;
    own.residual_variance = ALLOCATE(context, double, genes);
    own.residual_df = ALLOCATE(context, double, genes);
    own.coefficients = ALLOCATE(context, double, (genes * columns));
    own.determined = ALLOCATE(context, bool, genes);
    if (!allocated(context, NULL) || !lay_out_fits(fit, &own, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    SearchTask task = {fit, ALLOCATE(context, size_t, genes), ARENA_NEW(&scratch, double, genes),
                       ARENA_NEW(&scratch, size_t, fit->period_count)};
    fit->best_period = task.best;
    if (!allocated(context, &scratch))
        return false;
    for (size_t k = 0; k < fit->period_count; k++) {
        const LinearModel *model = fit->at_periods[k].model;
        DegreesOfFreedom df;
        if (!model_df(model, &model->full, model->subjects, &df, context))
            return false;
        task.complete_ranks[k] = df.fitted;
    }
    return parallel_for(
        genes, max_size(genes_per_chunk(base) / (fit->period_count + 1), FEWEST_CHUNK_GENES),
        search_chunk, &task, context);
}
