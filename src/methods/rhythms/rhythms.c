#include "src/methods/rhythms/rhythms.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/methods/linear/summary.h"
#include "src/methods/rhythms/period_grid.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/multiple_testing.h"

#include <string.h>

const char *const rhythm_change_names[] = {"none", "same", "changed", "lost", "gained", NULL};

/* The cosine and the sine of one condition, less those of another unless that is NO_INDEX. */
typedef struct {
    size_t condition, less;
} Wave;

enum { WAVE_TERMS = 2, MOST_TERMS = 2 * WAVE_TERMS };

typedef struct {
    const ModeratedFit *moderated;
    GeneRhythms *rhythms;
    double *p_values; /* of a rhythm in either of two conditions */
    double search_length;
} RhythmTask;

/* One gene's factorised equations. */
typedef struct {
    GeneReader reader;
    GeneFit fit;
    const double *coefficients;
    double *rows, *solved; /* MOST_TERMS rows of the unknowns, and one */
} Equations;

/* What the residual sum of squares gains when up to two waves are held to 0. NaN where the gene's
 * values do not fix them. */
static double squares_of(Equations *equations, const Wave *waves, size_t wave_count) {
    LeastSquares *full = &equations->fit.full;
    size_t size = full->normal.size, count = WAVE_TERMS * wave_count;
    double estimates[MOST_TERMS], covariance[MOST_TERMS * MOST_TERMS];
    for (size_t a = 0; a < count; a++) {
        const Wave *wave = &waves[a / WAVE_TERMS];
        size_t term = RHYTHM_COSINE + a % WAVE_TERMS;
        double *row = memset(equations->rows + a * size, 0, size * sizeof *row);
        row[wave->condition * RHYTHM_SIZE + term] = 1;
        if (wave->less != NO_INDEX)
            row[wave->less * RHYTHM_SIZE + term] = -1;
        if (isnan(least_squares_variance(full, row)))
            return NAN;
        estimates[a] = dot(row, equations->coefficients, full->terms->column_count);
        envelope_solve(&full->normal, memcpy(equations->solved, row, size * sizeof *row));
        for (size_t b = 0; b <= a; b++)
            covariance[a * count + b] = dot(equations->rows + b * size, equations->solved, size);
    }
    return cholesky_factor_ridged(covariance, count, 0, 0)
               ? beyond_rounding(cholesky_ridged_form(covariance, count, estimates, estimates),
                                 equations->fit.rounding)
               : NAN;
}

/* Whether BIC prefers the full model to one with a wave fewer, which leaves `squares` more. */
static bool is_worth_a_wave(const GeneFit *fit, double squares) {
    double count = (double)fit->whitening.df;
    return squares > 0 && count * log1p(squares / fit->squares) > WAVE_TERMS * log(count);
}

/* The three smaller models have as many terms, so the best has the least squares. */
static RhythmChange change_of(Equations *equations, size_t reference) {
    const struct {
        Wave held;
        RhythmChange change;
    } smaller[] = {{{0, 1}, RHYTHM_SAME},
                   {{1 - reference, NO_INDEX}, RHYTHM_LOST},
                   {{reference, NO_INDEX}, RHYTHM_GAINED}};
    RhythmChange best = RHYTHM_UNKNOWN;
    double least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(smaller); i++) {
        double squares = squares_of(equations, &smaller[i].held, 1);
        if (isnan(squares))
            return RHYTHM_UNKNOWN;
        best = squares < least ? smaller[i].change : best;
        least = fmin(least, squares);
    }
    return is_worth_a_wave(&equations->fit, least) ? RHYTHM_CHANGED : best;
}

static double p_of_either(const RhythmTask *task, Equations *equations, const LinearFit *fit,
                          size_t gene) {
    ModeratedFit own = *task->moderated;
    own.fit = fit;
    double squares = squares_of(equations, (Wave[]){{0, NO_INDEX}, {1, NO_INDEX}}, 2);
    double f = squares == 0 ? 0 : squares / MOST_TERMS / moderated_variance(&own, gene);
    double df = moderated_df(&own, gene);
    if (!isfinite(f))
        return NAN;
    return task->rhythms->was_searched ? exp(searched_log_p(task->search_length, f, MOST_TERMS, df))
                                       : f_tail(f, MOST_TERMS, df);
}

