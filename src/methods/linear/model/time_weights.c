#include "src/methods/linear/model/time_weights.h"

#include "src/base/list.h"
#include "src/base/number.h"
#include "src/numerics/vector.h"

#include <string.h>

/* A sum below this share of the weights' sizes is what rounding to two decimals leaves. */
static const double ROUNDED = 0.02;
enum { MOST_LISTED_TIMES = 3 };

const char *contrast_of_sides(const int *sides, size_t count, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t t = 0; t < count; t++) {
        size_t alike = 0;
        for (size_t other = 0; other < count; other++)
            alike += sides[other] == sides[t];
        text_printf(&text, "%s%d", t > 0 ? "," : "", sides[t]);
        if (sides[t] != 0 && alike > 1)
            text_printf(&text, "/%zu", alike);
    }
    return text_keep(&text, memory);
}

static const char *label_of(const Observations *observations, size_t time, Arena *memory) {
    return arena_copy(memory, dataset_time_label(observations->data, observations->times[time], 6,
                                                 &(NumberText){0}));
}

/* The Wald score's rows weigh changes from the first time, and so leave it out. */
static const char *with_first_time(Contrast given, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t r = 0; r < given.rows; r++) {
        const double *row = contrast_row(&given, r);
        double first = 0;
        for (size_t t = 0; t < given.columns; t++)
            first -= row[t];
        text_printf(&text, "%s%s", r > 0 ? ";" : "", number_general(first, 10).text);
        for (size_t t = 0; t < given.columns; t++)
            text_printf(&text, ",%s", number_general(row[t], 10).text);
    }
    return text_keep(&text, memory);
}

static bool refuse_width(const Observations *observations, Contrast given, Context *context) {
    Arena *memory = &context->memory;
    size_t times = observations->time_count;
    if (times == 1)
        return fail(context, FAILURE_USAGE,
                    "--contrast weighs the times, and there is only one; use --contrast identity");
    const char **labels = ALLOCATE(context, const char *, times);
    int *sides = ALLOCATE(context, int, times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < times; t++)
        labels[t] = label_of(observations, t, memory);
    sides[0] = -1;
    sides[times - 1] = 1;
    bool is_wald = given.columns + 1 == times;
    return fail(context, FAILURE_USAGE,
                "--contrast has %zu weight%s a row and needs %zu, one for each time (%s); %s, use "
                "--contrast '%s'",
                given.columns, plural(given.columns), times, list_describe(labels, times, context),
                is_wald ? "if they weigh the changes from the first, as for the Wald score"
                        : "for the last less the first",
                is_wald ? with_first_time(given, memory) : contrast_of_sides(sides, times, memory));
}

/* Makes a row add up to exactly 0 where it nearly does, so that no level leaks into a change. */
static bool balance(double *row, size_t count) {
    double up = 0, down = 0;
    for (size_t t = 0; t < count; t++)
        *(row[t] > 0 ? &up : &down) += fabs(row[t]);
    if (fabs(up - down) > ROUNDED * (up + down))
        return false;
    for (size_t t = 0; t < count; t++)
        row[t] *= row[t] < 0 ? up / down : 1;
    return true;
}

/* The times whose weight has this sign; NULL if there are none, or their weights differ. */
static const char *side_in_words(const Observations *observations, const double *row, double sign,
                                 Arena *memory) {
    AUTO_TEXT Text text = {0};
    size_t count = 0, first = 0, last = 0;
    for (size_t t = 0; t < observations->time_count; t++) {
        if (row[t] * sign <= 0)
            continue;
        first = count++ == 0 ? t : first;
        last = t;
        if (fabs(row[t] - row[first]) > 2 * ROUNDED * fabs(row[first]))
            return NULL;
        text_printf(&text, "%s%s", count > 1 ? ", " : "", label_of(observations, t, memory));
    }
    if (count >= MOST_LISTED_TIMES && last - first + 1 == count)
        return arena_printf(memory, "times %s to %s", label_of(observations, first, memory),
                            label_of(observations, last, memory));
    return count > 0 ? arena_printf(memory, "time%s %s", plural(count), text_keep(&text, memory))
                     : NULL;
}

static const char *weights_in_words(const Observations *observations, Contrast weights,
                                    bool is_balanced, Arena *memory) {
    if (weights.rows > 1)
        return arena_printf(memory, "%zu weighted sums of the times", weights.rows);
    const char *up = side_in_words(observations, weights.weights, 1, memory);
    const char *down = side_in_words(observations, weights.weights, -1, memory);
    if (!up || !down || !is_balanced)
        return "a weighted sum of the times";
    return arena_printf(memory, "%s less %s", up, down);
}

bool adopt_time_weights(const Observations *observations, Contrast given, Question *question,
                        Context *context) {
    const QuestionKind *kind = question_kind(question);
    if (kind->is_one_number)
        return fail(context, FAILURE_USAGE,
                    "--test %s has weights of its own for the times; use --test auto, or "
                    "--contrast identity",
                    test_names[question->test]);
    if (given.columns != observations->time_count)
        return refuse_width(observations, given, context);
    double *weights = ALLOCATE(context, double, (given.rows * given.columns));
    if (!allocated(context, NULL))
        return false;
    memcpy(weights, given.weights, given.rows * given.columns * sizeof *weights);
    bool is_balanced = true;
    for (size_t r = 0; r < given.rows; r++) {
        is_balanced = balance(weights + r * given.columns, given.columns);
        if (!is_balanced && kind->from_baseline)
            return fail(context, FAILURE_USAGE,
                        "--contrast, row %zu: the weights do not add up to 0, so a gene's level "
                        "would count as a change; balance them, as in -1,1/2,1/2, or use --test %s",
                        r + 1, question->condition_count == 1 ? "zero" : "auto");
    }
    question->time_weights = (Contrast){given.rows, given.columns, weights};
    question->time_words =
        weights_in_words(observations, question->time_weights, is_balanced, &context->memory);
    return allocated(context, NULL);
}
