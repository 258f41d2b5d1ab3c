#include "src/stages/named/direct.h"

#include "src/base/number.h"
#include "src/stages/data/subjects.h"
#include "src/stages/linear/fit.h"

#include <string.h>

enum { MOST_TERMS = 64 };

/* A weighted sum of conditions. */
typedef struct {
    const char *conditions[MOST_TERMS];
    double weights[MOST_TERMS];
    size_t count;
} Sum;

/* A question as the kind that would test it between conditions, and the sum that it is about. */
typedef struct {
    TestId test;
    Sum sum;
    Settings settings;
    const char *obstacle; /* follows its name, where it has no such form */
} Form;

static double weight_in(const Sum *sum, const char *condition) {
    for (size_t i = 0; i < sum->count; i++)
        if (strcmp(sum->conditions[i], condition) == 0)
            return sum->weights[i];
    return 0;
}

static void add_term(Sum *sum, const char *condition, double weight) {
    if (fabs(weight) < 1e-9)
        return;
    sum->conditions[sum->count] = condition;
    sum->weights[sum->count++] = weight;
}

static TestId kind_between(TestId test) {
    if (test == TEST_CONSTANT)
        return TEST_RESPONSE;
    return question_kinds[test].is_automatic || question_kinds[test].has_null_mean ? TEST_AUTO
                                                                                   : test;
}

static bool find_form(StageRun *run, const NamedQuestion *named, Form *form) {
    const Context *failure = NULL;
    const PosedQuestion *posed =
        run_try_keyed(run, &posed_question_stage, named_question_key(named), &failure);
    *form = (Form){.settings = named_question_settings(named, settings_default(NULL))};
    if (!posed) {
        form->obstacle = "is beyond the linear model";
        return failure != NULL;
    }
    const Question *question = &posed->hypothesis.question;
    const double *weights = question->difference.weights;
    size_t count = question->condition_count;
    form->test = kind_between(question->test);
    if (form->settings.values[PARAMETER_FOLLOWS].text)
        form->obstacle = "follows a column of the sheet";
    else if (count > 1 && question->test == TEST_CONSTANT)
        form->obstacle = "pools its conditions";
    else if ((count > 2 && !weights) || count > MOST_TERMS / 2)
        form->obstacle = "is about several differences at once";
    for (size_t c = 0; c < count && !form->obstacle; c++)
        add_term(&form->sum, question->conditions[c], weights ? weights[c] : 1 - 2 * (double)c);
    return true;
}

/* The direct test sets these anew, or is better without them. */
static bool is_replaced(ParameterId id) {
    return parameters[id].groups & GROUP_LIST || id == PARAMETER_CONDITIONS ||
           id == PARAMETER_TEST || id == PARAMETER_DIFFERENCE || id == PARAMETER_NULL_MEAN ||
           id == PARAMETER_BEYOND || id == PARAMETER_WITHIN;
}

static ParameterId further_difference(const Form *a, const Form *b) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (!is_replaced(id) && !values_equal(a->settings.values[id], b->settings.values[id]))
            return id;
    return PARAMETER_NONE;
}

/* A list does not depend on its contrast's sign, so a shared control is made to cancel. */
static Sum difference_of(const Sum *a, const Sum *b) {
    double agreement = 0;
    for (size_t i = 0; i < a->count; i++)
        agreement += a->weights[i] * weight_in(b, a->conditions[i]);
    double sign = agreement < 0 ? -1 : 1;
    Sum sum = {0};
    for (size_t i = 0; i < a->count; i++)
        add_term(&sum, a->conditions[i], a->weights[i] - sign * weight_in(b, a->conditions[i]));
    for (size_t i = 0; i < b->count; i++)
        if (weight_in(a, b->conditions[i]) == 0)
            add_term(&sum, b->conditions[i], -sign * b->weights[i]);
    return sum;
}

static double total_of(const Sum *sum) {
    double total = 0;
    for (size_t i = 0; i < sum->count; i++)
        total += sum->weights[i];
    return total;
}

/* NULL where the difference of the two can be tested. */
static const char *obstacle_to(const Form *a, const Form *b, const char *const names[2],
                               Arena *memory) {
    if (a->obstacle || b->obstacle)
        return arena_printf(memory, "%s %s", names[!a->obstacle],
                            a->obstacle ? a->obstacle : b->obstacle);
    if (a->test != b->test || fabs(total_of(&a->sum) - total_of(&b->sum)) > 1e-9)
        return "they ask different kinds of question";
    ParameterId id = further_difference(a, b);
    if (id)
        return arena_printf(memory, "they differ in --%s", parameters[id].name);
    return difference_of(&a->sum, &b->sum).count == 0 ? "they are about the same conditions" : NULL;
}

