#include "src/stages/bayes/stages.h"

#include "src/methods/bayes/diagonal.h"
#include "src/methods/bayes/direct_t2.h"
#include "src/methods/bayes/eta.h"
#include "src/methods/bayes/multi_sample.h"
#include "src/methods/unreplicated.h"
#include "src/numerics/order.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"

static const StatisticSet PUBLISHED =
    ~(STATISTIC_BIT(STATISTIC_AUTO) | STATISTIC_BIT(STATISTIC_MB_SCALED));

BayesForm bayes_form(const Reduction *reduction, const Pooled *pooled) {
    if (is_multi_sample(reduction))
        return FORM_MULTI_SAMPLE;
    return pooled->replicated > 0 ? FORM_REPLICATED : FORM_UNREPLICATED;
}

static double prior_p(StageRun *run) {
    double p = run_number(run, PARAMETER_PRIOR_P);
    run_chose_for(run, PUBLISHED, PARAMETER_PRIOR_P,
                  number_value(parameters[PARAMETER_PRIOR_P].usual));
    return isnan(p) ? parameters[PARAMETER_PRIOR_P].usual : p;
}

static bool compute_question(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    const Question *asked = subset ? run_require(run, &question_stage) : NULL;
    if (asked)
        *(Question *)result = *asked;
    return asked && read_null_means(run, subset->time_count, result, context);
}

const Stage bayes_question_stage = {NULL, sizeof(Question), compute_question};

static bool compute_reduction(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &ranked_subset_stage);
    const Question *question = subset ? run_require(run, &bayes_question_stage) : NULL;
    if (!question)
        return false;
    VectorChoices choices = {question->test, test_coordinates(question->test),
                             .null_mean = question->null_means};
    if (run_statistic_is(run, STATISTIC_MB_DIFFERENCES))
        choices.coordinates = COORDINATES_DIFFERENCES;
    return subset_average_repeats(&subset, context) &&
           reduction_build(subset, choices, result, context);
}

const Stage reduction_stage = {NULL, sizeof(Reduction), compute_reduction};

static bool compute_pooled(StageRun *run, void *result, Context *context) {
    const Reduction *reduction = run_require(run, &reduction_stage);
    return reduction && pool_genes(reduction, result, context);
}

const Stage pooled_stage = {"covariances", sizeof(Pooled), compute_pooled};

/* Hotelling's statistic (section 3) moderates the covariance of the times themselves. Fitting the
 * constant by generalised least squares then equals taking contrasts, so only nu and Lambda's scale
 * differ from MB's. */
static bool compute_estimated_nu(StageRun *run, void *result, Context *context) {
    const Reduction *reduction = run_require(run, &reduction_stage);
    const Pooled *pooled = reduction ? run_require(run, &pooled_stage) : NULL;
    if (!pooled)
        return false;
    if (!run_statistic_is(run, STATISTIC_HOTELLING) ||
        reduction->choices.coordinates != COORDINATES_HELMERT)
        return estimate_nu(pooled, result, context);
    Reduction whole = *reduction;
    whole.choices.coordinates = COORDINATES_TIMES;
    whole.dimension = reduction->subset->time_count;
    AUTO_CONTEXT Context apart = {.job = context->job};
    Pooled of_times;
    return (pool_genes(&whole, &of_times, &apart) && estimate_nu(&of_times, result, &apart)) ||
           fail_like(context, &apart);
}

static const Stage estimated_nu_stage = {"ν", sizeof(double), compute_estimated_nu};

static bool compute_moderation(StageRun *run, void *result, Context *context) {
    (void)context;
    const Reduction *reduction = run_require(run, &reduction_stage);
    double set = run_number(run, PARAMETER_NU);
    const double *nu = reduction && isnan(set) ? run_require(run, &estimated_nu_stage) : &set;
    if (!reduction || !nu)
        return false;
    run_chose_for(run, PUBLISHED, PARAMETER_NU, number_value(*nu));
    bool of_times = run_statistic_is(run, STATISTIC_HOTELLING);
    *(CovariancePrior *)result =
        moderation_for(*nu, of_times ? reduction->subset->time_count : reduction->dimension);
    return true;
}

const Stage moderation_stage = {NULL, sizeof(CovariancePrior), compute_moderation};

static bool compute_scored_reduction(StageRun *run, void *result, Context *context) {
    (void)context;
    const Reduction *plain = run_require(run, &reduction_stage);
    if (!plain)
        return false;
    Reduction *reduction = result;
    *reduction = *plain;
    reduction->choices.robust = run_choice(run, PARAMETER_ROBUST);
    return true;
}

static const Stage scored_reduction_stage = {NULL, sizeof(Reduction), compute_scored_reduction};

static bool build_spectrum(StageRun *run, const Stage *from, bool moderated, void *result,
                           Context *context) {
    const Reduction *reduction = run_require(run, from);
    const Pooled *pooled = reduction ? run_require(run, &pooled_stage) : NULL;
    return pooled && spectrum_build(reduction, pooled, moderated, result, context);
}

static bool compute_spectrum(StageRun *run, void *result, Context *context) {
    return build_spectrum(run, &reduction_stage, true, result, context);
}

