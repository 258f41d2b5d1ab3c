#include "src/methods/linear/model/contrasts.h"

#include "src/base/number.h"
#include "src/methods/linear/model/words.h"

bool can_compare(const Observations *observations, const double *weights, CurveKind curve,
                 size_t time) {
    for (size_t c = 0; c < observations->condition_count; c++) {
        if ((weights && weights[c] == 0) || has_cell(observations, c, time) ||
            curve == CURVE_RHYTHM)
            continue;
        TimeSpan span = condition_span(observations, c);
        if (curve == CURVE_MEANS || time < span.first || time > span.last)
            return false;
    }
    return true;
}

const double *difference_weights(const Observations *observations, const Question *question,
                                 size_t index, Context *context) {
    if (question->difference.weights)
        return question->difference.weights;
    double *weights = ALLOCATE(context, double, question->condition_count + 1);
    if (weights) {
        bool has_control = observations->ends_in_control && observations->condition_count > 1;
        weights[has_control ? index : 0] = 1;
        weights[has_control ? observations->condition_count - 1 : index + 1] = -1;
    }
    return weights;
}

typedef struct {
    const Observations *observations;
    const Question *question;
    CurveKind curve;
    size_t baseline;
    bool from_baseline;
} Request;

/* NO_INDEX where none will do. */
static size_t find_baseline(const Request *request, const double *weights) {
    const Observations *observations = request->observations;
    for (size_t t = 0; t < observations->time_count; t++)
        if ((request->baseline == NO_INDEX || observations->time_indices[t] == request->baseline) &&
            can_compare(observations, weights, request->curve, t))
            return t;
    return NO_INDEX;
}

static bool add_difference(const Request *request, const double *weights, TimeContrasts *contrasts,
                           Context *context) {
    const Observations *observations = request->observations;
    const Question *question = request->question;
    const char *name = difference_in_words(observations, weights, &context->memory);
    size_t baseline = request->from_baseline ? find_baseline(request, weights) : NO_INDEX;
    if (request->baseline != NO_INDEX && baseline == NO_INDEX)
        return fail(context, FAILURE_USAGE,
                    "--baseline: %s has no value at time %s among the chosen samples; choose a "
                    "time that it has",
                    name,
                    dataset_time_label(observations->data,
                                       observations->data->times[request->baseline], 6,
                                       &(NumberText){0}));
    const double *null_means = question->null_means;
    for (size_t t = 0; t < observations->time_count; t++) {
        /* The conditions are one at a shared baseline. */
        if (t == baseline || (baseline == NO_INDEX && is_shared_time(observations, t)))
            continue;
        if (!can_compare(observations, weights, request->curve, t)) {
            contrasts->left_out++;
            continue;
        }
        double null_mean =
            null_means ? null_means[t] - (baseline == NO_INDEX ? 0 : null_means[baseline]) : 0;
        contrasts->all[contrasts->count++] = (TimeContrast){name, weights, t, baseline, null_mean};
        baseline = question->baseline_rule == BASELINE_PREVIOUS ? t : baseline;
    }
    return true;
}

const char *differences_in_words(const Observations *observations, const Question *question,
                                 Context *context) {
    Arena *memory = &context->memory;
    size_t count = question->condition_count;
    if (question->follows.name && !question->follows.trait)
        return arena_printf(memory, "the rise from the lowest %s to the highest",
                            question->follows.name);
    if (question_averages(question))
        return "the conditions' mean";
    if (count == 1)
        return "the mean";
    if (difference_count(question) > 1 && observations->ends_in_control)
        return arena_printf(memory, "each other condition − %s", question->conditions[count - 1]);
    if (difference_count(question) > 1)
        return arena_printf(memory, "%s − each other condition", question->conditions[0]);
    const double *weights = difference_weights(observations, question, 0, context);
    return weights ? difference_in_words(observations, weights, memory) : "";
}

static const char *meaning_of(const Observations *observations, const Question *question,
                              const TimeContrast *first, Context *context) {
    Arena *memory = &context->memory;
    const char *what = first->null_mean != 0
                           ? "the mean less μ₀"
                           : differences_in_words(observations, question, context);
    if (question->follows.trait)
        what = arena_printf(memory, "%s, at equal %s,", what, question->follows.name);
    if (question->baseline_rule == BASELINE_PREVIOUS)
        return arena_printf(memory, "%s at each time, less that at the time before", what);
    if (first->baseline == NO_INDEX)
        return arena_printf(memory, "%s at each time", what);
    return arena_printf(memory, "%s at each time, less that at time %s", what,
                        dataset_time_label(observations->data, observations->times[first->baseline],
                                           6, &(NumberText){0}));
}

bool contrasts_build(const Observations *observations, const Question *question, CurveKind curve,
                     TimeContrasts *contrasts, Context *context) {
    size_t differences = difference_count(question);
    *contrasts = (TimeContrasts){
        .all = ALLOCATE(context, TimeContrast, (differences * observations->time_count)),
        .difference_count = differences,
        .meaning = "none"};
    bool is_named = question->baseline_rule == BASELINE_NAMED;
    Request request = {observations, question, curve, is_named ? question->baseline : NO_INDEX,
                       is_named || question->baseline_rule == BASELINE_PREVIOUS ||
                           question_kind(question)->from_baseline};
    for (size_t d = 0; d < differences; d++) {
        const double *weights = difference_weights(observations, question, d, context);
        if (!allocated(context, NULL) || !add_difference(&request, weights, contrasts, context))
            return false;
    }
    if (contrasts->count > 0)
        contrasts->meaning = meaning_of(observations, question, contrasts->all, context);
    return allocated(context, NULL);
}

double contrast_of_means(const TimeContrast *contrast, const Observations *observations,
                         const double *means) {
    double sum = -contrast->null_mean;
    for (size_t c = 0; c < observations->condition_count; c++, means += observations->time_count)
        if (contrast->weights[c] != 0)
            sum += contrast->weights[c] *
                   (means[contrast->time] -
                    (contrast->baseline == NO_INDEX ? 0 : means[contrast->baseline]));
    return sum;
}

void contrast_add_row(const TimeContrast *contrast, const LinearModel *model, double *row) {
    for (size_t c = 0; c < model->observations.condition_count; c++) {
        double weight = contrast->weights[c];
        model_add_mean(model, c, curve_row(&model->curve, contrast->time), weight, row);
        if (contrast->baseline != NO_INDEX)
            model_add_mean(model, c, curve_row(&model->curve, contrast->baseline), -weight, row);
        else
            model_add_covariates(model, weight, row);
    }
}