static bool make_question(const Form *form, const Sum *sum, const char *name,
                          NamedQuestion *question, Context *context) {
    AUTO_TEXT Text conditions = {0};
    AUTO_TEXT Text weights = {0};
    for (size_t i = 0; i < sum->count; i++) {
        list_add(&conditions, sum->conditions[i]);
        list_add(&weights, number_general(sum->weights[i], 12).text);
    }
    Arena *memory = &context->memory;
    memory->failed |= conditions.failed || weights.failed;
    Settings settings = form->settings;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (is_replaced(id))
            settings.values[id] = value_default(id);
    settings.values[PARAMETER_CONDITIONS] =
        text_value(arena_copy(memory, text_string(&conditions)));
    settings.values[PARAMETER_TEST] = number_value(form->test);
    if (sum->count > 2) {
        settings.values[PARAMETER_DIFFERENCE] =
            text_value(arena_copy(memory, text_string(&weights)));
        if (!statistic_has(statistic_set_in(&settings), FITS_LINEAR_MODEL))
            settings.values[PARAMETER_STATISTIC] = value_default(PARAMETER_STATISTIC);
        if (question_kinds[form->test].pairs) {
            settings.values[PARAMETER_TEST] = value_default(PARAMETER_TEST);
            settings.values[PARAMETER_PAIRING] = number_value(PAIRING_ACROSS);
        }
    }
    Override given[PARAMETER_COUNT];
    size_t count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (!value_is_default(id, settings.values[id]))
            given[count++] = (Override){id, settings.values[id]};
    return named_question_make(name, given, count, question, context);
}

/* The form that tests `sum` as `like` does, with no bound on the change; or NO_INDEX. */
static size_t find_asked(const Form *forms, size_t count, const Form *like, const Sum *sum) {
    for (size_t i = 0; i < count; i++) {
        const Value *values = forms[i].settings.values;
        if (!forms[i].obstacle && forms[i].test == like->test &&
            !further_difference(&forms[i], like) && difference_of(&forms[i].sum, sum).count == 0 &&
            isnan(values[PARAMETER_BEYOND].number) && isnan(values[PARAMETER_WITHIN].number))
            return i;
    }
    return NO_INDEX;
}

static bool find_test(StageRun *run, NamedQuestions named, const Form *forms, DirectTest *test,
                      Context *context) {
    Arena *memory = &context->memory;
    const Form *a = &forms[test->first], *b = &forms[test->second];
    const char *names[] = {named.all[test->first].name, named.all[test->second].name};
    if ((test->why_none = obstacle_to(a, b, names, memory)))
        return true;
    Sum sum = difference_of(&a->sum, &b->sum);
    if (!make_question(a, &sum, arena_printf(memory, "%s vs %s", names[0], names[1]),
                       &test->question, context))
        return false;
    const Context *failure = NULL;
    const PosedQuestion *posed =
        run_try_keyed(run, &posed_question_stage, named_question_key(&test->question), &failure);
    if (!posed) {
        test->why_none = failure ? failure->reason : NULL;
        return failure != NULL;
    }
    test->words =
        sum.count > 2
            ? arena_printf(memory, "show another effect in %s than in %s", names[0], names[1])
            : question_in_words(&posed->hypothesis.question, WORDS_PLURAL, memory);
    test->kept = find_asked(forms, named.count, a, &sum);
    return true;
}

static bool compute_tests(StageRun *run, void *result, Context *context) {
    const NamedQuestions *named = run_require(run, &named_questions_stage);
    if (!named)
        return false;
    AUTO_ARENA Arena scratch = {0};
    Form *forms = ARENA_NEW(&scratch, Form, named->count);
    DirectTests *tests = result;
    *tests = (DirectTests){*named, ALLOCATE(context, DirectTest, named->count * named->count), 0};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < named->count; i++)
        if (!find_form(run, &named->all[i], &forms[i]))
            return false;
    for (size_t second = 1; second < named->count; second++) {
        for (size_t first = 0; first < second; first++) {
            DirectTest *test = &tests->all[tests->count++];
            *test = (DirectTest){first, second, .kept = NO_INDEX};
            if (!find_test(run, *named, forms, test, context))
                return false;
        }
    }
    return true;
}

const Stage direct_tests_stage = {NULL, sizeof(DirectTests), compute_tests};

const char *direct_test_in_words(const DirectTest *test, NamedQuestions named, Arena *memory) {
    const char *first = named.all[test->first].name, *second = named.all[test->second].name;
    if (!test->words)
        return arena_printf(memory, "There is no direct test of %s against %s: %s", first, second,
                            test->why_none);
    if (test->kept != NO_INDEX)
        return arena_printf(memory, "The direct test of %s against %s is the question '%s'", first,
                            second, named.all[test->kept].name);
    return arena_printf(memory, "The direct test of %s against %s asks which genes %s: %s", first,
                        second, test->words, test->question.flags);
}
