#include "src/methods/linear/strata.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/vector.h"

#include <string.h>

/* Of a tested term. What a missed visit lets into a comparison within subjects stays below it. */
static const double LEAST_BETWEEN = 0.2;
/* Degrees of freedom, which here need not be whole. */
static const double FEWEST_DF = 1 - 1e-6;

/* How many of the subjects' levels these terms leave unexplained, in shares of each. */
static bool count_free_levels(const LinearFit *fit, const Terms *terms, double *count,
                              Context *context) {
    const Observations *observations = &fit->model->observations;
    AUTO_ARENA Arena scratch = {0};
    Whitening whitening =
        whitening_unweighted(observations, SUBJECTS_RANDOM, fit->errors.correlation, &scratch);
    LeastSquares squares = least_squares_new(terms, observations->count, &scratch);
    double *level = ARENA_NEW(&scratch, double, observations->count);
    double *precise = ARENA_NEW(&scratch, double, observations->count);
    if (!allocated(context, &scratch))
        return false;
    least_squares_factor(&squares, &whitening);
    *count = 0;
    for (size_t s = 0; s < observations->subject_count; s++) {
        for (size_t i = 0; i < observations->count; i++)
            level[i] =
                observations->subject_starts[s] <= i && i < observations->subject_starts[s + 1];
        apply_precision(&whitening, level, precise);
        *count += least_squares_solve(&squares, &whitening, level, precise) /
                  dot(level, precise, observations->count);
    }
    return true;
}

/* An entry a gene; the variance is NaN where it has none. */
typedef struct {
    double *variance, *df;
    VariancePrior prior;
} Stratum;

typedef struct {
    const LinearFit *fit;
    double between_df; /* with no subject missing */
    Stratum between, within;
    double *evenness; /* an entry a gene; NULL unless each time is tested */
} Split;

static void set_entry(const Stratum *stratum, size_t gene, double squares, double df) {
    stratum->df[gene] = df >= FEWEST_DF ? fmax(df, 1) : 0;
    stratum->variance[gene] = df >= FEWEST_DF ? squares / df : NAN;
}

static void split_gene(const Split *split, const FitReader *reader, const double *residuals) {
    const Observations *observations = &split->fit->model->observations;
    const Whitening *whitening = &reader->whitening;
    double between = 0, df = split->between_df;
    for (size_t s = 0; s < observations->subject_count; s++) {
        double along = 0, length = 0;
        for (size_t i = observations->subject_starts[s]; i < observations->subject_starts[s + 1];
             i++) {
            /* Uncorrelated samples are whitened with no regard to their subject's level. */
            const Innovation *step = &whitening->innovations[i];
            double level = whitening->subjects == SUBJECTS_NONE ? step->own != 0 : step->level;
            along += level * residuals[i];
            length += square(level);
        }
        between += length > 0 ? square(along) / length : 0;
        df -= length == 0;
    }
    size_t gene = reader->gene;
    double all = dot(residuals, residuals, observations->count);
    double rounding = split->fit->rounding[gene];
    set_entry(&split->between, gene, beyond_rounding(between, rounding), df);
    set_entry(&split->within, gene, beyond_rounding(all - between, rounding),
              split->fit->residual_df[gene] - fmax(df, 0));
}

/* The ε of Greenhouse and Geisser (1959): 1 where the gene's noise is spread evenly over the times,
 * and 1 over their number where it all lies along one shape. It errs low, but the unbiased one is
 * too bold on real subjects. `products` has room for times × times. */
static double evenness_of(const Observations *observations, const double *residuals,
                          double *products) {
    size_t times = observations->time_count;
    const size_t *starts = observations->subject_starts;
    memset(products, 0, times * times * sizeof *products);
    for (size_t s = 0; s < observations->subject_count; s++)
        for (size_t i = starts[s]; i < starts[s + 1]; i++)
            for (size_t j = starts[s]; j < starts[s + 1]; j++)
                products[observations->all[i].time * times + observations->all[j].time] +=
                    residuals[i] * residuals[j];
    double trace = 0;
    for (size_t t = 0; t < times; t++)
        trace += products[t * times + t];
    return trace > 0 ? square(trace) / dot(products, products, times * times) / (double)times : 1;
}

