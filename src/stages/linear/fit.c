#include "src/stages/linear/fit.h"

#include "src/methods/linear/model/factors.h"
#include "src/methods/linear/model/followed.h"
#include "src/methods/linear/model/words.h"
#include "src/methods/rhythms/period_search.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"
#include "src/stages/linear/noise.h"

#include <string.h>

static bool in_condition(const SampleFacts *sample, const char *condition) {
    return sample->condition && condition && strcmp(sample->condition, condition) == 0;
}

/* Whether a condition lacks the first time only because its samples there are excluded. It then
 * had a baseline of its own, and another condition's is no substitute. */
static bool own_baseline_is_excluded(const Design *design) {
    const SampleFacts *end = design->samples + design->sample_count;
    double first = NAN;
    for (const SampleFacts *it = design->samples; it < end; it++)
        first = it->excluded ? first : fmin(first, it->time);
    for (const SampleFacts *out = design->samples; out < end; out++) {
        if (!out->excluded || out->time != first)
            continue;
        double own_first = NAN;
        for (const SampleFacts *it = design->samples; it < end; it++)
            if (!it->excluded && in_condition(it, out->condition))
                own_first = fmin(own_first, it->time);
        if (own_first > first)
            return true;
    }
    return false;
}

Linking linear_linking(StageRun *run) {
    return (Linking){.infers = true,
                     .keeps_own_baselines = own_baseline_is_excluded(run_design(run)),
                     .all_times = !run_text(run, PARAMETER_TIMES)};
}

SubjectKind subject_kind_asked_for(StageRun *run) {
    int choice = run_choice(run, PARAMETER_SUBJECTS);
    return choice < SUBJECTS_FOLLOWED ? (SubjectKind)choice : SUBJECTS_AUTO;
}

/* All that the settings say of the model. None of it is part of a question. */
typedef struct {
    const Subset *subset;
    Linking linking;
    ModelChoices choices;
    Adjustment adjustment;
} ModelSettings;

static bool compute_settings(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &detected_subset_stage);
    if (!subset)
        return false;
    ModelSettings *settings = result;
    *settings = (ModelSettings){subset, linear_linking(run),
                                .choices = {(WeightKind)run_choice(run, PARAMETER_WEIGHTS),
                                            .subjects = subject_kind_asked_for(run)}};
    return read_curve(run, &settings->choices.curve, context) &&
           adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &settings->adjustment,
                            context);
}

static const Stage model_settings_stage = {NULL, sizeof(ModelSettings), compute_settings};

static void say_choices(StageRun *run, const PosedQuestion *posed, Context *context) {
    const LinearModel *model = &posed->model;
    say_model_choice(run, PARAMETER_TEST, number_value(posed->hypothesis.question.test));
    say_model_choice(run, PARAMETER_WEIGHTS, number_value(model->weights));
    say_model_choice(run, PARAMETER_SUBJECTS, number_value(model->subjects));
    say_curve_choices(run, model, context);
}

/* About the observations' conditions, of which a shared baseline is none. */
static bool read_question(StageRun *run, const Observations *observations, CurveKind curve,
                          Question *question, Context *context) {
    *question =
        question_about(observations->data, observations->conditions, observations->condition_count,
                       (TestId)run_choice(run, PARAMETER_TEST), &context->memory);
    question->of_rhythm = curve == CURVE_RHYTHM;
    return allocated(context, NULL) && check_question(observations, question, context) &&
           read_difference(run, question, context) &&
           name_difference(observations, question, context) &&
           read_null_means(run, observations->time_count, question, context) &&
           read_time_weights(run, observations, question, context) &&
           read_followed(run, observations, question, context) &&
           read_bound(run, question, context);
}

static void report_repeats(const ModelSettings *settings, Context *context) {
    const char *repeats = repeats_in_words(settings->subset, &context->memory);
    if (settings->choices.subjects == SUBJECTS_FIXED)
        add_warning(context,
                    "%s, and --subjects fixed counts each in full, which calls too many genes if "
                    "they are one extract; --subjects random allows for that",
                    repeats);
    else
        add_notice(context, "%s; they count as two samples of one subject", repeats);
}

static bool compute_posed(StageRun *run, void *result, Context *context) {
    /* It goes first, so that the kind of question that is chosen here has the last word. */
    const Context *failure = NULL;
    if (!run_try(run, &question_stage, &failure) && !failure)
        return false;
    const ModelSettings *settings = run_require(run, &model_settings_stage);
    const Subjects *subjects = settings ? run_require(run, &subjects_stage) : NULL;
    if (!subjects)
        return false;
    CurveKind curve = settings->choices.curve.kind;
    Linking linking = linking_for((TestId)run_choice(run, PARAMETER_TEST), curve,
                                  linking_of(subjects, settings->linking));
    Observations observations;
    Question question;
    if (!observations_build(settings->subset, linking, &observations, context))
        return false;
    report_links(&observations, context);
    if (subjects->followed && settings->subset->repeat_count > 0)
        report_repeats(settings, context);
    if (!read_question(run, &observations, curve, &question, context) ||
        !pose_question(&observations, &question, settings->choices, settings->adjustment, result,
                       context))
        return false;
    say_choices(run, result, context);
    return true;
}

