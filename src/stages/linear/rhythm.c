#include "src/stages/linear/rhythm.h"

#include "src/methods/linear/summary.h"

bool add_rhythm(StageRun *run, const FTest *test, Scores *scores, Context *context) {
    (void)run;
    const LinearFit *fit = test->fit;
    const LinearModel *model = fit->model;
    TimeContrasts contrasts;
    Rhythms rhythms;
    if (!contrasts_build(&model->observations, tested_question(test), CURVE_RHYTHM, &contrasts,
                         context))
        return false;
    if (contrasts.difference_count > 1) {
        add_notice(context, "for amplitudes and phases, choose one condition with --conditions");
        return true;
    }
    if (model->observations.condition_count > 1)
        add_notice(context,
                   "amplitude and phase are those of %s; choose one condition with "
                   "--conditions for its own",
                   contrasts.all[0].name);
    if (!gene_rhythms(fit, contrasts.all[0].weights, &rhythms, context))
        return false;
    scores->measures[scores->measure_count++] =
        (Measure){"amplitude", "Amplitude", .values = rhythms.amplitude};
    scores->measures[scores->measure_count++] =
        (Measure){"phase", "Phase", .values = rhythms.phase};
    return true;
}
