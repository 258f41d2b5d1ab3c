/* Tai and Speed's statistics. They share their stages, which ask which one is in use. */
#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"

static StatisticKnobs offer_knobs(const Analysis *analysis, StatisticKnobs tuning) {
    const Reduction *reduction = analysis_peek(analysis, &reduction_stage);
    const Pooled *pooled = analysis_peek(analysis, &pooled_stage);
    BayesForm form = reduction && pooled ? bayes_form(reduction, pooled) : FORM_REPLICATED;
    StatisticKnobs knobs = {0};
    size_t count = 0;
    if (form == FORM_UNREPLICATED)
        knobs.ids[count++] = PARAMETER_NOISE_VARIANCE;
    for (const ParameterId *id = tuning.ids; *id && form != FORM_UNREPLICATED; id++)
        if (*id != PARAMETER_ETA || form != FORM_MULTI_SAMPLE)
            knobs.ids[count++] = *id;
    return with_null_mean(analysis, knobs);
}

static void note_moderation(const Analysis *analysis, ParameterId id, double value, Text *text) {
    const Pooled *pooled = analysis_peek(analysis, &pooled_stage);
    if (id == PARAMETER_NU && pooled && pooled->largest_f > 0 && !isnan(value))
        text_printf(text, "%.0f%% moderated", 100 * moderated_share(value, pooled->largest_f));
}

#define SHARED                                                                                     \
    .question = &bayes_question_stage, .sort_key = &bayes_sort_key_stage,                          \
    .scores = &bayes_scores_stage, .p_values = &bayes_p_values_stage,                              \
    .check = &one_scale_check_stage, .knobs = offer_knobs, .knob_note = note_moderation,           \
    .explain = explain_bayes, .source = &tai_2006,                                                 \
    .p_values_method = "In place of the published F distribution, p-values came from random "      \
                       "rotations, pooled over the genes"
#define MB_TUNING                                                                                  \
    { PARAMETER_NU, PARAMETER_ETA, PARAMETER_PRIOR_P, PARAMETER_ROBUST }

const Statistic mb_statistic = {SHARED, .tuning = MB_TUNING, .twin = STATISTIC_MB_SCALED};
const Statistic mb_differences_statistic = {SHARED, .tuning = MB_TUNING};
const Statistic mb_diagonal_statistic = {SHARED, .tuning = MB_TUNING};
const Statistic hotelling_statistic = {SHARED, .tuning = {PARAMETER_NU, PARAMETER_ROBUST}};

const Contender tai_speed_contenders[CONTENDER_COUNT] = {
    {"mb", STATISTIC_MB, NAN},
    {"mb-differences", STATISTIC_MB_DIFFERENCES, NAN},
    {"hotelling", STATISTIC_HOTELLING, NAN},
    {"mb-diagonal", STATISTIC_MB_DIAGONAL, NAN},
    {"mb-nu-inf", STATISTIC_MB, INFINITY},
    {"moderated-f", STATISTIC_MODERATED_F, NAN},
    {"f", STATISTIC_F, NAN},
    {"mb-nu-0", STATISTIC_MB, 0},
    {"variance", STATISTIC_VARIANCE, NAN},
};
