#include "src/methods/question_kinds.h"

#include "src/numerics/vector.h"

double weights_for_rise(const double *places, size_t count, double *weights) {
    Extent extent = extent_of(places, count);
    double range = extent.high - extent.low, mean = 0;
    for (size_t i = 0; i < count; i++)
        mean += weights[i] = (places[i] - extent.low) / range;
    for (size_t i = 0; i < count; i++) {
        weights[i] -= mean / (double)count;
        weights[i] = fabs(weights[i]) < 1e-12 ? 0 : weights[i];
    }
    double squares = dot(weights, weights, count);
    for (size_t i = 0; i < count; i++)
        weights[i] /= squares;
    return range;
}

static bool each_time(const double *times, size_t count, size_t row, double *weights) {
    (void)times;
    if (row < count)
        weights[row] = 1;
    return row < count;
}

static bool each_step(const double *times, size_t count, size_t row, double *weights) {
    (void)times;
    if (row + 1 >= count)
        return false;
    weights[row] = -1;
    weights[row + 1] = 1;
    return true;
}

/* The rise, from the first time to the last, of the least-squares line through the means. */
static bool along_line(const double *times, size_t count, size_t row, double *weights) {
    if (row == 0)
        weights_for_rise(times, count, weights);
    return row == 0;
}

static bool all_times_alike(const double *times, size_t count, size_t row, double *weights) {
    (void)times;
    for (size_t t = 0; row == 0 && t < count; t++)
        weights[t] = 1 / (double)count;
    return row == 0;
}

const QuestionKind question_kinds[TEST_COUNT] = {
#define QUESTION(id, name, ...) [TEST_##id] = {__VA_ARGS__},
#include "src/methods/questions.def"
#undef QUESTION
};

const char *const test_names[TEST_COUNT + 1] = {
    "auto",
#define QUESTION(id, name, ...) [TEST_##id] = (name),
#include "src/methods/questions.def"
#undef QUESTION
};

TestId automatic_test(size_t condition_count) {
    for (TestId test = 1; test < TEST_COUNT; test++)
        if (question_kinds[test].is_automatic && test_takes(test, condition_count))
            return test;
    return TEST_CONSTANT;
}

bool check_condition_count(TestId test, size_t condition_count, Context *context) {
    if (test_takes(test, condition_count))
        return true;
    if (test_averages(test, condition_count))
        return fail(context, FAILURE_DATA,
                    "this statistic's test looks at one condition, and there are %zu; choose one "
                    "with --conditions, or use --statistic auto for the change that they share",
                    condition_count);
    if (question_kinds[test].conditions.most == 1)
        return fail(context, FAILURE_DATA,
                    "this test looks at one condition, and there are %zu; choose one with "
                    "--conditions, or another --test",
                    condition_count);
    if (condition_count < 2)
        return fail(context, FAILURE_DATA,
                    "this test compares conditions, and there is only one; give the samples a "
                    "condition in the sheet, or use --test constant");
    return fail(context, FAILURE_DATA,
                "this test compares two conditions, and there are %zu; choose two with "
                "--conditions A,B, or use --test multi-sample",
                condition_count);
}

bool check_published(TestId test, Context *context) {
    return question_kinds[test].is_published ||
           fail(context, FAILURE_DATA,
                "this statistic has no test '%s'; use --statistic auto, or another --test",
                test_names[test]);
}
