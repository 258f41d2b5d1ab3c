#include "src/methods/question.h"

#include <math.h>

Question question_about(const Dataset *data, const size_t *conditions, size_t count, TestId test,
                        Arena *memory) {
    const char **names = ARENA_NEW(memory, const char *, count);
    for (size_t c = 0; names && c < count; c++)
        names[c] = data->conditions[conditions[c]];
    test = test == TEST_AUTO ? automatic_test(count) : test;
    return (Question){.test = test,
                      .conditions = names,
                      .condition_count = names ? count : 0,
                      .has_other_conditions = data->condition_count > count,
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

static const char *inflected(Verb verb, WordsForm form) {
    return form == WORDS_SINGULAR ? verb.singular : verb.plural;
}

static const char *weighted_in_words(const Question *question, WordsForm form, Arena *memory) {
    const Difference *difference = &question->difference;
    if (difference->effect)
        return arena_printf(memory, "%s %s", inflected((Verb){"show", "shows"}, form),
                            form == WORDS_OFFER ? difference->effect_in_full : difference->effect);
    Verb verb = question_kind(question)->from_baseline ? (Verb){"change", "changes"}
                                                       : (Verb){"differ", "differs"};
    return arena_printf(memory, "%s in the sum %s", inflected(verb, form), difference->text);
}

static const char *between_in_words(const Question *question, WordsForm form, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    const char *const *names = question->conditions;
    const char *whom = form == WORDS_OFFER
                           ? "any of the conditions"
                           : arena_printf(memory, "the %zu conditions", question->condition_count);
    if (question->condition_count == 2)
        whom = arena_printf(memory, "%s and %s", names[0], names[1]);
    const char *paired = form == WORDS_OFFER ? ", paired by replicate" : ", paired";
    return arena_printf(memory, "%s %s%s", inflected(kind->between, form), whom,
                        kind->pairs ? paired : "");
}

static const char *within_in_words(const Question *question, WordsForm form, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    bool has_rhythm = question->of_rhythm && kind->is_automatic;
    const char *verb =
        inflected(has_rhythm ? (Verb){"have a rhythm", "has a rhythm"} : kind->within, form);
    if (kind->has_null_mean)
        verb = arena_printf(memory, "%s %s", verb, question->null_means ? "μ₀" : "0");
    return question->has_other_conditions
               ? arena_printf(memory, "%s in %s", verb, question->conditions[0])
               : verb;
}

const char *question_in_words(const Question *question, WordsForm form, Arena *memory) {
    if (memory->failed)
        return "";
    if (question->difference.weights)
        return weighted_in_words(question, form, memory);
    return (question->condition_count > 1 ? between_in_words : within_in_words)(question, form,
                                                                                memory);
}