static bool split_chunk(void *user_data, Chunk chunk) {
    const Split *split = user_data;
    AUTO_ARENA Arena scratch = {0};
    FitReader reader = fit_reader_new(split->fit, &scratch);
    const Observations *observations = &split->fit->model->observations;
    size_t times = split->evenness ? observations->time_count : 0;
    double *residuals = ARENA_NEW(&scratch, double, observations->count);
    double *products = ARENA_NEW(&scratch, double, (times * times));
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        fit_read(&reader, split->fit->order[at]);
        fit_residuals(&reader, residuals);
        split_gene(split, &reader, residuals);
        if (split->evenness)
            split->evenness[reader.gene] = evenness_of(observations, residuals, products);
    }
    return !scratch.failed;
}

/* Genes with no variance have no say. False where too few have one. */
static bool fit_prior(Stratum *stratum, size_t genes, double *work) {
    for (size_t gene = 0; gene < genes; gene++)
        work[gene] = stratum->variance[gene] > 0 ? stratum->variance[gene] : NAN;
    AUTO_CONTEXT Context attempt = {0};
    return variance_prior_fit(work, stratum->df, genes, &stratum->prior, &attempt);
}

/* `levels` of the tested terms lie between subjects. The blend's df are Satterthwaite's.
 */
static void blend(const Split *split, double levels, double terms, size_t gene, Strata *strata) {
    const Stratum *between = &split->between, *within = &split->within;
    double outer = strata->between[gene] =
        pulled_toward(between->prior, between->variance[gene], between->df[gene]);
    double inner = strata->within[gene] =
        pulled_toward(within->prior, within->variance[gene], within->df[gene]);
    levels = fmin(levels, terms);
    double of_outer = levels * outer, of_inner = (terms - levels) * inner;
    double total = of_outer + of_inner;
    strata->variance[gene] = total / terms;
    strata->df[gene] = square(total) / (square(of_outer) / (between->df[gene] + between->prior.df) +
                                        square(of_inner) / (within->df[gene] + within->prior.df));
    strata->effect_df[gene] = terms;
    if (!split->evenness)
        return;
    double fewer = strata->effect_df[gene] = fmax(terms * split->evenness[gene], fmin(terms, 1));
    strata->df[gene] = fmin(strata->df[gene], fewer * (between->df[gene] + between->prior.df));
}

static double *new_values(size_t count, Arena *memory) {
    return ARENA_NEW(memory, double, count);
}

bool stratify(const Effects *effects, ModeratedFit *moderated, Context *context) {
    const LinearFit *fit = effects->fit;
    const LinearModel *model = fit->model;
    double under_null, under_model, terms = 0;
    if (model->subjects != SUBJECTS_RANDOM || fit->at_periods)
        return true;
    if (!count_free_levels(fit, &effects->hypothesis->null, &under_null, context) ||
        !count_free_levels(fit, &model->full, &under_model, context))
        return false;
    if (under_null - under_model < LEAST_BETWEEN || under_model < FEWEST_DF)
        return true;
    size_t genes = fit->gene_count;
    AUTO_ARENA Arena scratch = {0};
    Split split = {fit, under_model,
                   .between = {new_values(genes, &scratch), .df = new_values(genes, &scratch)},
                   .within = {new_values(genes, &scratch), .df = new_values(genes, &scratch)}};
    if (!question_spans_times(&effects->hypothesis->question))
        split.evenness = new_values(genes, &scratch);
    Strata *strata = ALLOCATE(context, Strata, 1);
    double *values = new_values(5 * genes, &context->memory);
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, genes_per_chunk(model), split_chunk, &split, context))
        return false;
    if (!fit_prior(&split.between, genes, values) || !fit_prior(&split.within, genes, values))
        return true;
    *strata = (Strata){.residual_df = under_model,
                       .between = values,
                       .within = values + genes,
                       .variance = values + 2 * genes,
                       .df = values + 3 * genes,
                       .effect_df = values + 4 * genes};
    for (size_t gene = 0; gene < genes; gene++) {
        blend(&split, under_null - under_model, effects->df[gene], gene, strata);
        terms = fmax(terms, effects->df[gene]);
    }
    strata->share = fmin((under_null - under_model) / terms, 1);
    moderated->strata = strata;
    return true;
}
