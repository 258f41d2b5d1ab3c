#include "ui/lessons/sheets.h"

#include "src/base/shell.h"
#include "ui/lessons/paper.h"
#include "ui/lessons/tally.h"

enum { LINES_FOR_A_TASK = 3 };

typedef struct {
    Text *page;
    const Step *step;
    const StepNumbers *numbers;
    Context *context;
} Typist;

static void add_entries(const Typist *typist, const char *label, EntryKey key) {
    const LessonEntry *entry;
    for (size_t i = 0; (entry = step_entry_at(typist->step, key, i)); i++)
        paper_add(typist->page, label,
                  step_text(typist->step, entry, typist->numbers, typist->context));
}

static void add_terms(const Typist *typist) {
    Arena *memory = &typist->context->memory;
    const LessonEntry *entry;
    for (size_t i = 0; (entry = step_entry_at(typist->step, ENTRY_TERM, i)); i++) {
        Definition term = definition_of(entry, memory);
        paper_add(typist->page, "  * ", arena_printf(memory, "%s: %s", term.word, term.meaning));
    }
}

static void add_prediction(const Typist *typist, bool ticks) {
    add_entries(typist, "  Predict: ", ENTRY_PREDICT);
    for (size_t i = 0; i < step_count_entries(typist->step, ENTRY_CHOICE); i++) {
        bool is_ticked = ticks && step_accepts(typist->step, typist->numbers, (double)i);
        paper_add(typist->page, is_ticked ? "    [x] " : "    [ ] ",
                  step_answer_text(typist->step, typist->numbers, (double)i, typist->context));
    }
}

static void add_request(const Typist *typist) {
    AUTO_TEXT Text request = {0};
    step_add_request(&request, typist->step);
    paper_add(typist->page, "  > ", text_string(&request));
}

static void add_step_to_fill_in(const Typist *typist) {
    const Step *step = typist->step;
    Text *page = typist->page;
    add_terms(typist);
    text_add(page, step_entry(step, ENTRY_TERM) ? "\n" : "");
    add_prediction(typist, false);
    if (step->goal.knob != PARAMETER_NONE)
        add_request(typist);
    add_entries(typist, "  ", ENTRY_ASK);
    if (step_entry(step, ENTRY_ASK)) {
        paper_add_blank(page, "  Answer, and what it shows: ");
    } else {
        paper_add_blank(page, step->goal.knob != PARAMETER_NONE ? "  What happened, and why? "
                                                                : "  In your own words: ");
    }
    paper_add_blank(page, "  ");
    const LessonEntry *task;
    for (size_t i = 0; (task = step_entry_at(step, ENTRY_TASK, i)); i++) {
        text_add_char(page, '\n');
        paper_add(page, "  Task: ", task->text);
        for (int line = 0; line < LINES_FOR_A_TASK; line++)
            paper_add_blank(page, "  ");
    }
}

void sheet_add_handout(Text *page, const Lesson *lesson, const char *name,
                       const StepNumbers *numbers) {
    AUTO_CONTEXT Context context = {0};
    paper_add(page, "", lesson->title);
    paper_add_blank(page, "Name: ");
    text_add(page, "\nTo start, type:  genetempo --lesson");
    shell_add_word(page, name, false);
    text_add(page, "\n\n");
    paper_add(page, "",
              "The line that begins with → says what to do next. ] goes on or answers, [ goes "
              "back, ; gives a hint, and J lists the words. Predict before you turn a knob. At the "
              "end, W saves your answers to hand in, and q quits.");
    for (size_t i = 0; i < lesson->step_count; i++) {
        paper_add_heading(page, i + 1, lesson->steps[i].heading);
        add_step_to_fill_in(&(Typist){page, &lesson->steps[i], &numbers[i], &context});
    }
    page->failed |= context.memory.failed;
}

static bool add_tally(const Typist *typist, bool is_turned, Analysis *analysis) {
    const TruthTally *tally = tally_for(typist->step->view, analysis_truth(analysis));
    step_apply(typist->step, is_turned, analysis);
    for (size_t i = 0; tally && i < MOST_TALLY_STAGES && tally->stages[i]; i++)
        if (!analysis_require(analysis, tally->stages[i], typist->context))
            return false;
    AUTO_TEXT Text line = {0};
    if (tally && tally_write(tally, analysis, &line))
        text_printf(typist->page, "    Truth: %s\n", text_string(&line));
    return true;
}

static bool add_step_answered(const Typist *typist, Analysis *analysis) {
    const Step *step = typist->step;
    add_terms(typist);
    if (!add_tally(typist, false, analysis))
        return false;
    add_entries(typist, "  ", ENTRY_SAY);
    add_prediction(typist, true);
    if (step->goal.knob != PARAMETER_NONE) {
        add_request(typist);
        if (!add_tally(typist, true, analysis))
            return false;
    }
    add_entries(typist, "  Ask: ", ENTRY_ASK);
    if (step_entry(step, ENTRY_ASK))
        paper_add(typist->page,
                  "  Answer: ", lesson_number(step_answer(step, typist->numbers)).text);
    add_entries(typist, "  Hint: ", ENTRY_HINT);
    add_entries(typist, "  ", ENTRY_THEN);
    for (const LessonEntry *entry = step->entries; entry < step->entries + step->entry_count;
         entry++)
        if (entry->key == ENTRY_TASK || entry->key == ENTRY_NOTE)
            paper_add(typist->page, entry->key == ENTRY_TASK ? "  Task: " : "  Note: ",
                      step_text(step, entry, typist->numbers, typist->context));
    return true;
}

bool sheet_add_answers(Text *page, const Lesson *lesson, const StepNumbers *numbers,
                       Analysis *analysis, Context *context) {
    paper_add(page, "", lesson->title);
    for (size_t i = 0; i < lesson->step_count; i++) {
        const Step *step = &lesson->steps[i];
        paper_add_heading(page, i + 1, step->heading);
        if (!add_step_answered(&(Typist){page, step, &numbers[i], context}, analysis))
            return fail_in_step(lesson, step, context);
    }
    return allocated(context, NULL);
}