const Stage posed_question_stage = {NULL, sizeof(PosedQuestion), compute_posed};

static bool compute_question(StageRun *run, void *result, Context *context) {
    (void)context;
    const PosedQuestion *posed = run_require(run, &posed_question_stage);
    if (posed)
        *(Question *)result = posed->hypothesis.question;
    return posed != NULL;
}

const Stage linear_question_stage = {NULL, sizeof(Question), compute_question};

/* All that a question or a statistic decides about its model, and so the key of the fit. */
typedef struct {
    bool pairs, separate, shares_baseline, has_own_noise, has_trait;
    bool is_adjusted[]; /* for each of the adjustment's columns */
} FitKey;

static bool add_trait(const char *name, LinearModel *model, Context *context) {
    Question question = {0};
    return follow_column(&model->observations, name, &question, context) &&
           model_add_trait(model, question.follows.name, question.follows.trait, context);
}

static bool build_model(StageRun *run, const ModelSettings *settings, LinearModel *model,
                        Context *context) {
    const FitKey *key = run_argument(run);
    Linking linking = settings->linking;
    linking.pairs = key->pairs;
    linking.separate = key->separate;
    linking.keeps_own_baselines = !key->shares_baseline;
    Observations observations;
    if (!observations_build(settings->subset, linking, &observations, context) ||
        !linear_model_build(&observations, settings->choices, model, context) ||
        (key->has_trait && !add_trait(run_text(run, PARAMETER_FOLLOWS), model, context)))
        return false;
    model->has_own_noise = key->has_own_noise;
    for (size_t i = 0; i < settings->adjustment.count; i++) {
        Covariate covariate;
        const Doubt *obstacle;
        if (key->is_adjusted[i] && !(covariate_build(&observations, settings->adjustment.columns[i],
                                                     &covariate, &obstacle, context) &&
                                     model_add_covariate(model, covariate, context)))
            return false;
    }
    return true;
}

/* It outlives the question that asked for it, so it builds a model of its own. */
static bool compute_shared_fit(StageRun *run, void *result, Context *context) {
    const ModelSettings *settings = run_require(run, &model_settings_stage);
    LinearModel *model = ALLOCATE(context, LinearModel, 1);
    return settings && allocated(context, NULL) && build_model(run, settings, model, context) &&
           linear_fit(model, dataset_matrix(settings->subset->data), result, context) &&
           search_periods(result, context);
}

static const Stage shared_fit_stage = {"linear model", sizeof(LinearFit), compute_shared_fit};

static bool compute_fit(StageRun *run, void *result, Context *context) {
    const PosedQuestion *posed = run_require(run, &posed_question_stage);
    const ModelSettings *settings = posed ? run_require(run, &model_settings_stage) : NULL;
    const Subjects *subjects = settings ? run_require(run, &subjects_stage) : NULL;
    const bool *has_own_noise = subjects ? run_require(run, &own_noise_stage) : NULL;
    if (!has_own_noise)
        return false;
    size_t columns = settings->adjustment.count, size = sizeof(FitKey) + columns * sizeof(bool);
    FitKey *key = arena_alloc(&context->memory, 1, size);
    if (!key)
        return fail_memory(context);
    Linking linking =
        linking_of(subjects, (Linking){.pairs = question_kind(&posed->hypothesis.question)->pairs});
    key->pairs = linking.pairs;
    key->separate = linking.separate;
    key->has_own_noise = *has_own_noise;
    key->has_trait = posed->model.has_trait;
    key->shares_baseline = posed->model.observations.shared_baseline != NULL;
    memcpy(key->is_adjusted, posed->is_adjusted, columns * sizeof(bool));
    const LinearFit *fit = run_require_keyed(run, &shared_fit_stage,
                                             (StageKey){.argument = key, .argument_size = size});
    if (fit)
        *(LinearFit *)result = *fit;
    return fit != NULL;
}

const Stage linear_fit_stage = {NULL, sizeof(LinearFit), compute_fit};

static bool compute_moderated(StageRun *run, void *result, Context *context) {
    const LinearFit *fit = run_require(run, &linear_fit_stage);
    return fit && moderate(fit, MODERATION_BY_VARYING, result, context);
}

const Stage moderated_fit_stage = {NULL, sizeof(ModeratedFit), compute_moderated};
