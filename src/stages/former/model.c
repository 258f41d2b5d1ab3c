#include "src/stages/former/model.h"

#include "src/methods/linear/model/posing.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"

bool second_release_took_spline(const Observations *observations) {
    enum { FEWEST_UNREPLICATED_TIMES = 6, FEWEST_SPLINE_TIMES = 3 };
    size_t fewest = condition_span(observations, sparsest_condition(observations)).count;
    size_t shared = 0;
    for (size_t t = 0; t < observations->time_count; t++)
        shared += conditions_at(observations, t) == observations->condition_count;
    return (!observations->replicated && fewest >= FEWEST_UNREPLICATED_TIMES) ||
           (2 * shared < fewest && fewest >= FEWEST_SPLINE_TIMES);
}

static CurveKind curve_implied(StageRun *run) {
    CurveKind curve = (CurveKind)run_choice(run, PARAMETER_CURVE);
    if (curve != CURVE_AUTO)
        return curve;
    if (!isnan(run_number(run, PARAMETER_PERIOD)))
        return CURVE_RHYTHM;
    return run_text(run, PARAMETER_CURVE_KNOTS) ? CURVE_SPLINE : CURVE_AUTO;
}

static bool compute_model(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    CurveKind curve = curve_implied(run);
    Linking linking =
        linking_for((TestId)run_choice(run, PARAMETER_TEST), curve, linear_linking(run));
    Observations observations;
    if (!subset || !observations_build(subset, linking, &observations, context))
        return false;
    if (curve == CURVE_AUTO)
        curve = second_release_took_spline(&observations) ? CURVE_SPLINE : CURVE_MEANS;
    /* One repeated label unlinked every series. */
    bool is_linked = observations.has_pairs || (subset->linked && observations.linked);
    *(FormerModel *)result = (FormerModel){curve, linking.pairs, observations.replicated,
                                           is_linked && observations.replicated};
    return true;
}

const Stage second_release_model_stage = {NULL, sizeof(FormerModel), compute_model};
