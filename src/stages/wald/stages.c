#include "src/stages/wald/stages.h"

#include "src/base/number.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"

enum { DEFAULT_DRAWS = 100 };

/* Gives the subset the baseline, which need not be among --times, and finds its position. */
static bool add_baseline(size_t baseline, const Subset **subset, size_t *position,
                         Context *context) {
    const Subset *chosen = *subset;
    size_t *times = ALLOCATE(context, size_t, chosen->time_count + 1), total = 0;
    Subset *wider = ALLOCATE(context, Subset, 1);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < chosen->time_count && chosen->times[t] < baseline; t++)
        times[total++] = chosen->times[t];
    *position = total;
    times[total++] = baseline;
    for (size_t t = *position; t < chosen->time_count; t++)
        if (chosen->times[t] > baseline)
            times[total++] = chosen->times[t];
    if (total > chosen->time_count && chosen->data->adjusted_for)
        return fail(context, FAILURE_USAGE,
                    "--baseline: only the chosen times are adjusted; add the baseline to --times");
    *subset = wider;
    return subset_build(chosen->data,
                        (SubsetChoice){chosen->conditions, times, chosen->condition_count, total},
                        wider, context);
}

static bool compute_setup(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &ranked_subset_stage);
    const Question *asked = subset ? run_require(run, &question_stage) : NULL;
    if (!asked)
        return false;
    Question question = *asked;
    if (!read_baseline(run, subset->data, &question, context))
        return false;
    WaldSettings settings = {.test = question.test,
                             .baseline = NO_INDEX,
                             .independent = run_statistic_is(run, STATISTIC_WALD_INDEPENDENT)};
    if (question.baseline_rule == BASELINE_NONE && question_kind(&question)->from_baseline &&
        question.condition_count == 1)
        return fail(context, FAILURE_USAGE,
                    "--baseline none: a change over time is measured from a baseline; name one, or "
                    "use --test zero for values that are differences already");
    if (question.baseline_rule == BASELINE_PREVIOUS)
        return fail(context, FAILURE_USAGE,
                    "--baseline previous: the Wald score measures every change from one time; use "
                    "--baseline auto, or --statistic auto");
    WaldSetup *setup = result;
    if ((question.baseline_rule == BASELINE_NAMED &&
         !add_baseline(question.baseline, &subset, &settings.baseline, context)) ||
        !contrast_parse(run_text(run, PARAMETER_CONTRAST), &settings.contrast, context) ||
        !subset_average_repeats(&subset, context) || !wald_setup(subset, settings, setup, context))
        return false;
    const char *baseline =
        setup->baseline == NO_INDEX
            ? NO_BASELINE
            : time_as_typed(subset->data, subset->times[setup->baseline], &context->memory);
    /* The linear model chooses a baseline of its own. */
    run_chose_for(run, ~statistics_with(FITS_LINEAR_MODEL), PARAMETER_BASELINE,
                  text_value(baseline));
    return true;
}

const Stage wald_setup_stage = {NULL, sizeof(WaldSetup), compute_setup};

static bool compute_subset(StageRun *run, void *result, Context *context) {
    (void)context;
    const WaldSetup *setup = run_require(run, &wald_setup_stage);
    if (setup)
        *(Subset *)result = *setup->subset;
    return setup != NULL;
}

const Stage wald_subset_stage = {NULL, sizeof(Subset), compute_subset};

static bool compute_spectra(StageRun *run, void *result, Context *context) {
    const WaldSetup *setup = run_require(run, &wald_setup_stage);
    return setup && wald_spectra(setup, result, context);
}

static const Stage spectra_stage = {"eigenvalues", sizeof(WaldSpectra), compute_spectra};

static bool compute_choice(StageRun *run, void *result, Context *context) {
    const WaldSpectra *spectra = run_require(run, &spectra_stage);
    return spectra &&
           wald_choose_lambda(spectra, (LambdaRule)run_choice(run, PARAMETER_LAMBDA_RULE), result,
                              context);
}

const Stage wald_choice_stage = {"λ_w", sizeof(LambdaChoice), compute_choice};

static bool compute_lambda(StageRun *run, void *result, Context *context) {
    (void)context;
    double *lambda = result;
    *lambda = run_number(run, PARAMETER_LAMBDA);
    if (!isnan(*lambda))
        return true;
    const LambdaChoice *choice = run_require(run, &wald_choice_stage);
    if (!choice)
        return false;
    *lambda = choice->lambda;
    run_chose(run, PARAMETER_LAMBDA, number_value(*lambda));
    return true;
}

const Stage wald_lambda_stage = {NULL, sizeof(double), compute_lambda};

