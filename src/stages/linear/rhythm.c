#include "src/stages/linear/rhythm.h"

#include "src/methods/linear/summary.h"

bool add_rhythm(const FTest *test, Scores *scores, Context *context) {
    const LinearFit *fit = test->fit;
    const LinearModel *model = fit->model;
    TimeContrasts contrasts;
    Rhythms rhythms;
    if (!contrasts_build(&model->observations, tested_question(test), CURVE_RHYTHM, &contrasts,
                         context))
        return false;
    if (contrasts.difference_count > 1 || contrasts.count == 0)
        return true;
    if (!gene_rhythms(fit, contrasts.all[0].weights, &rhythms, context))
        return false;
    Measure amplitude = {"amplitude", "Amplitude", .values = rhythms.amplitude};
    Measure phase = {"phase", "Phase", .values = rhythms.phase};
    if (model->observations.condition_count > 1) {
        bool averages = question_averages(tested_question(test));
        amplitude.label = averages ? "Joint amplitude" : "Diff. amplitude";
        phase.label = averages ? "Joint phase" : "Diff. phase";
        add_notice(context,
                   "the columns amplitude and phase are those of the %s, %s, and of no "
                   "condition; each has its own beside its name, as in phase_%s",
                   averages ? "average" : "difference", contrasts.all[0].name,
                   observed_condition(&model->observations, 0));
    }
    scores->measures[scores->measure_count++] = amplitude;
    scores->measures[scores->measure_count++] = phase;
    return true;
}