static bool compute_unmoderated_spectrum(StageRun *run, void *result, Context *context) {
    return build_spectrum(run, &reduction_stage, false, result, context);
}

static bool compute_robust_spectrum(StageRun *run, void *result, Context *context) {
    return build_spectrum(run, &scored_reduction_stage, true, result, context);
}

static bool compute_robust_unmoderated(StageRun *run, void *result, Context *context) {
    return build_spectrum(run, &scored_reduction_stage, false, result, context);
}

const Stage spectrum_stage = {"eigenvalues", sizeof(Spectrum), compute_spectrum};
const Stage unmoderated_spectrum_stage = {"eigenvalues", sizeof(Spectrum),
                                          compute_unmoderated_spectrum};
static const Stage robust_spectrum_stage = {"robust means", sizeof(Spectrum),
                                            compute_robust_spectrum};
static const Stage robust_unmoderated_stage = {"robust means", sizeof(Spectrum),
                                               compute_robust_unmoderated};

static bool compute_recipe(StageRun *run, void *result, Context *context) {
    const Reduction *reduction = run_require(run, &scored_reduction_stage);
    const Pooled *pooled = reduction ? run_require(run, &pooled_stage) : NULL;
    const CovariancePrior *moderation = pooled ? run_require(run, &moderation_stage) : NULL;
    return moderation &&
           t_recipe_prepare(reduction, pooled, *moderation,
                            run_statistic_is(run, STATISTIC_MB_DIAGONAL), result, context);
}

const Stage recipe_stage = {NULL, sizeof(TRecipe), compute_recipe};

static bool compute_t2(StageRun *run, void *result, Context *context) {
    static const Stage *const spectra[2][2] = {{&unmoderated_spectrum_stage, &spectrum_stage},
                                               {&robust_unmoderated_stage, &robust_spectrum_stage}};
    const TRecipe *recipe = run_require(run, &recipe_stage);
    double *t2 = recipe ? ALLOCATE(context, double, recipe->reduction->gene_count) : NULL;
    if (!recipe || !allocated(context, NULL))
        return false;
    *(Measure *)result = (Measure){"t2", "T²", .values = t2};
    if (recipe->diagonal)
        return diagonal_scores(recipe, NULL, t2, context);
    /* Under `auto` this may be wanted only for an export's columns, at the estimated ν alone. */
    if (isnan(run_number(run, PARAMETER_NU)) && recipe->moderation.nu > 0 &&
        direct_t2_pays(recipe->reduction))
        return direct_t2(recipe->reduction, recipe->pooled, recipe->moderation, t2, context);
    const Spectrum *spectrum =
        run_require(run, spectra[recipe->reduction->choices.robust][recipe->moderation.nu > 0]);
    if (spectrum)
        spectrum_t2(spectrum, recipe->moderation, t2);
    return spectrum != NULL;
}

const Stage t2_stage = {"T²", sizeof(Measure), compute_t2};

static bool compute_estimated_eta(StageRun *run, void *result, Context *context) {
    const TRecipe *recipe = run_require(run, &recipe_stage);
    const Measure *t2 = recipe ? run_require(run, &t2_stage) : NULL;
    if (!t2)
        return false;
    AUTO_ARENA Arena scratch = {0};
    size_t genes = recipe->reduction->gene_count, *order = ARENA_NEW(&scratch, size_t, genes);
    return allocated(context, &scratch) && order_descending(t2->values, genes, order, context) &&
           estimate_eta(recipe, t2->values, order, prior_p(run), result, context);
}

static const Stage estimated_eta_stage = {"η", sizeof(double), compute_estimated_eta};

static bool compute_odds_prior(StageRun *run, void *result, Context *context) {
    (void)context;
    const CovariancePrior *moderation = run_require(run, &moderation_stage);
    double set = run_number(run, PARAMETER_ETA);
    const double *eta = moderation && isnan(set) ? run_require(run, &estimated_eta_stage) : &set;
    if (!moderation || !eta)
        return false;
    run_chose_for(run, PUBLISHED, PARAMETER_ETA, number_value(*eta));
    *(OddsPrior *)result = (OddsPrior){moderation->nu, *eta, prior_p(run)};
    return true;
}

const Stage odds_prior_stage = {NULL, sizeof(OddsPrior), compute_odds_prior};

static bool compute_multi_sample(StageRun *run, void *result, Context *context) {
    const Reduction *reduction = run_require(run, &scored_reduction_stage);
    const Pooled *pooled = reduction ? run_require(run, &pooled_stage) : NULL;
    if (pooled && !subset_has_replicates(reduction->subset))
        return refuse_without_replicates(reduction->subset, "the multi-sample test", context);
    if (pooled && pooled->replicated == 0)
        return fail(context, FAILURE_DATA,
                    "the multi-sample test needs replicates; choose one or two conditions with "
                    "--conditions to rank without them");
    return pooled && multi_sample_build(reduction, pooled, prior_p(run), result, context);
}

const Stage multi_sample_stage = {"scatter matrices", sizeof(MultiSample), compute_multi_sample};