static void measure_gene(const RhythmTask *task, Equations *equations, const LinearFit *fit,
                         size_t gene) {
    GeneRhythms *rhythms = task->rhythms;
    double period = fit->model->curve.choice.period;
    gene_fit(&equations->fit, gene_read(&equations->reader, gene));
    equations->coefficients = gene_coefficients(fit, gene);
    rhythms->period[gene] = rhythms->was_searched ? NAN : period;
    for (size_t c = 0; c < rhythms->condition_count; c++) {
        const double *own = equations->coefficients + c * RHYTHM_SIZE;
        double squares = squares_of(equations, &(Wave){c, NO_INDEX}, 1);
        Cosine cosine = isnan(squares)
                            ? (Cosine){NAN, NAN}
                            : cosine_of(own[RHYTHM_COSINE], own[RHYTHM_SINE], own[0], period);
        ConditionRhythms *condition = &rhythms->conditions[c];
        condition->amplitude[gene] = cosine.amplitude;
        condition->phase[gene] = cosine.phase;
        condition->is_rhythmic[gene] =
            cosine.amplitude > 0 &&
            (rhythms->condition_count == 1 || is_worth_a_wave(&equations->fit, squares));
        rhythms->period[gene] = cosine.amplitude > 0 ? period : rhythms->period[gene];
    }
    if (!rhythms->changes)
        return;
    rhythms->changes[gene] = change_of(equations, rhythms->reference);
    task->p_values[gene] = p_of_either(task, equations, fit, gene);
}

/* Those of the chunk's genes that this fit holds for. */
static bool measure_genes_of(const RhythmTask *task, const LinearFit *fit, Chunk chunk) {
    AUTO_ARENA Arena scratch = {0};
    Equations equations = {gene_reader_new(fit->model, &fit->matrix, fit->errors.roots, &scratch),
                           .fit = gene_fit_new(fit->model, fit->errors.correlation, &scratch)};
    size_t size = equations.fit.full.normal.size;
    equations.rows = ARENA_NEW(&scratch, double, (MOST_TERMS * size));
    equations.solved = ARENA_NEW(&scratch, double, size);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++)
        if (fit_of_gene(task->moderated->fit, fit->order[at]) == fit)
            measure_gene(task, &equations, fit, fit->order[at]);
    return !scratch.failed;
}

static bool measure_chunk(void *user_data, Chunk chunk) {
    const RhythmTask *task = user_data;
    const LinearFit *fit = task->moderated->fit;
    for (size_t k = 0; k < fit->period_count; k++)
        if (!measure_genes_of(task, &fit->at_periods[k], chunk))
            return false;
    return fit->at_periods || measure_genes_of(task, fit, chunk);
}

/* BIC names the change only among the genes that have a rhythm at all. */
static bool settle_changes(const RhythmTask *task, double *q, Context *context) {
    GeneRhythms *rhythms = task->rhythms;
    size_t genes = task->moderated->fit->gene_count;
    if (!benjamini_hochberg(task->p_values, genes, q, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        RhythmChange change = isnan(q[gene])      ? RHYTHM_UNKNOWN
                              : q[gene] > USUAL_Q ? RHYTHM_NONE
                                                  : rhythms->changes[gene];
        rhythms->changes[gene] = change;
        if (change == RHYTHM_UNKNOWN)
            continue;
        rhythms->conditions[rhythms->reference].is_rhythmic[gene] =
            change != RHYTHM_NONE && change != RHYTHM_GAINED;
        rhythms->conditions[1 - rhythms->reference].is_rhythmic[gene] =
            change != RHYTHM_NONE && change != RHYTHM_LOST;
    }
    return true;
}

bool gene_rhythms_by_condition(const ModeratedFit *moderated, size_t reference,
                               GeneRhythms *rhythms, Context *context) {
    const LinearFit *fit = moderated->fit;
    const Observations *observations = &fit->model->observations;
    size_t genes = fit->gene_count, count = observations->condition_count;
    *rhythms = (GeneRhythms){observations->data, count, ALLOCATE(context, ConditionRhythms, count),
                             ALLOCATE(context, double, genes),
                             .changes = count == 2 ? ALLOCATE(context, RhythmChange, genes) : NULL};
    for (size_t c = 0; rhythms->conditions && c < count; c++)
        rhythms->conditions[c] =
            (ConditionRhythms){observed_condition(observations, c), observations->conditions[c],
                               ALLOCATE(context, double, genes), ALLOCATE(context, double, genes),
                               ALLOCATE(context, bool, genes)};
    AUTO_ARENA Arena scratch = {0};
    RhythmTask task = {moderated, rhythms, .p_values = ARENA_NEW(&scratch, double, genes)};
    rhythms->reference = reference;
    rhythms->was_searched = fit->at_periods != NULL;
    if (rhythms->was_searched)
        task.search_length = search_length(observations, fit->model->curve.choice.searched);
    double *q = ARENA_NEW(&scratch, double, genes);
    return allocated(context, &scratch) &&
           parallel_for(genes, genes_per_chunk(fit->model), measure_chunk, &task, context) &&
           (!rhythms->changes || settle_changes(&task, q, context));
}

double strongest_phase_share(const GeneRhythms *rhythms, size_t gene) {
    double phase = NAN, largest = 0;
    for (size_t c = 0; c < rhythms->condition_count; c++) {
        const ConditionRhythms *condition = &rhythms->conditions[c];
        phase = condition->amplitude[gene] > largest ? condition->phase[gene] : phase;
        largest = fmax(largest, condition->amplitude[gene]);
    }
    return phase / rhythms->period[gene];
}
