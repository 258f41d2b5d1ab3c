/* What is asked of each gene. */
#pragma once

#include "src/dataset/subset.h"
#include "src/methods/question_kinds.h"

/* A weighted sum of the conditions, tested in place of their equality. */
typedef struct {
    const double *weights; /* one a condition; NULL where there is none */
    const char *text;      /* as --difference takes it */
    /* Where it stands for a factor of the sheet: "an effect of genotype", and the same with its
     * levels, "an effect of genotype (wt − ko)". Else NULL. */
    const char *effect, *effect_in_full;
} Difference;

typedef enum { BASELINE_AUTO, BASELINE_NONE, BASELINE_NAMED } BaselineRule;

/* Plain data, which borrows its texts and arrays. They may quote users' text. */
typedef struct {
    TestId test; /* its kind; never TEST_AUTO */
    const char *const *conditions;
    size_t condition_count;
    bool has_other_conditions; /* in the data set */
    /* Its contrast: between the conditions, and over time. The second is its kind's. */
    Difference difference;
    ContrastOverTime *over_time;
    const double *null_means; /* μ₀, one a chosen time; NULL for 0 */
    BaselineRule baseline_rule;
    size_t baseline; /* the data set's time, where one is named */
    bool of_rhythm;  /* time acts as a cosine */
} Question;

/* About these conditions of the data set, with nothing further set. `test` may be TEST_AUTO. */
Question question_about(const Dataset *data, const size_t *conditions, size_t count, TestId test,
                        Arena *memory);

static inline const QuestionKind *question_kind(const Question *question) {
    return &question_kinds[question->test];
}

/* The sum of the conditions' weights: 0 where a shift of all of them alike goes unseen. */
double question_weight_sum(const Question *question);

/* All follow "genes" or "1 gene": "differ between wt and ko". An offer says more than a finding. */
typedef enum { WORDS_PLURAL, WORDS_SINGULAR, WORDS_OFFER } WordsForm;

const char *question_in_words(const Question *question, WordsForm form, Arena *memory);
