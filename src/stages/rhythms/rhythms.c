#include "src/stages/rhythms/rhythms.h"

#include "src/stages/linear/fit.h"

static bool compute_rhythms(StageRun *run, void *result, Context *context) {
    CurveChoice curve;
    if (!read_curve(run, &curve, context))
        return false;
    if (curve.kind != CURVE_RHYTHM)
        return true;
    const ModeratedFit *moderated = run_require(run, &moderated_fit_stage);
    return moderated && gene_rhythms_by_condition(moderated, result, context);
}

const Stage rhythms_stage = {NULL, sizeof(GeneRhythms), compute_rhythms};
