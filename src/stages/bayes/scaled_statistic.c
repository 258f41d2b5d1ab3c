/* MB with a scale for each gene, as a statistic to rank by. */
#include "src/methods/bayes/pooled.h"
#include "src/stages/adaptive/boldness.h"
#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/linear/noise.h"

/* Among balanced genes MB rises with T², so the order need not wait for η and p. */
static bool compute_sort_key(StageRun *run, void *result, Context *context) {
    (void)context;
    const ScaledSpectra *spectra = run_require(run, &scaled_spectra_stage);
    const Measure *key =
        spectra ? run_require(run, spectra->balanced ? &scaled_t2_stage : &scaled_mb_stage) : NULL;
    if (key)
        *(Measure *)result = *key;
    return key != NULL;
}

static const Stage sort_key_stage = {NULL, sizeof(Measure), compute_sort_key};

static bool compute_scores(StageRun *run, void *result, Context *context) {
    (void)context;
    const Measure *mb = run_require(run, &scaled_mb_stage);
    const Measure *t2 = mb ? run_require(run, &scaled_t2_stage) : NULL;
    const ScalePrior *scales = t2 ? run_require(run, &scale_prior_stage) : NULL;
    const ScaledTest *test = scales ? run_require(run, &scaled_test_stage) : NULL;
    const ChangePrior *change = test ? run_require(run, &change_prior_stage) : NULL;
    if (!change)
        return false;
    size_t best = test->spectra->varying[0]; /* of the genes with the most series */
    for (size_t i = 0; !test->spectra->balanced && i < test->spectra->varying_count; i++)
        if (test->spectra->f[test->spectra->varying[i]] > test->spectra->f[best])
            best = test->spectra->varying[i];
    double r = change->eta / (test->spectra->n[best] + change->eta);
    *(Scores *)result = (Scores){
        *mb, {*t2, *mb}, 2, {{"d0", scales->d0}, {"df2", null_curve(test, best).df2}, {"r", r}}};
    return true;
}

static const Stage scores_stage = {NULL, sizeof(Scores), compute_scores};

static void note_moderation(const Analysis *analysis, ParameterId id, double value, Text *text) {
    const Reduction *reduction = analysis_peek(analysis, &reduction_stage);
    if (id == PARAMETER_NU && reduction && !isnan(value))
        text_printf(text, "%.0f%% moderated",
                    100 * moderated_share(value, (double)reduction_full_df(reduction)));
}

static bool check(StageRun *run, void *result, Context *context) {
    (void)result;
    (void)context;
    return run_require(run, &own_noise_stage) && run_require(run, &separate_samples_check_stage);
}

static const Stage check_stage = {NULL, 1, check};

const Statistic mb_scaled_statistic = {
    .question = &bayes_question_stage,
    .sort_key = &sort_key_stage,
    .scores = &scores_stage,
    .p_values = &scaled_p_values_stage,
    .tuning = {PARAMETER_NU, PARAMETER_ETA, PARAMETER_PRIOR_P},
    .check = &check_stage,
    .twin = STATISTIC_MB,
    .knobs = with_null_mean,
    .knob_note = note_moderation,
    .explain = explain_scaled,
    .source = &tai_2006,
    .p_values_method =
        "Each gene’s prior covariance was scaled by a factor of its own, estimated by empirical "
        "Bayes about a trend in expression level. P-values came from an F distribution whose "
        "degrees of freedom allow for the error in that factor, at the maximum-likelihood ν",
};
