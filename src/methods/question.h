/* What is asked of each gene. */
#pragma once

#include "src/dataset/subset.h"
#include "src/methods/contrast.h"
#include "src/methods/question_kinds.h"

/* A weighted sum of the conditions, tested in place of their equality. */
typedef struct {
    const double *weights; /* one a condition; NULL where there is none */
    const char *text;      /* as --difference takes it; NULL where they follow from the question */
    /* Where it stands for a factor of the sheet: "an effect of genotype", and the same with its
     * levels, "an effect of genotype (wt − ko)". Else NULL. */
    const char *effect, *effect_in_full;
} Difference;

/* A column of the sheet that genes may follow. A dose tells the conditions apart, and so becomes
 * the weights of a difference. A trait varies within them, and is a term of the model. */
typedef struct {
    const char *name;    /* NULL where there is none */
    const double *trait; /* one a sample of the data set; NULL for a dose */
    double range;        /* its highest value less its lowest, over which a change is taken */
} FollowedColumn;

typedef enum { BOUND_NONE, BOUND_BEYOND, BOUND_WITHIN } BoundKind;

/* What the size of a change is tested against, in place of 0. */
typedef struct {
    BoundKind kind;
    double size; /* NaN in an offer */
} Bound;

typedef enum { BASELINE_AUTO, BASELINE_NONE, BASELINE_NAMED, BASELINE_PREVIOUS } BaselineRule;

/* Plain data, which borrows its texts and arrays. They may quote users' text. */
typedef struct {
    TestId test; /* its kind; never TEST_AUTO */
    const char *const *conditions;
    size_t condition_count;
    bool has_other_conditions; /* in the data set */
    /* Its contrast: between the conditions, and over time. The second is its kind's, unless the
     * user's `time_weights` have rows. */
    Difference difference;
    ContrastOverTime *over_time;
    Contrast time_weights;
    const char *time_words; /* for those: "times 4, 8 less time 0" */
    FollowedColumn follows;
    Bound bound;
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

/* Whether it is about the mean of several conditions, and not about how they differ. */
static inline bool question_averages(const Question *question) {
    return test_averages(question->test, question->condition_count) && !question->difference.text;
}

/* Whether it is about how the conditions differ. */
static inline bool question_compares(const Question *question) {
    return question->condition_count > 1 && !question_averages(question) &&
           !question->follows.trait;
}

/* Whether its change is a sum over several times, or a trait's effect, and so at no one time. */
static inline bool question_spans_times(const Question *question) {
    return question_kind(question)->is_one_number || question->time_weights.rows > 0 ||
           question->follows.trait;
}

/* All follow "genes" or "1 gene": "differ between wt and ko". An offer says more than a finding. */
typedef enum { WORDS_PLURAL, WORDS_SINGULAR, WORDS_OFFER } WordsForm;

const char *question_in_words(const Question *question, WordsForm form, Arena *memory);

/* Follows "the hypothesis that a gene's mean is". */
const char *null_in_words(const Question *question, Arena *memory);
