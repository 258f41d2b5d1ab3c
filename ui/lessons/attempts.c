#include "ui/lessons/attempts.h"

#include "ui/lessons/paper.h"

void attempt_try(Attempt *attempt, const Step *step, const StepNumbers *numbers, double answer) {
    attempt->last = answer;
    attempt->is_right = step_accepts(step, numbers, answer);
    attempt->is_closed = attempt->is_right || step_entry(step, ENTRY_PREDICT);
    if (attempt->tries++ == 0) {
        attempt->first = answer;
        attempt->first_was_right = attempt->is_right;
    }
}

void attempt_take_hint(Attempt *attempt) {
    attempt->has_hint = true;
    attempt->hinted_first |= attempt->tries == 0;
}

void attempts_add_score(Text *text, const Lesson *lesson, const Attempt *attempts) {
    size_t right = 0;
    for (size_t i = 0; i < lesson->step_count; i++)
        right += attempts[i].first_was_right;
    text_printf(text, "%zu of %zu right at the first try", right, lesson_question_count(lesson));
}

static const char *given(const Step *step, const StepNumbers *numbers, double answer, bool is_right,
                         Context *context) {
    return arena_printf(&context->memory, "%s (%s)",
                        step_entry(step, ENTRY_ASK)
                            ? number_general(answer, 10).text
                            : step_answer_text(step, numbers, answer, context),
                        is_right ? "right" : "wrong");
}

static void add_attempt(Text *page, const Step *step, const StepNumbers *numbers,
                        const Attempt *attempt, Context *context) {
    paper_add(page, "   ", step_text(step, step_question(step), numbers, context));
    paper_add(page, "   First try: ",
              attempt->tries == 0
                  ? "none"
                  : given(step, numbers, attempt->first, attempt->first_was_right, context));
    if (attempt->tries > 1)
        paper_add(page, arena_printf(&context->memory, "   Try %d: ", attempt->tries),
                  given(step, numbers, attempt->last, attempt->is_right, context));
    if (attempt->has_hint)
        paper_add(page, "   Hint: ",
                  attempt->hinted_first ? "before the first try" : "after a wrong try");
    if (attempt->turned_first)
        paper_add(page, "   ", "The knob was turned before the prediction.");
    if (attempt->is_closed && !attempt->is_right && step_entry(step, ENTRY_ASK))
        paper_add(page, "   ", "Asked to be shown the answer.");
}

void attempts_add_page(Text *page, const Lesson *lesson, const StepNumbers *numbers,
                       const Attempt *attempts, const char *learner) {
    AUTO_CONTEXT Context context = {0};
    paper_add(page, "Answers to: ", lesson->title);
    paper_add(page, "Name: ", learner);
    text_add(page, "Score: ");
    attempts_add_score(page, lesson, attempts);
    text_add_char(page, '\n');
    for (size_t i = 0; i < lesson->step_count; i++) {
        const Step *step = &lesson->steps[i];
        if (!step_question(step))
            continue;
        paper_add_heading(page, i + 1, step->heading);
        add_attempt(page, step, &numbers[i], &attempts[i], &context);
    }
    page->failed |= context.memory.failed;
}
