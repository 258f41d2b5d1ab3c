#include "src/methods/linear/model/words.h"

#include "src/base/list.h"
#include "src/base/number.h"

#include <math.h>

const char *difference_in_words(const Observations *observations, const double *weights,
                                Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t c = 0; c < observations->condition_count; c++) {
        if (weights[c] == 0)
            continue;
        if (text.length > 0 || weights[c] < 0)
            text_printf(&text, "%s%s ", text.length > 0 ? " " : "", weights[c] < 0 ? "−" : "+");
        if (fabs(weights[c]) != 1)
            text_printf(&text, "%s × ", number_short(fabs(weights[c]), 3).text);
        text_add(&text, observed_condition(observations, c));
    }
    return text_keep(&text, memory);
}

static const char *followed_terms(const Question *question, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    if (question->follows.trait)
        return arena_printf(memory, "the slope in %s, beside %s", question->follows.name,
                            question->condition_count > 1 ? "condition and time" : "time");
    const char *of = kind->from_baseline ? "the change over time" : "each time's mean";
    if (kind->is_one_number)
        of = kind->from_baseline ? "the slope in time" : "the mean over the times";
    return arena_printf(memory, "the slope in %s of %s", question->follows.name, of);
}

static const char *terms_at_all_times(const LinearModel *model, const Question *question,
                                      Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    const double *weights = question->difference.text ? question->difference.weights : NULL;
    const char *terms = kind->terms;
    bool fixed = model->subjects == SUBJECTS_FIXED;
    if (kind->has_null_mean)
        return arena_printf(memory, "%s, against %s", terms, question->null_means ? "μ₀" : "zero");
    if (question->follows.name) {
        terms = followed_terms(question, memory);
    } else if (weights) {
        const char *sum = difference_in_words(&model->observations, weights, memory);
        terms = kind->is_published
                    ? arena_printf(memory, "%s%s", kind->from_baseline ? "the change in " : "", sum)
                    : arena_printf(memory, "%s, of %s", terms, sum);
    } else if (question->condition_count > 1 && kind->terms_between) {
        terms = kind->terms_between;
    } else if (model->observations.time_count == 1 && question->condition_count > 1) {
        terms = "condition";
    } else if (fixed && kind->terms_with_subjects) {
        return kind->terms_with_subjects;
    }
    return fixed ? arena_printf(memory, "%s, beside replicate", terms) : terms;
}

const char *tested_terms(const LinearModel *model, const Question *question, Arena *memory) {
    const char *terms = terms_at_all_times(model, question, memory);
    return question->time_words
               ? arena_printf(memory, "%s, taking only %s", terms, question->time_words)
               : terms;
}

const char *curve_in_words(const LinearModel *model, Arena *memory) {
    const CurveChoice *curve = &model->curve.choice;
    const char *unit = model->observations.data->time_unit;
    if (searches_periods(curve))
        return arena_printf(memory,
                            "a cosine with each gene's best period from %s to %s%s%s, and p allows "
                            "for that search",
                            number_short(curve->searched.shortest, 6).text,
                            number_short(curve->searched.longest, 6).text, unit ? " " : "",
                            unit ? unit : "");
    if (curve->kind == CURVE_MEANS)
        return NULL;
    if (curve->kind == CURVE_RHYTHM)
        return arena_printf(memory, "a cosine with a period of %s%s%s",
                            number_short(curve->period, 6).text, unit ? " " : "", unit ? unit : "");
    if (curve->knots.knot_count == 0)
        return curve->in_log_time ? "a straight line in log time" : "a straight line";
    return arena_printf(memory, "a natural cubic spline%s with %s at %s of the time range",
                        curve->in_log_time ? " in log time," : "",
                        curve->knots.knot_count == 1 ? "a knot" : "knots",
                        knots_text(&curve->knots, memory));
}

const char *covariates_in_words(const LinearModel *model, bool kinds, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t i = model->has_trait; i < model->covariate_count; i++) {
        const Covariate *covariate = &model->covariates[i];
        text_printf(&text, "%s%s", text.length > 0 ? ", " : "", covariate->name);
        if (kinds && covariate->is_slope)
            text_add(&text, " (a measurement, with a slope)");
        else if (kinds)
            text_printf(&text, " (a factor of %zu levels)", covariate->term_count + 1);
    }
    return model_adjusts(model) ? text_keep(&text, memory) : NULL;
}

void report_links(const Observations *observations, Context *context) {
    if (observations->shared_baseline)
        add_notice(
            context,
            "only '%s' has time %s, so those samples are the baseline of every condition, "
            "counted once; if they are not, leave that time out with --times",
            observations->shared_baseline,
            dataset_time_label(observations->data, observations->times[0], 6, &(NumberText){0}));
    if (observations->pairs_within_time)
        add_notice(context, "each replicate label stays at one time, so samples of different "
                            "conditions with one label are taken as a pair");
}

/* A time is compared if two conditions have it; under a difference, all that have a weight. */
static bool is_compared(const Observations *observations, const double *weights, size_t time) {
    for (size_t c = 0; weights && c < observations->condition_count; c++)
        if (weights[c] != 0 && !has_cell(observations, c, time))
            return false;
    return weights || conditions_at(observations, time) > 1;
}

static size_t count_unpaired(const Observations *observations) {
    size_t count = 0;
    for (const size_t *start = observations->subject_starts; *start < observations->count; start++)
        count += observations->all[start[0]].condition == observations->all[start[1] - 1].condition;
    return count;
}

void report_left_out(const LinearModel *model, const Question *question, Context *context) {
    const Observations *observations = &model->observations;
    List times = {0};
    for (size_t t = 0; t < observations->time_count; t++)
        if (observations->condition_count > 1 && !question->follows.trait &&
            model->curve.choice.kind == CURVE_MEANS &&
            !is_compared(observations, question->difference.weights, t))
            list_append_once(&times,
                             arena_copy(&context->memory, dataset_time_label(observations->data,
                                                                             observations->times[t],
                                                                             6, &(NumberText){0})),
                             context);
    if (times.count > 0)
        add_notice(context,
                   "the conditions are not compared at time%s %s, which some of them lack; --curve "
                   "spline compares their whole curves",
                   plural(times.count), list_describe(times.items, times.count, context));
    size_t unpaired = question_kind(question)->pairs ? count_unpaired(observations) : 0;
    if (unpaired > 0)
        add_notice(context, "%zu replicate%s in one condition only, and so in no pair; %s",
                   unpaired, unpaired == 1 ? " is" : "s are",
                   model->subjects == SUBJECTS_FIXED
                       ? "such samples say nothing of the conditions' levels"
                       : "such samples still count");
}
