#include "src/stages/bayes/scaled_stages.h"

#include "src/stages/bayes/stages.h"

static const StatisticSet SCALED = STATISTIC_BIT(STATISTIC_MB_SCALED);

static bool compute_spectra(StageRun *run, void *result, Context *context) {
    const Reduction *reduction = run_require(run, &reduction_stage);
    return reduction && scaled_spectra_build(reduction, result, context);
}

const Stage scaled_spectra_stage = {"eigenvalues", sizeof(ScaledSpectra), compute_spectra};

static bool compute_prior(StageRun *run, void *result, Context *context) {
    const ScaledSpectra *spectra = run_require(run, &scaled_spectra_stage);
    return spectra && scale_prior_fit(spectra, result, context);
}

const Stage scale_prior_stage = {"ν", sizeof(ScalePrior), compute_prior};

static bool compute_spread(StageRun *run, void *result, Context *context) {
    const ScalePrior *prior = run_require(run, &scale_prior_stage);
    const ScaledSpectra *spectra = prior ? run_require(run, &scaled_spectra_stage) : NULL;
    return spectra && scale_spread(spectra, prior, result, context);
}

const Stage scale_spread_stage = {NULL, sizeof(ScaleSpread), compute_spread};

static bool compute_scales(StageRun *run, void *result, Context *context) {
    const ScalePrior *prior = run_require(run, &scale_prior_stage);
    const ScaledSpectra *spectra = prior ? run_require(run, &scaled_spectra_stage) : NULL;
    return spectra && gene_scales(spectra, prior, result, context);
}

const Stage gene_scales_stage = {"scales", sizeof(GeneScales), compute_scales};

/* What does not depend on the knobs. */
typedef struct {
    const ScaledSpectra *spectra;
    const ScalePrior *prior;
    const GeneScales *scales;
} ScaledFit;

static bool require_fit(StageRun *run, ScaledFit *fit) {
    fit->scales = run_require(run, &gene_scales_stage);
    fit->prior = fit->scales ? run_require(run, &scale_prior_stage) : NULL;
    fit->spectra = fit->prior ? run_require(run, &scaled_spectra_stage) : NULL;
    return fit->spectra != NULL;
}

static bool compute_test(StageRun *run, void *result, Context *context) {
    ScaledFit fit;
    if (!require_fit(run, &fit))
        return false;
    const Reduction *reduction = fit.spectra->recipe.reduction;
    report_lost_series(reduction, fit.spectra->f, context);
    if (!shape_is_well_measured(fit.spectra))
        add_warning(context,
                    "%zu genes are too few to measure how noise is shared between %zu times, so "
                    "the p-values are rough; --statistic linear needs fewer",
                    fit.spectra->varying_count, reduction->subset->time_count);
    return scaled_test(fit.spectra, fit.scales, fit.prior->nu, result, context);
}

const Stage scaled_test_stage = {NULL, sizeof(ScaledTest), compute_test};

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    const ScaledTest *test = run_require(run, &scaled_test_stage);
    double *p = test ? ALLOCATE(context, double, test->spectra->gene_count) : NULL;
    *(Measure *)result = (Measure){"p_value", "p", .values = p};
    return test && allocated(context, NULL) && scaled_p_values(test, p, context);
}

const Stage scaled_p_values_stage = {"p-values", sizeof(Measure), compute_p_values};

static bool compute_change_prior(StageRun *run, void *result, Context *context) {
    const ScaledTest *test = run_require(run, &scaled_test_stage);
    ChangePrior *prior = result;
    *prior = (ChangePrior){run_number(run, PARAMETER_PRIOR_P), run_number(run, PARAMETER_ETA)};
    if (!test || !change_prior_fit(test, prior, context))
        return false;
    run_chose_for(run, SCALED, PARAMETER_PRIOR_P, number_value(prior->p));
    run_chose_for(run, SCALED, PARAMETER_ETA, number_value(prior->eta));
    return true;
}

const Stage change_prior_stage = {"η, p", sizeof(ChangePrior), compute_change_prior};

static bool compute_t2(StageRun *run, void *result, Context *context) {
    const ScaledTest *test = run_require(run, &scaled_test_stage);
    ScaledFit fit;
    if (!test || !require_fit(run, &fit))
        return false;
    Measure *measure = result;
    *measure = (Measure){"t2_scaled", "T²", .values = test->t2};
    double nu = run_number(run, PARAMETER_NU);
    run_chose_for(run, SCALED, PARAMETER_NU, number_value(fit.prior->nu));
    if (isnan(nu))
        return true;
    add_notice(context, "ν changes the order only: p and q stay those of the fitted ν = %s",
               number_short(fit.prior->nu, 3).text);
    double *t2 = ALLOCATE(context, double, fit.spectra->gene_count);
    if (t2)
        scaled_t2(fit.spectra, fit.scales, nu, t2);
    measure->values = t2;
    return true;
}

const Stage scaled_t2_stage = {"T²", sizeof(Measure), compute_t2};

static bool compute_mb(StageRun *run, void *result, Context *context) {
    const Measure *t2 = run_require(run, &scaled_t2_stage);
    const ChangePrior *prior = t2 ? run_require(run, &change_prior_stage) : NULL;
    const ScaledTest *test = prior ? run_require(run, &scaled_test_stage) : NULL;
    double *mb = test ? ALLOCATE(context, double, test->spectra->gene_count) : NULL;
    if (mb)
        scaled_mb(test, *prior, t2->values, mb);
    *(Measure *)result = (Measure){"mb_scaled", "MB", .values = mb, .is_log_odds = true};
    return test != NULL;
}

const Stage scaled_mb_stage = {"MB", sizeof(Measure), compute_mb};

static bool check_one_scale(StageRun *run, void *result, Context *context) {
    (void)result;
    const Context *failure;
    const ScaleSpread *spread = run_try(run, &scale_spread_stage, &failure);
    const ScaledSpectra *spectra = spread ? run_require(run, &scaled_spectra_stage) : NULL;
    if (!spectra)
        return failure != NULL;
    if (spread->is_clear)
        add_warning(context,
                    "the published MB gives all genes one scale, but these differ %s-fold in "
                    "variance: noisy genes rank too high and q is too cautious; use --statistic "
                    "mb-scaled",
                    number_short(spread->fold, 2).text);
    if (spectra->flat_count > 0 && isnan(run_number(run, PARAMETER_NU)))
        add_warning(context,
                    "%zu gene%s no variance, which pulls the published estimate of ν down; "
                    "--statistic mb-scaled leaves such genes out of its estimates",
                    spectra->flat_count, spectra->flat_count == 1 ? " has" : "s have");
    return true;
}

const Stage one_scale_check_stage = {NULL, 1, check_one_scale};
