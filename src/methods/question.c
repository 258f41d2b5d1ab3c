#include "src/methods/question.h"

#include <math.h>

Question question_about(const Dataset *data, const size_t *conditions, size_t count, TestId test,
                        Arena *memory) {
    const char **names = ARENA_NEW(memory, const char *, count);
    for (size_t c = 0; names && c < count; c++)
        names[c] = data->conditions[conditions[c]];
    test = test == TEST_AUTO ? automatic_test(count) : test;
    double *shares = test_averages(test, count) ? ARENA_NEW(memory, double, count) : NULL;
    for (size_t c = 0; shares && c < count; c++)
        shares[c] = 1 / (double)count;
    return (Question){.test = test,
                      .conditions = names,
                      .condition_count = names ? count : 0,
                      .has_other_conditions = data->condition_count > count,
                      .difference.weights = shares,
                      .over_time = question_kinds[test].over_time};
}

double question_weight_sum(const Question *question) {
    const double *weights = question->difference.weights;
    if (!weights)
        return question->condition_count == 1;
    double sum = 0, size = 0;
    for (size_t c = 0; c < question->condition_count; c++) {
        sum += weights[c];
        size += fabs(weights[c]);
    }
    return fabs(sum) <= 1e-9 * size ? 0 : sum;
}
