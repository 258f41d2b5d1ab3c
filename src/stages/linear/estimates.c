#include "src/stages/linear/estimates.h"

#include "src/methods/linear/model/sums.h"
#include "src/methods/linear/strata.h"
#include "src/stages/data/question.h"
#include "src/stages/linear/fit.h"

static bool compute_quietly(StageRun *run, void *result, Context *context) {
    const ModeratedFit *moderated = run_require(run, &moderated_fit_stage);
    const Question *asked = moderated ? run_require(run, &linear_question_stage) : NULL;
    if (!asked)
        return false;
    const LinearModel *model = moderated->fit->model;
    Question question = *asked;
    TimeContrasts contrasts;
    if (!read_baseline(run, model->observations.data, &question, context) ||
        !contrasts_build(&model->observations, &question, model->curve.choice.kind, &contrasts,
                         context))
        return false;
    if (contrasts.count == 0)
        return fail(context, FAILURE_DATA,
                    "there is no time at which to give a change; choose more --times, or other "
                    "--conditions");
    if (!time_changes(moderated, contrasts, question.bound, result, context))
        return false;
    if (((const TimeChanges *)result)->has_time_noise)
        add_notice(context, "a bound compares subjects at each time, so each change's error is "
                            "measured from that time's samples alone");
    return true;
}

const Stage quiet_changes_stage = {NULL, sizeof(TimeChanges), compute_quietly};

bool bound_has_time_noise(const Analysis *analysis, const Question *question) {
    const TimeChanges *changes = analysis_peek(analysis, &quiet_changes_stage);
    return changes && changes->has_time_noise && !question_spans_times(question);
}

/* A bound at each time has the errors of the changes. The statistic is read last: `linear`
 * keeps the plain test of a --difference, which is limma's. */
static bool wants_strata(StageRun *run, const Question *question) {
    if (question_spans_times(question))
        return true;
    return question->bound.kind == BOUND_NONE &&
           (question->follows.name ||
            (question->difference.text && run_statistic_has(run, MENDS_UNASKED)));
}

static bool compute_effects(StageRun *run, void *result, Context *context) {
    const PosedQuestion *posed = run_require(run, &posed_question_stage);
    const LinearFit *fit = posed ? run_require(run, &linear_fit_stage) : NULL;
    AskedEffects *asked = result;
    if (!fit || !measure_effects(fit, &posed->hypothesis, &asked->effects, context))
        return false;
    const ModeratedFit *moderated = run_require(run, &moderated_fit_stage);
    if (!moderated)
        return false;
    asked->moderated = *moderated;
    return !wants_strata(run, &posed->hypothesis.question) ||
           stratify(&asked->effects, &asked->moderated, context);
}

const Stage asked_effects_stage = {NULL, sizeof(AskedEffects), compute_effects};

static bool sum_up(size_t genes, double divisor, AskedChanges *asked, Context *context) {
    asked->gene_count = genes;
    asked->largest = ALLOCATE(context, double, genes);
    asked->slopes = isnan(divisor) ? NULL : ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        const double *changes = asked->tests.estimate + gene * asked->count;
        double largest = NAN;
        for (size_t i = 0; i < asked->count; i++)
            largest = isnan(largest) || fabs(changes[i]) > fabs(largest) ? changes[i] : largest;
        asked->largest[gene] = largest;
        if (asked->slopes)
            asked->slopes[gene] = largest / divisor;
    }
    return true;
}

bool estimate_sums(const ModeratedFit *moderated, const Hypothesis *hypothesis, AskedChanges *asked,
                   Context *context) {
    const LinearFit *fit = moderated->fit;
    SummedChanges sums;
    if (!summed_changes(fit->model, &hypothesis->question, hypothesis->sums, &sums, context))
        return false;
    *asked = (AskedChanges){sums.count, .meaning = sums.meaning};
    return t_tests(moderated, (ContrastMatrix){sums.count, sums.rows, .nulls = sums.nulls},
                   &asked->tests, context) &&
           sum_up(fit->gene_count, slope_divisor(fit->model, &hypothesis->question), asked,
                  context);
}

static bool compute_asked(StageRun *run, void *result, Context *context) {
    const PosedQuestion *posed = run_require(run, &posed_question_stage);
    if (!posed)
        return false;
    const Question *question = &posed->hypothesis.question;
    if (question_spans_times(question)) {
        const AskedEffects *effects = run_require(run, &asked_effects_stage);
        return effects && estimate_sums(&effects->moderated, &posed->hypothesis, result, context);
    }
    const TimeChanges *each = run_require(run, &quiet_changes_stage);
    if (!each)
        return false;
    AskedChanges *asked = result;
    *asked = (AskedChanges){each->contrasts.count, each->tests, .meaning = each->contrasts.meaning};
    return sum_up(each->fit->gene_count, slope_divisor(&posed->model, question), asked, context);
}

const Stage asked_changes_stage = {NULL, sizeof(AskedChanges), compute_asked};

bool add_slope(StageRun *run, const Question *question, const Stage *changes, Scores *scores) {
    if (!question->follows.name && !question_kind(question)->uses_spacing)
        return true;
    const AskedChanges *asked = run_require(run, changes);
    if (asked)
        scores->measures[scores->measure_count++] =
            (Measure){"slope", "Slope", .values = asked->slopes};
    return asked != NULL;
}
