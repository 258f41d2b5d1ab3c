#include "src/stages/linear/noise.h"

#include "src/methods/linear/condition_noise.h"
#include "src/methods/linear/model/posing.h"
#include "src/stages/data/subset.h"

/* A clause that says how the conditions differ; NULL unless it matters. The model is a plain one,
 * so that this holds for every question and statistic. */
static bool compute_unequal(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    if (!subset || subset->condition_count < 2)
        return subset != NULL;
    AUTO_CONTEXT Context work = {.job = context->job};
    Adjustment adjustment;
    PosedQuestion posed;
    ValueMatrix matrix = dataset_matrix(subset->data);
    ConditionNoise noise;
    if (!adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &adjustment, &work) ||
        !pose_plainly(subset, adjustment, &posed, &work) ||
        !measure_condition_noise(&posed.model, &matrix, NULL, &noise, &work))
        return work.failure == FAILURE_DATA || work.failure == FAILURE_USAGE ||
               fail_like(context, &work);
    if (noise.matters)
        *(const char **)result =
            arena_printf(&context->memory, "'%.60s' is %s times as noisy as '%.60s'",
                         observed_condition(&posed.model.observations, noise.noisiest),
                         number_short(noise_ratio(&noise), 2).text,
                         observed_condition(&posed.model.observations, noise.quietest));
    return allocated(context, NULL);
}

static const Stage unequal_noise_stage = {NULL, sizeof(const char *), compute_unequal};

static bool compute_own(StageRun *run, void *result, Context *context) {
    NoiseChoice choice = (NoiseChoice)run_choice(run, PARAMETER_CONDITION_NOISE);
    bool *is_own = result;
    *is_own = choice == NOISE_OWN;
    if (choice != NOISE_AUTO)
        return true;
    const char *const *unequal = run_require(run, &unequal_noise_stage);
    if (!unequal)
        return false;
    *is_own = *unequal && run_statistic_has(run, MENDS_UNASKED);
    run_chose_for(run, statistics_with(FITS_LINEAR_MODEL), PARAMETER_CONDITION_NOISE,
                  number_value(*is_own ? NOISE_OWN : NOISE_SAME));
    if (*is_own)
        add_notice(context, "%s, so each condition has its own noise in the model", *unequal);
    else if (*unequal)
        add_warning(context,
                    "%s, and this statistic takes them as equal, so its p-values are too small; "
                    "use --statistic auto",
                    *unequal);
    return true;
}

const Stage own_noise_stage = {NULL, sizeof(bool), compute_own};
