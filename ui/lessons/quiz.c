#include "ui/lessons/quiz.h"

#include <string.h>

bool step_has_formulas(const Step *step) {
    for (const LessonEntry *entry = step->entries; entry < step->entries + step->entry_count;
         entry++) {
        KeyContent content = lesson_keys[entry->key].content;
        if (content == HOLDS_FORMULA || (content == HOLDS_PROSE && strstr(entry->text, QUOTE_MARK)))
            return true;
    }
    return false;
}

static FormulaScope scope_of(const Step *step, const LessonEntry *entry,
                             const StepNumbers *numbers) {
    EntryKey key = entry->key == ENTRY_HINT ? step_question(step)->key : entry->key;
    if (!numbers)
        return (FormulaScope){.view = step->view};
    return (FormulaScope){step->view, &numbers->before,
                          lesson_keys[key].follows_turn ? &numbers->after : &numbers->before};
}

static double value_of(const Step *step, const LessonEntry *entry, const StepNumbers *numbers) {
    AUTO_CONTEXT Context context = {0};
    double value;
    return formula_value(entry->text, scope_of(step, entry, numbers), &value, &context) ? value
                                                                                        : NAN;
}

static const char *prediction_mistake(const Step *step) {
    size_t choices = step_count_entries(step, ENTRY_CHOICE);
    if (step->goal.knob == PARAMETER_NONE)
        return "a prediction is of a turn; add a line such as 'turn: nu = 0'";
    if (choices < 2 || choices > MOST_PREDICTIONS)
        return "a prediction needs two to eight 'choice:' lines; add or remove some";
    if (step_count_entries(step, ENTRY_WHEN) + 1 < choices)
        return "nothing says which choice is right; put a 'when:' under each, or all but one";
    return NULL;
}

/* What is wrong with an entry's place among the others. */
static const char *placing_mistake(const Step *step, const LessonEntry *entry) {
    switch (entry->key) {
    case ENTRY_PREDICT:
        return prediction_mistake(step);
    case ENTRY_CHOICE:
        return step_entry(step, ENTRY_PREDICT) ? NULL
                                               : "this is a choice of nothing; add a 'predict:'";
    case ENTRY_WHEN:
        return entry[-1].key == ENTRY_CHOICE
                   ? NULL
                   : "a 'when:' belongs just under its 'choice:'; move it there";
    case ENTRY_ASK:
        if (step_entry(step, ENTRY_PREDICT))
            return "a step has one question, and this one has a 'predict:'; begin a new step";
        return step_entry(step, ENTRY_ANSWER)
                   ? NULL
                   : "this has no answer; add a line such as 'answer: top_false'";
    case ENTRY_ANSWER:
    case ENTRY_WITHIN:
        return step_entry(step, ENTRY_ASK) ? NULL : "no number is asked for; add an 'ask:'";
    case ENTRY_HINT:
        return step_question(step) ? NULL
                                   : "this is a hint to nothing; add a 'predict:' or an 'ask:'";
    default:
        return NULL;
    }
}

static bool check_formulas(const Step *step, const LessonEntry *entry, const StepNumbers *numbers,
                           Context *context) {
    KeyContent content = lesson_keys[entry->key].content;
    FormulaScope scope = scope_of(step, entry, numbers);
    double value;
    if (content != HOLDS_FORMULA)
        return content == HOLDS_PLAIN || formulas_filled(entry->text, scope, context);
    bool is_condition = entry->key == ENTRY_WHEN || entry->key == ENTRY_CLAIM;
    if (!formula_value(entry->text, scope, &value, context))
        return false;
    if (is_condition != (strpbrk(entry->text, "<=>") != NULL))
        return fail(context, FAILURE_DATA, "'%s' is no %s; write it as in 'top_false%s'",
                    entry->text, is_condition ? "comparison" : "number",
                    is_condition ? " < 10" : "");
    if (numbers && entry->key == ENTRY_WITHIN && value < 0)
        return fail(context, FAILURE_DATA, "no answer could be right; make it 0 or more");
    return !numbers || entry->key != ENTRY_CLAIM || value != 0 ||
           fail(context, FAILURE_DATA,
                "the results do not bear out '%s'; change the claim, or the settings", entry->text);
}

/* The one without a condition is right where no other is. */
static size_t count_right_choices(const Step *step, const StepNumbers *numbers, size_t *right) {
    size_t count = 0;
    *right = NO_INDEX;
    const LessonEntry *choice;
    for (size_t i = 0; (choice = step_entry_at(step, ENTRY_CHOICE, i)); i++) {
        const LessonEntry *condition = choice_condition(step, choice);
        bool holds = condition && value_of(step, condition, numbers) == 1;
        if (holds || (!condition && count == 0))
            *right = i;
        count += holds;
    }
    return count > 0 ? count : *right != NO_INDEX;
}

bool step_check(const char *path, const Step *step, const StepNumbers *numbers, Context *context) {
    const LessonEntry *end = step->entries + step->entry_count;
    for (const LessonEntry *entry = step->entries; entry < end; entry++) {
        const char *mistake = placing_mistake(step, entry);
        if (mistake)
            return fail_on_line(path, entry->line, context, "%s", mistake);
        if (!check_formulas(step, entry, numbers, context))
            return context->failure != FAILURE_MEMORY &&
                   fail_on_line(path, entry->line, context, "%s", context->reason);
    }
    const LessonEntry *prediction = step_entry(step, ENTRY_PREDICT);
    size_t right, count = numbers && prediction ? count_right_choices(step, numbers, &right) : 1;
    return count == 1 ||
           fail_on_line(path, prediction->line, context,
                        "%zu of the choices are right; change their 'when:' lines so that one is",
                        count);
}

const char *step_text(const Step *step, const LessonEntry *entry, const StepNumbers *numbers,
                      Context *context) {
    if (!entry)
        return "";
    if (lesson_keys[entry->key].content != HOLDS_PROSE)
        return entry->text;
    const char *filled = formulas_filled(entry->text, scope_of(step, entry, numbers), context);
    return filled ? filled : entry->text;
}

double step_answer(const Step *step, const StepNumbers *numbers) {
    size_t right;
    if (step_entry(step, ENTRY_ASK))
        return value_of(step, step_entry(step, ENTRY_ANSWER), numbers);
    return count_right_choices(step, numbers, &right) > 0 ? (double)right : NAN;
}

bool step_accepts(const Step *step, const StepNumbers *numbers, double answer) {
    const LessonEntry *within = step_entry(step, ENTRY_WITHIN);
    double right = step_answer(step, numbers);
    double margin = fmax(lesson_rounding(right), within ? value_of(step, within, numbers) : 0);
    return fabs(answer - right) <= margin * (1 + 1e-9);
}

const char *step_answer_text(const Step *step, const StepNumbers *numbers, double answer,
                             Context *context) {
    if (step_entry(step, ENTRY_ASK) || isnan(answer))
        return arena_copy(&context->memory, lesson_number(answer).text);
    return step_text(step, step_entry_at(step, ENTRY_CHOICE, (size_t)answer), numbers, context);
}
