#include "src/stages/linear/knobs.h"

#include "src/methods/linear/model/words.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"

StatisticKnobs linear_knobs(const Analysis *analysis, StatisticKnobs tuning) {
    (void)tuning;
    StatisticKnobs own = {{PARAMETER_CURVE}};
    size_t count = 1;
    /* A value that the model refuses must stay within reach. */
    CurveKind curve = curve_asked_for(&analysis->settings);
    if (curve == CURVE_AUTO)
        curve = (CurveKind)analysis_value(analysis, PARAMETER_CURVE).number;
    if (curve == CURVE_RHYTHM)
        own.ids[count++] = PARAMETER_PERIOD;
    if (curve == CURVE_SPLINE) {
        own.ids[count++] = PARAMETER_CURVE_KNOTS;
        own.ids[count++] = PARAMETER_TIME_AXIS;
    }
    own.ids[count++] = PARAMETER_SUBJECTS;
    own.ids[count++] = PARAMETER_WEIGHTS;
    own.ids[count++] = PARAMETER_ADJUST;
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    const LinearFit *fit = analysis_peek(analysis, &linear_fit_stage);
    if ((fit && fit->errors.condition_sds) ||
        !value_is_default(PARAMETER_CONDITION_NOISE,
                          analysis->settings.values[PARAMETER_CONDITION_NOISE]))
        own.ids[count++] = PARAMETER_CONDITION_NOISE;
    if ((subset && subset->condition_count > 2) ||
        analysis_value(analysis, PARAMETER_DIFFERENCE).text)
        own.ids[count++] = PARAMETER_DIFFERENCE;
    static const ParameterId of_question[] = {PARAMETER_BEYOND, PARAMETER_WITHIN, PARAMETER_FOLLOWS,
                                              PARAMETER_CONTRAST};
    for (size_t i = 0; i < COUNT_OF(of_question); i++)
        if (!value_is_default(of_question[i], analysis->settings.values[of_question[i]]))
            own.ids[count++] = of_question[i];
    return with_null_mean(analysis, own);
}

void note_linear_knob(const Analysis *analysis, ParameterId id, double value, Text *text) {
    const LinearFit *fit = analysis_peek(analysis, &linear_fit_stage);
    if (fit && id == PARAMETER_SUBJECTS && value == SUBJECTS_RANDOM)
        text_printf(text, "ρ %.2f φ %.2f", fit->errors.correlation.rho,
                    fit->errors.correlation.phi);
    if (fit && id == PARAMETER_ADJUST && !analysis->settings.values[id].text) {
        AUTO_ARENA Arena scratch = {0};
        const char *columns = covariates_in_words(fit->model, false, &scratch);
        text_add_visible(text, columns ? columns : "none");
    }
}
