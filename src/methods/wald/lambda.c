#include "src/methods/wald/lambda.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { BINS = 99 };

typedef struct {
    const WaldSpectra *spectra;
    const double *candidates;
    size_t count;           /* of genes with a size */
    size_t *genes;          /* by ascending size */
    double *sizes;          /* ascending */
    size_t edges[BINS + 1]; /* positions in `genes` */
    double spreads[BINS][LAMBDA_CANDIDATES];
} LambdaTask;

static double gene_size(const WaldSpectra *spectra, size_t gene, LambdaRule rule) {
    const WaldTerm *terms = wald_terms(spectra, gene);
    double trace = 0, determinant = 1;
    for (size_t i = 0; i < spectra->term_count; i++) {
        trace += terms[i].eigenvalue;
        determinant *= terms[i].eigenvalue;
    }
    double size = rule == LAMBDA_BY_TRACE ? trace / (double)spectra->setup->dimension : determinant;
    return isfinite(size) ? size : NAN;
}

static bool bin_by_size(LambdaTask *task, LambdaRule rule, Arena *scratch, Context *context) {
    size_t genes = task->spectra->gene_count;
    double *negated = ARENA_NEW(scratch, double, genes);
    task->sizes = ARENA_NEW(scratch, double, genes);
    task->genes = ARENA_NEW(scratch, size_t, genes);
    if (!allocated(context, scratch))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        negated[gene] = -gene_size(task->spectra, gene, rule);
    if (!order_descending(negated, genes, task->genes, context))
        return false;
    task->count = count_present(negated, genes);
    for (size_t i = 0; i < task->count; i++)
        task->sizes[i] = -negated[task->genes[i]];
    for (size_t n = 0, at = 0; n <= BINS && task->count > 0; n++) {
        double edge = quantile_of_sorted(task->sizes, task->count, (double)(n + 1) / 100);
        while (at < task->count && task->sizes[at] < edge)
            at++;
        task->edges[n] = at;
    }
    return true;
}

/* The paper divides each deviation by 0.64, which a coefficient of variation does not see. */
static bool spread_chunk(void *user_data, Chunk chunk) {
    LambdaTask *task = user_data;
    size_t bin = chunk.index, count = task->edges[bin + 1] - task->edges[bin];
    const size_t *genes = task->genes + task->edges[bin];
    AUTO_ARENA Arena scratch = {0};
    double *scores = ARENA_NEW(&scratch, double, count);
    if (!scores)
        return false;
    for (size_t c = 0; c < LAMBDA_CANDIDATES; c++) {
        size_t scored = 0;
        for (size_t i = 0; i < count; i++) {
            scores[scored] = wald_score(task->spectra, genes[i], task->candidates[c]);
            scored += !isnan(scores[scored]);
        }
        double median = median_in_place(scores, scored);
        for (size_t i = 0; i < scored; i++)
            scores[i] = fabs(scores[i] - median);
        task->spreads[bin][c] = median_in_place(scores, scored);
    }
    return true;
}

static double variation_of_spreads(const LambdaTask *task, size_t candidate) {
    double spreads[BINS];
    size_t count = 0;
    for (size_t bin = 0; bin < BINS; bin++)
        if (!isnan(task->spreads[bin][candidate]))
            spreads[count++] = task->spreads[bin][candidate];
    if (count < 2 || task->candidates[candidate] == 0)
        return NAN;
    return gsl_stats_sd(spreads, 1, count) / gsl_stats_mean(spreads, 1, count);
}

static bool refuse_sizes(const WaldSetup *setup, LambdaRule rule, Context *context) {
    if (rule == LAMBDA_BY_TRACE)
        return fail(context, FAILURE_DATA,
                    "no gene varies between subjects, so λ_w cannot be estimated; check that the "
                    "replicates are not copies, or set --lambda");
    return fail(context, FAILURE_DATA,
                "with %zu contrasts and %zu subjects no gene has a determinant above 0 to choose "
                "λ_w from; use --lambda-rule trace, or compare fewer --times",
                setup->dimension, setup->subject_count);
}

bool wald_choose_lambda(const WaldSpectra *spectra, LambdaRule rule, LambdaChoice *choice,
                        Context *context) {
    AUTO_ARENA Arena scratch = {0};
    LambdaTask task = {.spectra = spectra, .candidates = choice->candidates};
    if (!bin_by_size(&task, rule, &scratch, context))
        return false;
    if (task.count == 0 || task.sizes[task.count - 1] == 0)
        return refuse_sizes(spectra->setup, rule, context);
    for (size_t c = 0; c < LAMBDA_CANDIDATES; c++)
        choice->candidates[c] = quantile_of_sorted(task.sizes, task.count, lambda_quantile(c));
    if (!parallel_for(BINS, 1, spread_chunk, &task, context))
        return false;
    double least = INFINITY;
    for (size_t c = 0; c < LAMBDA_CANDIDATES; c++) {
        choice->variation[c] = variation_of_spreads(&task, c);
        if (choice->variation[c] < least) {
            least = choice->variation[c];
            choice->chosen = c;
        }
    }
    if (isinf(least)) {
        for (choice->chosen = LAMBDA_CANDIDATES / 2; choice->candidates[choice->chosen] == 0;)
            choice->chosen++;
        add_notice(context,
                   "there are too few distinct genes to compare values of λ_w, so it is "
                   "the %g quantile of their sizes",
                   lambda_quantile(choice->chosen));
    }
    choice->lambda = choice->candidates[choice->chosen];
    return allocated(context, NULL);
}
