/* The scores and p-values of MB, its variants and Hotelling's statistic. */
#include "src/methods/bayes/diagonal.h"
#include "src/methods/bayes/multi_sample.h"
#include "src/methods/bayes/unreplicated.h"
#include "src/stages/bayes/stages.h"

enum { DEFAULT_DRAWS = 100 };

typedef struct {
    const Reduction *reduction;
    const Pooled *pooled;
    BayesForm form;
} Basis;

static bool require_basis(StageRun *run, Basis *basis, Context *context) {
    basis->reduction = run_require(run, &reduction_stage);
    basis->pooled = basis->reduction ? run_require(run, &pooled_stage) : NULL;
    if (!basis->pooled)
        return false;
    basis->form = bayes_form(basis->reduction, basis->pooled);
    if (basis->form == FORM_MULTI_SAMPLE && (run_statistic_is(run, STATISTIC_MB_DIAGONAL) ||
                                             run_statistic_is(run, STATISTIC_HOTELLING)))
        return fail(context, FAILURE_DATA,
                    "this statistic has no multi-sample form; choose two conditions, or use "
                    "--statistic mb or moderated-f");
    return true;
}

/* Starts a measure with room for every gene. */
static double *new_measure(Measure *measure, const char *key, const char *label, Basis basis,
                           Context *context) {
    double *values = ALLOCATE(context, double, basis.reduction->gene_count);
    *measure = (Measure){key, label, .values = values};
    return allocated(context, NULL) ? values : NULL;
}

static bool compute_unreplicated(StageRun *run, void *result, Context *context) {
    Basis basis;
    if (!require_basis(run, &basis, context))
        return false;
    double variance = run_number(run, PARAMETER_NOISE_VARIANCE);
    if (isnan(variance) && !estimate_noise_variance(basis.reduction, &variance, context))
        return false;
    run_chose(run, PARAMETER_NOISE_VARIANCE, number_value(variance));
    add_notice(context, "there are no replicates: T² ranks the genes by how much they change, and "
                        "cannot test them");
    double *t2 = new_measure(result, "t2", "T²", basis, context);
    return t2 && unreplicated_t2(basis.reduction, variance, t2, context);
}

static const Stage unreplicated_stage = {"T²", sizeof(Measure), compute_unreplicated};

static bool compute_mb(StageRun *run, void *result, Context *context) {
    Basis basis;
    double *mb = require_basis(run, &basis, context)
                     ? new_measure(result, "mb", "MB", basis, context)
                     : NULL;
    if (!mb)
        return false;
    ((Measure *)result)->is_log_odds = true;
    if (basis.form == FORM_MULTI_SAMPLE) {
        const MultiSample *cached = run_require(run, &multi_sample_stage);
        const CovariancePrior *moderation = cached ? run_require(run, &moderation_stage) : NULL;
        return moderation && multi_sample_mb(cached, *moderation, mb, context);
    }
    const Measure *t2 = run_require(run, &t2_stage);
    const TRecipe *recipe = t2 ? run_require(run, &recipe_stage) : NULL;
    const OddsPrior *prior = recipe ? run_require(run, &odds_prior_stage) : NULL;
    if (!prior)
        return false;
    if (recipe->diagonal)
        return diagonal_scores(recipe, prior, mb, context);
    odds_of_genes(basis.pooled, *prior, t2->values, mb);
    return true;
}

static const Stage mb_stage = {"MB", sizeof(Measure), compute_mb};

/* Among balanced genes MB rises with T2, so the order need not wait for eta. */
static bool orders_by_t2(StageRun *run, Basis basis) {
    return basis.form == FORM_REPLICATED && !run_statistic_is(run, STATISTIC_MB_DIAGONAL) &&
           (basis.pooled->balanced || run_statistic_is(run, STATISTIC_HOTELLING));
}

