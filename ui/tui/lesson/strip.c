#include "ui/tui/lesson/strip.h"

#include "ui/tui/widgets/key_button.h"
#include "ui/tui/widgets/page.h"

#include <stdlib.h>

enum { MOST_PRESSES = 8 };

/* What is said in one phase. */
typedef struct {
    const char *words;   /* a page */
    const char *verdict; /* on the answer */
    const char *text, *question;
} Speech;

static void add_words(Text *page, const Step *step) {
    AUTO_ARENA Arena scratch = {0};
    const LessonEntry *entry;
    for (size_t i = 0; (entry = step_entry_at(step, ENTRY_TERM, i)); i++) {
        Definition term = definition_of(entry, &scratch);
        text_add_visible(page, term.word);
        text_add_char(page, '\t');
        text_add_visible(page, term.meaning);
        text_add_char(page, '\n');
    }
}

static void fill_words(App *app, Text *page) {
    const LessonPlay *play = app->guide.state;
    for (size_t i = 0; i <= play->step; i++)
        add_words(page, &play->lesson.steps[i]);
    if (page->length == 0)
        text_add(page, "This lesson has defined none yet.\n");
}

void lesson_words_open(App *app) {
    page_open(app, "The lesson's words so far", fill_words);
}

static const char *verdict(const LessonPlay *play, Context *context) {
    const Step *step = play_step(play);
    const Attempt *attempt = play_attempt(play);
    if (!step_question(step))
        return "";
    const char *right =
        step_answer_text(step, &play->seen, step_answer(step, &play->seen), context);
    if (step_entry(step, ENTRY_ASK))
        return arena_printf(&context->memory, attempt->is_right ? "✓ Right: %s." : "It is %s.",
                            right);
    return arena_printf(
        &context->memory,
        attempt->is_right ? "✓ As you predicted: %s." : "✗ The right prediction was: %s.", right);
}

static const char *prediction_made(const LessonPlay *play, Context *context) {
    const Step *step = play_step(play);
    if (!step_entry(step, ENTRY_PREDICT))
        return "";
    return arena_printf(&context->memory, "You predict: %s.",
                        step_answer_text(step, &play->seen, play_attempt(play)->first, context));
}

static Speech speech_in(const LessonPlay *play, LessonPhase phase, Context *context) {
    Speech speech = {"", "", play_text(play, ENTRY_SAY, context), ""};
    const Step *step = play_step(play);
    if (phase == PHASE_WORDS) {
        AUTO_TEXT Text page = {0};
        add_words(&page, step);
        speech = (Speech){arena_copy(&context->memory, text_string(&page)), "", "", ""};
    } else if (phase == PHASE_PREDICT) {
        speech.question = play_text(play, ENTRY_PREDICT, context);
    } else if (phase == PHASE_TURN) {
        speech.question = prediction_made(play, context);
    } else if (phase == PHASE_ASK) {
        speech.question = play_text(play, ENTRY_ASK, context);
    } else {
        speech.verdict = verdict(play, context);
        if (step_entry(step, ENTRY_THEN))
            speech.text = play_text(play, ENTRY_THEN, context);
    }
    return speech;
}

/* As draw_wrapped. */
static int draw_speech(Rect area, int skipped, Speech speech, bool is_right) {
    const struct {
        TextInk ink;
        const char *text;
    } paragraphs[] = {{(is_right ? INK_ACCENT : INK_NOTICE) | INK_BOLD, speech.verdict},
                      {INK_PLAIN, speech.text},
                      {INK_BOLD, speech.question}};
    int rows = draw_page(area, skipped, speech.words);
    for (size_t i = 0; i < COUNT_OF(paragraphs); i++) {
        Rect rest = area;
        cut_top(&rest, max_int(rows - skipped, 0));
        rows += draw_wrapped(rest, skipped - rows, paragraphs[i].ink, paragraphs[i].text);
    }
    return rows;
}

/* Of ← or →, as a signed count; 0 where a few do not get there. */
static int presses_to(App *app, Goal goal) {
    DIMMING_SCOPE;
    for (int direction = -1; direction <= 1; direction += 2) {
        Settings settings = *app_settings(app);
        double value = app_value(app, goal.knob).number;
        for (int presses = 1; presses <= MOST_PRESSES && !isnan(value); presses++) {
            value = parameter_step(goal.knob, value, direction);
            settings.values[goal.knob] = number_value(value);
            if (goal_is_met(goal, &settings))
                return presses * direction;
        }
    }
    return 0;
}