static bool compute_score(StageRun *run, void *result, Context *context) {
    const WaldSpectra *spectra = run_require(run, &spectra_stage);
    const double *lambda = spectra ? run_require(run, &wald_lambda_stage) : NULL;
    double *scores;
    if (!lambda || !wald_scores(spectra, *lambda, &scores, context))
        return false;
    *(Measure *)result = (Measure){"w", "w", .values = scores};
    return true;
}

const Stage wald_score_stage = {"w", sizeof(Measure), compute_score};

/* W, the score at λ_w = 0. It has no values where no gene could have one. */
static bool compute_unstabilised(StageRun *run, void *result, Context *context) {
    const WaldSpectra *spectra = run_require(run, &spectra_stage);
    if (!spectra || spectra->setup->dimension > wald_largest_rank(spectra->setup))
        return spectra != NULL;
    double *scores = ALLOCATE(context, double, spectra->gene_count);
    for (size_t gene = 0; scores && gene < spectra->gene_count; gene++)
        scores[gene] = wald_score(spectra, gene, 0);
    *(Measure *)result = (Measure){"wald", "W", .values = scores};
    return true;
}

static const Stage unstabilised_stage = {NULL, sizeof(Measure), compute_unstabilised};

static bool compute_measures(StageRun *run, void *result, Context *context) {
    (void)context;
    const Measure *w = run_require(run, &wald_score_stage);
    const Measure *unstabilised = w ? run_require(run, &unstabilised_stage) : NULL;
    if (unstabilised)
        *(Scores *)result =
            (Scores){*w, {*w, *unstabilised}, .measure_count = unstabilised->values ? 2 : 1};
    return unstabilised != NULL;
}

const Stage wald_measures_stage = {NULL, sizeof(Scores), compute_measures};

static bool compute_null(StageRun *run, void *result, Context *context) {
    const Measure *w = run_require(run, &wald_score_stage);
    const WaldSetup *setup = w ? run_require(run, &wald_setup_stage) : NULL;
    const double *lambda = setup ? run_require(run, &wald_lambda_stage) : NULL;
    if (!lambda)
        return false;
    double draws = run_number(run, PARAMETER_DRAWS);
    NullSettings settings = {*lambda, isnan(draws) ? DEFAULT_DRAWS : (size_t)draws,
                             (uint64_t)run_number(run, PARAMETER_SEED)};
    return wald_null(setup, w->values, settings, result, context);
}

const Stage wald_null_stage = {"null scores", sizeof(WaldNull), compute_null};

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    (void)context;
    const WaldNull *null = run_require(run, &wald_null_stage);
    if (null)
        *(Measure *)result = (Measure){"p_value", "p", .values = null->p_values};
    return null != NULL;
}

const Stage wald_p_values_stage = {NULL, sizeof(Measure), compute_p_values};

static bool compute_mixture(StageRun *run, void *result, Context *context) {
    const WaldNull *null = run_require(run, &wald_null_stage);
    return null && wald_mixture(null, result, context);
}

const Stage wald_mixture_stage = {"mixture", sizeof(Mixture), compute_mixture};

static bool finish_procedure(StageRun *run, ThresholdTable table, Procedure *procedure) {
    const Measure *w = run_require(run, &wald_score_stage);
    if (w)
        *procedure = (Procedure){table, table.rows[table.current], w->values};
    return w != NULL;
}

static bool compute_sam(StageRun *run, void *result, Context *context) {
    const WaldNull *null = run_require(run, &wald_null_stage);
    if (!null)
        return false;
    double delta = run_number(run, PARAMETER_SAM_DELTA);
    if (isnan(delta)) {
        delta = sam_automatic_delta(null);
        run_chose(run, PARAMETER_SAM_DELTA, number_value(delta));
        if (sam_calls(null, delta).called == 0)
            add_notice(context,
                       "no round Δ keeps SAM's estimated FDR to %.2g%%, so the automatic one "
                       "calls no gene; lower --sam-delta to accept more",
                       100 * sam_automatic_fdr(null));
    }
    return finish_procedure(run, sam_table(null, delta), result);
}

const Stage sam_stage = {"SAM", sizeof(Procedure), compute_sam};

static bool compute_mmm(StageRun *run, void *result, Context *context) {
    (void)context;
    const WaldNull *null = run_require(run, &wald_null_stage);
    const Mixture *mixture = null ? run_require(run, &wald_mixture_stage) : NULL;
    return mixture &&
           finish_procedure(run, mmm_table(null, mixture, run_number(run, PARAMETER_MMM_ALPHA)),
                            result);
}

const Stage mmm_stage = {"MMM", sizeof(Procedure), compute_mmm};