static bool compute_sort_key(StageRun *run, void *result, Context *context) {
    Basis basis;
    if (!require_basis(run, &basis, context))
        return false;
    const Stage *stage = orders_by_t2(run, basis) ? &t2_stage : &mb_stage;
    const Measure *key =
        run_require(run, basis.form == FORM_UNREPLICATED ? &unreplicated_stage : stage);
    if (key)
        *(Measure *)result = *key;
    return key != NULL;
}

const Stage bayes_sort_key_stage = {NULL, sizeof(Measure), compute_sort_key};

static bool add_likelihood_ratio(Basis basis, Scores *scores, Context *context) {
    double *ratio = new_measure(&scores->measures[1], "likelihood_ratio", "LR", basis, context);
    for (size_t gene = 0; ratio && gene < basis.reduction->gene_count; gene++)
        ratio[gene] = likelihood_ratio(scores->score.values[gene], basis.pooled->f[gene],
                                       basis.reduction->group_count);
    return ratio != NULL;
}

static bool compute_scores(StageRun *run, void *result, Context *context) {
    Scores *scores = result;
    Basis basis;
    if (!require_basis(run, &basis, context))
        return false;
    const Measure *first =
        run_require(run, basis.form == FORM_REPLICATED ? &t2_stage : &bayes_sort_key_stage);
    if (!first)
        return false;
    *scores = (Scores){*first, {*first}, .measure_count = basis.form == FORM_REPLICATED ? 2 : 1};
    if (basis.form != FORM_REPLICATED)
        return true;
    if (run_statistic_is(run, STATISTIC_HOTELLING))
        return add_likelihood_ratio(basis, scores, context);
    const Measure *mb = run_require(run, &mb_stage);
    if (mb)
        scores->score = scores->measures[1] = *mb;
    return mb != NULL;
}

const Stage bayes_scores_stage = {NULL, sizeof(Scores), compute_scores};

static bool rotate(StageRun *run, Basis basis, double *p, Context *context) {
    double asked = run_number(run, PARAMETER_DRAWS);
    RotationDraws draws = {isnan(asked) ? DEFAULT_DRAWS : (size_t)asked,
                           (uint64_t)run_number(run, PARAMETER_SEED)};
    const TRecipe *recipe = run_require(run, &recipe_stage);
    bool needs_prior = !orders_by_t2(run, basis);
    const OddsPrior *prior = recipe && needs_prior ? run_require(run, &odds_prior_stage) : NULL;
    if (!recipe || (needs_prior && !prior))
        return false;
    if (recipe->diagonal)
        return diagonal_p_values(recipe, prior, draws, p, context);
    const Spectrum *spectrum =
        run_require(run, recipe->moderation.nu > 0 ? &spectrum_stage : &unmoderated_spectrum_stage);
    return spectrum && rotation_p_values(spectrum, recipe->moderation, prior, draws, p, context);
}

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    Basis basis;
    if (!require_basis(run, &basis, context))
        return false;
    if (basis.form == FORM_MULTI_SAMPLE)
        add_notice(context, "the multi-sample MB has no p-values; --statistic mb-scaled has");
    if (basis.form != FORM_REPLICATED)
        return true;
    size_t single = basis.pooled->scored - basis.pooled->replicated;
    if (single > 0)
        add_notice(context, "%zu gene%s left without replicates: no p-value", single,
                   plural(single));
    if (!run_choice(run, PARAMETER_ROBUST)) {
        double *p = new_measure(result, "p_value", "p", basis, context);
        return p && rotate(run, basis, p, context);
    }
    add_notice(context, "p- and q-values are those of the unweighted means, not the robust ones");
    const Override plain = {PARAMETER_ROBUST, number_value(0)};
    const Measure *unweighted = run_require_keyed(
        run, &bayes_p_values_stage, (StageKey){.overrides = &plain, .override_count = 1});
    if (unweighted)
        *(Measure *)result = *unweighted;
    return unweighted != NULL;
}

const Stage bayes_p_values_stage = {"p-values", sizeof(Measure), compute_p_values};