static void add_way(App *app, const Step *step, Text *text) {
    Goal goal = step->goal;
    if (step_entry(step, ENTRY_HOW))
        return;
    bool is_number = parameters[goal.knob].kind <= KIND_INTEGER;
    int presses = is_number ? presses_to(app, goal) : 0;
    const char *arrow = presses > 0 ? "→" : "←";
    if (app->knob != goal.knob)
        text_add(text, " Tab goes to that knob.");
    else if (value_is_default(goal.knob, goal.value))
        text_add(text, " Press a.");
    else if (abs(presses) == 1)
        text_printf(text, " Press %s once.", arrow);
    else if (presses != 0)
        text_printf(text, " Press %s %d times.", arrow, abs(presses));
    else
        text_add(text, is_number ? " Press = and type it." : " Press = to choose.");
}

static void add_ending(const App *app, const LessonPlay *play, Text *text) {
    if (play->step + 1 < play->lesson.step_count || lesson_question_count(&play->lesson) == 0)
        return;
    attempts_add_score(text, &play->lesson, play->attempts);
    text_add(text, app->guide.unsaved ? ". W saves your answers to hand in." : ".");
}

/* What to do now; nothing where the step is done and all is as it says. */
static void add_request(App *app, const LessonPlay *play, Text *text) {
    const Step *step = play_step(play);
    LessonPhase phase = play_phase(play);
    const char *hint = step_entry(step, ENTRY_HINT) ? " For a hint, press ;" : "";
    if (phase == PHASE_WORDS) {
        text_add(text, "Read these words, then press ]. J shows them again.");
    } else if (phase == PHASE_PREDICT) {
        text_printf(text, "Before you turn the knob, press ] to predict.%s", hint);
    } else if (play_has_strayed(app)) {
        text_add(text, "The text's numbers are for the lesson's settings: [ restores them.");
    } else if (phase == PHASE_TURN || (phase == PHASE_ASK && !play_is_at_goal(app))) {
        step_add_request(text, step);
        add_way(app, step, text);
    } else if (phase == PHASE_ASK) {
        text_printf(text, "Press ] to answer.%s", hint);
    } else if (!play_is_at_goal(app)) {
        text_printf(text, "The text's numbers are for %s at ", parameter_label(step->goal.knob));
        goal_add_value(text, step->goal);
        text_add_char(text, '.');
    } else {
        add_ending(app, play, text);
    }
}

static const char *onward_word(const App *app, const LessonPlay *play) {
    LessonPhase phase = play_phase(play);
    if (play->hidden > 0)
        return "more";
    if (phase == PHASE_PREDICT)
        return "predict";
    if (phase == PHASE_TURN || phase == PHASE_ASK)
        return phase == PHASE_ASK && play_is_at_goal(app) ? "answer" : "show me";
    return phase == PHASE_WORDS || play->step + 1 < play->lesson.step_count ? "next" : "finish";
}

static void draw_heading(App *app, const LessonPlay *play, Rect line, ClickHandler *move) {
    draw_fill(line, INK_DIM, "─");
    draw_key_button(app, &line, "]", onward_word(app, play), move, 1);
    draw_key_button(app, &line, "[", "back", move, -1);
    const char *heading = play_step(play)->heading, *title = play->lesson.title;
    cut_left(&line, 1);
    if (screen_width(title) + screen_width(heading) + 10 < line.width)
        draw_printf(&line, INK_ACCENT, " %s", title);
    draw_printf(&line, INK_ACCENT | INK_BOLD, " %zu/%zu %s ", play->step + 1,
                play->lesson.step_count, heading);
}

/* One height from the question to the answer, so that the view does not jump as a knob turns. The
 * words may take more of it, as it is not yet spoken of. */
static int body_height(const LessonPlay *play, Rect area, Context *context) {
    Rect measure = {.width = area.width - 2};
    bool defines = play_phase(play) == PHASE_WORDS;
    int rows = 0;
    for (LessonPhase phase = defines ? PHASE_WORDS : PHASE_PREDICT; phase <= PHASE_DONE; phase++)
        rows = max_int(rows, draw_speech(measure, 0, speech_in(play, phase, context), false) + 1);
    return min_int(rows, max_int(area.height * (defines ? 2 : 1) / 3, 2));
}

void lesson_strip_draw(App *app, Rect *area, ClickHandler *move) {
    LessonPlay *play = app->guide.state;
    play_follow(app);
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text request = {0};
    add_request(app, play, &request);
    int height = body_height(play, *area, &context);
    Rect heading = cut_top(area, 1), body = cut_top(area, height);
    cut_left(&body, 1);
    cut_right(&body, 1);
    Rect last = cut_bottom(&body, request.length > 0);
    draw_printf(&last, INK_NOTICE | INK_BOLD, "→ %s", text_string(&request));
    Speech speech = speech_in(play, play_phase(play), &context);
    int needed = draw_speech((Rect){.width = body.width}, 0, speech, false);
    play->skipped = max_int(0, min_int(play->skipped, needed - body.height));
    play->hidden = min_int(body.height, needed - body.height - play->skipped);
    draw_speech(body, play->skipped, speech, play_attempt(play)->is_right);
    draw_heading(app, play, heading, move);
}
