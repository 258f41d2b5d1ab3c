/* The kinds of question, from the rows of questions.def. Each tests that a contrast over time is 0:
 * of one condition's means, or of the differences between several conditions' means. */
#pragma once

#include "src/base/context.h"

#include <stdint.h>

/* The value of --test. */
typedef enum {
    TEST_AUTO, /* settled by the number of conditions before any method sees it */
#define QUESTION(id, ...) TEST_##id,
#include "src/methods/questions.def"
#undef QUESTION
    TEST_COUNT,
} TestId;

/* As --test spells them, and then NULL. */
extern const char *const test_names[TEST_COUNT + 1];

#define ANY_NUMBER SIZE_MAX

/* Sets the weights, which are all 0, of the times in one row of the contrast. False past the last
 * row; there are at most `count`. The times ascend, and are at least as many as the kind needs. */
typedef bool ContrastOverTime(const double *times, size_t count, size_t row, double *weights);

/* Sets the weights that give, from values at these places, the rise of their least-squares line
 * from the lowest place to the highest. Returns that distance, which must not be 0. */
double weights_for_rise(const double *places, size_t count, double *weights);

typedef struct {
    const char *plural, *singular;
} Verb;

typedef struct {
    struct {
        size_t fewest, most;
    } conditions;
    ContrastOverTime *over_time;
    size_t fewest_times; /* that the contrast needs */
    bool uses_spacing;   /* of the times, which are only 1, 2, 3, ... where they are labels */
    bool from_baseline;  /* each row adds up to 0, so changes are measured from a baseline time */
    bool pairs;          /* a replicate label is one subject in both conditions */
    bool has_null_mean;  /* the means themselves are tested, against μ₀ */
    bool is_automatic;   /* `auto` takes the first of these that fits the conditions */
    bool averages;       /* the linear model takes the mean of several conditions for the one */
    bool is_one_number;  /* its one row weighs the times that the conditions share, for `change` */
    bool is_published;   /* the papers' statistics know it; any other needs the linear model */

    Verb within, between;      /* what a called gene does in one condition, or among several */
    const char *null;          /* follows "the hypothesis that a gene's mean is" */
    const char *terms;         /* those of the linear model that it tests */
    const char *null_between;  /* where several conditions change it */
    const char *terms_between; /* likewise */
    const char *terms_with_subjects; /* if a term for each subject changes more than the ending */
} QuestionKind;

/* Nothing is set for TEST_AUTO. */
extern const QuestionKind question_kinds[TEST_COUNT];

static inline bool test_takes(TestId test, size_t condition_count) {
    return condition_count >= question_kinds[test].conditions.fewest &&
           condition_count <= question_kinds[test].conditions.most;
}

TestId automatic_test(size_t condition_count);

/* Whether the linear model takes that many conditions only by their mean. */
static inline bool test_averages(TestId test, size_t condition_count) {
    return question_kinds[test].averages && condition_count > 1;
}

MUST_CHECK bool check_condition_count(TestId test, size_t condition_count, Context *context);
/* For a statistic that does not fit the linear model. */
MUST_CHECK bool check_published(TestId test, Context *context);
