/* A question in words. */
#include "src/base/number.h"
#include "src/methods/question.h"

#include <math.h>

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

static const char *conditions_in_words(const Question *question, WordsForm form, Arena *memory) {
    const char *const *names = question->conditions;
    if (question->condition_count == 1)
        return names[0];
    if (question->condition_count == 2)
        return arena_printf(memory, "%s and %s", names[0], names[1]);
    return form == WORDS_OFFER && !question_averages(question)
               ? "any of the conditions"
               : arena_printf(memory, "the %zu conditions", question->condition_count);
}

static const char *between_in_words(const Question *question, WordsForm form, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    const char *whom = conditions_in_words(question, form, memory);
    Verb verb = kind->between;
    if (question->of_rhythm && kind->from_baseline)
        verb = question_averages(question)
                   ? (Verb){"share a rhythm in", "shares a rhythm in"}
                   : (Verb){"have different rhythms in", "has different rhythms in"};
    const char *paired = form == WORDS_OFFER ? ", paired by replicate" : ", paired";
    return arena_printf(memory, "%s %s%s", inflected(verb, form), whom, kind->pairs ? paired : "");
}

static const char *within_in_words(const Question *question, WordsForm form, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    bool has_rhythm = question->of_rhythm && kind->is_automatic && !question->time_words &&
                      question->bound.kind == BOUND_NONE;
    const char *verb =
        inflected(has_rhythm ? (Verb){"have a rhythm", "has a rhythm"} : kind->within, form);
    if (kind->has_null_mean)
        verb = arena_printf(memory, "%s %s", verb, question->null_means ? "μ₀" : "0");
    return question->has_other_conditions
               ? arena_printf(memory, "%s in %s", verb, question->conditions[0])
               : verb;
}

static const char *followed_in_words(const Question *question, WordsForm form, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    const char *how = "";
    if (question->follows.trait && question->has_other_conditions)
        how = arena_printf(memory, " in %s", conditions_in_words(question, WORDS_PLURAL, memory));
    else if (!question->follows.trait && kind->from_baseline)
        how = kind->is_one_number ? " in the trend" : " in the response";
    else if (kind->is_one_number)
        how = " on average";
    return arena_printf(memory, "%s %s%s", inflected((Verb){"follow", "follows"}, form),
                        question->follows.name, how);
}

static const char *plain_words(const Question *question, WordsForm form, Arena *memory) {
    if (question->follows.name)
        return followed_in_words(question, form, memory);
    if (question->difference.text)
        return weighted_in_words(question, form, memory);
    return (question->condition_count > 1 ? between_in_words : within_in_words)(question, form,
                                                                                memory);
}

static const char *bounded_in_words(const Question *question, WordsForm form, Arena *memory) {
    Bound bound = question->bound;
    const char *words = plain_words(question, form, memory);
    if (bound.kind == BOUND_NONE)
        return words;
    const char *size =
        isnan(bound.size) ? "…" : arena_copy(memory, number_short(bound.size, 4).text);
    if (bound.kind == BOUND_BEYOND)
        return arena_printf(memory, "%s by more than %s", words, size);
    const char *stay = inflected((Verb){"stay", "stays"}, form);
    const QuestionKind *kind = question_kind(question);
    if (!kind->is_automatic || question->difference.weights || question->follows.name)
        return arena_printf(memory, "%s by less than %s, if at all", words, size);
    const char *whom = conditions_in_words(question, form, memory);
    if (question->condition_count > 1)
        return arena_printf(memory, "%s alike in %s, within ±%s", stay, whom, size);
    return question->has_other_conditions
               ? arena_printf(memory, "%s stable in %s, within ±%s", stay, whom, size)
               : arena_printf(memory, "%s stable, within ±%s", stay, size);
}

const char *question_in_words(const Question *question, WordsForm form, Arena *memory) {
    if (memory->failed)
        return "";
    const char *words = bounded_in_words(question, form, memory);
    if (question->time_words)
        return arena_printf(memory, "%s, taking %s", words, question->time_words);
    bool has_steps =
        question->baseline_rule == BASELINE_PREVIOUS && !question_spans_times(question);
    return has_steps ? arena_printf(memory, "%s, step by step", words) : words;
}

static const char *unbounded_null(const Question *question, Arena *memory) {
    const QuestionKind *kind = question_kind(question);
    if (question->follows.trait)
        return arena_printf(memory, "without a slope in %s, beside time", question->follows.name);
    if (question->follows.name)
        return arena_printf(memory, "such that it does not %s",
                            followed_in_words(question, WORDS_PLURAL, memory));
    return question->condition_count > 1 && kind->null_between ? kind->null_between : kind->null;
}

const char *null_in_words(const Question *question, Arena *memory) {
    const char *null = unbounded_null(question, memory);
    if (question->time_words)
        null = arena_printf(memory, "%s, taking only %s", null, question->time_words);
    if (question->bound.kind == BOUND_NONE)
        return null;
    return arena_printf(memory,
                        question->bound.kind == BOUND_BEYOND ? "no more than %s from being %s"
                                                             : "%s or more from being %s",
                        number_short(question->bound.size, 6).text, null);
}
