#include "ui/report/claim.h"

#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/questions.h"
#include "src/stages/ranking/ranking.h"

static void add_compared(Text *text, Tested tested) {
    if (tested.count == 2)
        text_printf(text, "%s and %s", tested.data->conditions[tested.conditions[0]],
                    tested.data->conditions[tested.conditions[1]]);
    else
        text_printf(text, "the %zu conditions", tested.count);
}

/* Those of a factor's question, or else the weights. */
static void add_difference(Text *text, const Analysis *analysis, const char *difference,
                           const char *ending) {
    const Questions *questions = analysis_peek(analysis, &questions_stage);
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    for (size_t i = 0; questions && i < questions->count; i++) {
        const Question *question = &questions->all[i];
        if (question_is_asked(question, &analysis->settings, subset)) {
            text_printf(text, "show%s %s", ending, question->effect);
            return;
        }
    }
    bool over_time = analysis_value(analysis, PARAMETER_TEST).number == TEST_RESPONSE;
    text_printf(text, "%s%s in the sum %s", over_time ? "change" : "differ", ending, difference);
}

Tested add_claim(Text *text, const Analysis *analysis, bool is_one) {
    const char *ending = is_one ? "s" : "";
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    const LinearModel *model = statistic_has(statistic_in_use(analysis), FITS_LINEAR_MODEL)
                                   ? analysis_peek(analysis, &linear_model_stage)
                                   : NULL;
    Tested tested = {subset->data, subset->conditions, subset->condition_count};
    TestKind test = (TestKind)analysis_value(analysis, PARAMETER_TEST).number;
    if (model) {
        tested = (Tested){subset->data, model->observations.conditions,
                          model->observations.condition_count};
        test = model->question.test;
    }
    if (model && model->question.difference) {
        add_difference(text, analysis, analysis->settings.values[PARAMETER_DIFFERENCE].text,
                       ending);
        tested.count = 0;
    } else if (tested.count > 1) {
        text_printf(text, test == TEST_RESPONSE ? "respond%s differently in " : "differ%s between ",
                    ending);
        add_compared(text, tested);
        text_add(text, test == TEST_PAIRED ? ", paired" : "");
    } else {
        bool is_shifted = analysis->settings.values[PARAMETER_NULL_MEAN].text != NULL;
        if (test == TEST_ZERO)
            text_printf(text, "differ%s from %s", ending, is_shifted ? "μ₀" : "0");
        else if (model && model->curve.choice.kind == CURVE_RHYTHM)
            text_printf(text, "%s a rhythm", is_one ? "has" : "have");
        else
            text_printf(text, "change%s over time", ending);
        if (tested.data->condition_count > 1)
            text_printf(text, " in %s", tested.data->conditions[tested.conditions[0]]);
    }
    return tested;
}
