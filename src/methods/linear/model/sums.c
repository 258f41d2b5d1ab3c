#include "src/methods/linear/model/sums.h"

#include "src/methods/linear/model/contrasts.h"
#include "src/numerics/vector.h"

/* The conditions are one at a shared baseline, which would only dilute their mean difference. */
static bool is_summed(const LinearModel *model, const Question *question, size_t time) {
    const Observations *observations = &model->observations;
    return can_compare(observations, question->difference.weights, model->curve.choice.kind,
                       time) &&
           (question_kind(question)->from_baseline || !is_shared_time(observations, time));
}

static bool sum_shared_times(const LinearModel *model, const Question *question, Contrast *sums,
                             Context *context) {
    size_t all = model->observations.time_count, count = 0;
    AUTO_ARENA Arena scratch = {0};
    double *times = ARENA_NEW(&scratch, double, all), *packed = ARENA_NEW(&scratch, double, all);
    double *weights = ALLOCATE(context, double, all);
    if (!allocated(context, &scratch))
        return false;
    for (size_t t = 0; t < all; t++)
        if (is_summed(model, question, t))
            times[count++] = time_on_axis(model->curve.axis, model->observations.times[t]);
    if (count < max_size(question_kind(question)->fewest_times, 1))
        return fail(context, FAILURE_DATA,
                    "--test %s compares the conditions at the times that they share, and they "
                    "share %s; choose other --conditions, or use --test auto",
                    test_names[question->test], count == 0 ? "none" : "only one");
    question->over_time(times, count, 0, packed);
    for (size_t t = 0, at = 0; t < all; t++)
        weights[t] = is_summed(model, question, t) ? packed[at++] : 0;
    *sums = (Contrast){1, all, weights};
    return true;
}

bool time_sums(const LinearModel *model, const Question *question, Contrast *sums,
               Context *context) {
    const Observations *observations = &model->observations;
    if (question_kind(question)->is_one_number)
        return sum_shared_times(model, question, sums, context);
    *sums = question->time_weights;
    for (size_t at = 0; at < sums->rows * sums->columns; at++) {
        size_t time = at % sums->columns;
        if (sums->weights[at] != 0 && !can_compare(observations, question->difference.weights,
                                                   model->curve.choice.kind, time))
            return fail(context, FAILURE_DATA,
                        "--contrast: a condition has no samples at %s; give that time a weight of "
                        "0, or choose other --conditions",
                        dataset_time_in_words(observations->data, observations->times[time],
                                              &context->memory));
    }
    return true;
}

static const char *meaning_of(const LinearModel *model, const Question *question,
                              Context *context) {
    Arena *memory = &context->memory;
    const char *what = differences_in_words(&model->observations, question, context);
    if (question->follows.trait)
        return arena_printf(memory, "the rise from the lowest %s to the highest",
                            question->follows.name);
    if (question->time_words)
        return arena_printf(memory, "%s, taking %s", what, question->time_words);
    if (!question_kind(question)->uses_spacing)
        return arena_printf(memory, "%s, averaged over the times", what);
    return arena_printf(memory,
                        "the rise of a straight line%s through %s, from the first time to the last",
                        model->curve.axis.is_log ? " in log time" : "", what);
}

static void add_sum(const LinearModel *model, const double *of_conditions, const double *of_times,
                    double *row) {
    for (size_t c = 0; c < model->observations.condition_count; c++) {
        for (size_t t = 0; t < model->observations.time_count; t++) {
            double weight = of_conditions[c] * of_times[t];
            if (weight == 0)
                continue;
            model_add_mean(model, c, curve_row(&model->curve, t), weight, row);
            model_add_covariates(model, weight, row);
        }
    }
    /* What cancels must be 0: the values may not determine that coefficient. */
    for (size_t j = 0; j < model->full.column_count; j++)
        row[j] = fabs(row[j]) < 1e-13 ? 0 : row[j];
}

/* The trait's term is in standard scores. */
static double range_of_trait(const LinearModel *model) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < model->observations.count; i++) {
        double score = model->covariates[0].values[model->observations.all[i].sample];
        low = fmin(low, score);
        high = fmax(high, score);
    }
    return high - low;
}

bool summed_changes(const LinearModel *model, const Question *question, Contrast sums,
                    SummedChanges *changes, Context *context) {
    size_t columns = model->full.column_count, times = model->observations.time_count;
    size_t count = question->follows.trait ? 1 : difference_count(question) * sums.rows;
    *changes =
        (SummedChanges){count, ALLOCATE(context, double, (count * columns)),
                        ALLOCATE(context, double, count), meaning_of(model, question, context)};
    if (!allocated(context, NULL))
        return false;
    if (question->follows.trait) {
        changes->rows[first_covariate_column(model)] = range_of_trait(model);
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        const double *of_conditions =
            difference_weights(&model->observations, question, i / sums.rows, context);
        const double *of_times = contrast_row(&sums, i % sums.rows);
        if (!allocated(context, NULL))
            return false;
        add_sum(model, of_conditions, of_times, changes->rows + i * columns);
        changes->nulls[i] = question->null_means ? dot(of_times, question->null_means, times) : 0;
    }
    return true;
}

double slope_divisor(const LinearModel *model, const Question *question) {
    double divisor = question->follows.name ? question->follows.range : 1;
    if (!question_kind(question)->uses_spacing)
        return question->follows.name ? divisor : NAN;
    double first = INFINITY, last = -INFINITY;
    for (size_t t = 0; t < model->observations.time_count; t++) {
        if (!is_summed(model, question, t))
            continue;
        first = fmin(first, model->observations.times[t]);
        last = model->observations.times[t];
    }
    return divisor * (last - first);
}
