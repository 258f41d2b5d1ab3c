#include "src/methods/rhythms/searched_test.h"

#include "src/base/parallel.h"
#include "src/methods/rhythms/period_grid.h"

enum { GENES_PER_CHUNK = 2048 };

typedef struct {
    const LinearFit *fit;
    const Effects *effects; /* by period */
} EffectsTask;

static bool measure_period(void *user_data, Chunk chunk) {
    const EffectsTask *task = user_data;
    const LinearFit *fit = task->fit;
    AUTO_ARENA Arena scratch = {0};
    size_t count = 0, *genes = ARENA_NEW(&scratch, size_t, fit->gene_count);
    for (size_t at = 0; genes && at < fit->gene_count; at++)
        if (fit->best_period[fit->order[at]] == chunk.index)
            genes[count++] = fit->order[at];
    return genes && measure_effects_of(&task->effects[chunk.index], genes, count);
}

/* One for each period. They share their arrays, as the fits do. */
static const Effects *measure_at_periods(const LinearFit *fit, const Question *question,
                                         Context *context) {
    Effects *effects = ALLOCATE(context, Effects, fit->period_count);
    Hypothesis *hypotheses = ALLOCATE(context, Hypothesis, fit->period_count);
    double *mean_squares = ALLOCATE(context, double, fit->gene_count);
    double *df = ALLOCATE(context, double, fit->gene_count);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t k = 0; k < fit->period_count; k++) {
        if (!hypothesis_build(fit->at_periods[k].model, question, &hypotheses[k], context))
            return NULL;
        effects[k] = (Effects){&fit->at_periods[k], &hypotheses[k], mean_squares, df};
    }
    return parallel_for(fit->period_count, 1, measure_period, &(EffectsTask){fit, effects}, context)
               ? effects
               : NULL;
}

static bool allow_for_search(void *user_data, Chunk chunk) {
    const FTest *test = user_data;
    const LinearModel *model = test->fit->model;
    double length = search_length(&model->observations, model->curve.choice.searched);
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        double log_p =
            isnan(test->f[gene])
                ? NAN
                : searched_log_p(length, test->f[gene], test->effects.df[gene],
                                 moderated_df(&test_of_gene(test, gene)->moderated, gene));
        test->p_values[gene] = exp(log_p);
        test->evidence[gene] = 0 - log_p * M_LOG10E;
    }
    return true;
}

/* What the question adds to a test of the curves; NULL for nothing. The allowance for the search
 * does not hold for those. */
static const char *further_demand(const Question *question) {
    if (question->bound.kind != BOUND_NONE)
        return question->bound.kind == BOUND_BEYOND ? "--beyond" : "--within";
    if (question->follows.trait)
        return "--follows";
    if (question->null_means)
        return "--null-mean";
    if (question->time_weights.rows > 0)
        return "--contrast";
    return question_kind(question)->is_one_number ? "this --test" : NULL;
}

bool test_at_best_periods(ModeratedFit moderated, const Hypothesis *hypothesis, FTest *test,
                          Context *context) {
    const LinearFit *fit = moderated.fit;
    const char *demand = further_demand(&hypothesis->question);
    if (demand)
        return fail(context, FAILURE_USAGE,
                    "a search for the period cannot be combined with %s; give one --period, or "
                    "leave that out",
                    demand);
    const Effects *effects = measure_at_periods(fit, &hypothesis->question, context);
    ModeratedFit own = moderated;
    own.fit = fit->at_periods;
    if (!effects || !f_test(effects, own, test, context))
        return false;
    FTest *at_periods = ALLOCATE(context, FTest, fit->period_count);
    for (size_t k = 0; at_periods && k < fit->period_count; k++) {
        at_periods[k] = *test;
        at_periods[k].effects = effects[k];
        at_periods[k].fit = at_periods[k].moderated.fit = effects[k].fit;
    }
    test->at_periods = at_periods;
    test->moderated = moderated;
    test->fit = test->effects.fit = fit;
    test->effects.hypothesis = hypothesis;
    test->p_values = ALLOCATE(context, double, fit->gene_count);
    test->evidence = ALLOCATE(context, double, fit->gene_count);
    return allocated(context, NULL) &&
           parallel_for(fit->gene_count, GENES_PER_CHUNK, allow_for_search, test, context);
}
