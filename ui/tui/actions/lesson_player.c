#include "ui/tui/actions/lesson_player.h"

#include "ui/lessons/catalogue.h"
#include "ui/lessons/rehearsal.h"
#include "ui/session/open/open.h"
#include "ui/tui/lesson/answering.h"
#include "ui/tui/lesson/strip.h"

#include <stdlib.h>

static void go_on(App *app) {
    LessonPlay *play = app->guide.state;
    LessonPhase phase = play_phase(play);
    if (play->hidden > 0) {
        play->skipped += play->hidden;
        play->hidden = 0;
    } else if (phase == PHASE_WORDS) {
        play->steps_defined = play->step + 1;
        play_begin_step(app, play->step);
    } else if (phase == PHASE_PREDICT || (phase == PHASE_ASK && play_is_at_goal(app))) {
        answer_question(app);
    } else if (phase != PHASE_DONE) {
        play_turn_knob(app);
    } else if (play->step + 1 < play->lesson.step_count) {
        play_begin_step(app, play->step + 1);
    } else {
        play->finished(app);
    }
}

static void go_back(App *app) {
    const LessonPlay *play = app->guide.state;
    bool is_at_start = app->view == play_step(play)->view && play->skipped == 0 &&
                       settings_equal(app_settings(app), &play->start);
    play_begin_step(app, play->step - (is_at_start && play->step > 0));
}

enum { GO_BACK = -1, GO_ON = 1, GIVE_HINT, SHOW_WORDS, SAVE_ANSWERS };

static void draw_guide(App *app, Rect *area);

static void take_key(App *app, int key) {
    if (app->guide.draw != draw_guide) {
        app_say(app, "That key is for lessons. Press o to choose one.");
        return;
    }
    play_follow(app);
    if (key == GIVE_HINT)
        give_hint(app);
    else if (key == SHOW_WORDS)
        lesson_words_open(app);
    else if (key == SAVE_ANSWERS)
        save_answers(app);
    else
        (key == GO_ON ? go_on : go_back)(app);
}

static void click_move(App *app, int direction, int y, int x) {
    (void)y;
    (void)x;
    take_key(app, direction);
}

static void draw_guide(App *app, Rect *area) {
    lesson_strip_draw(app, area, click_move);
}

static void free_play(LessonPlay *play) {
    context_free(&play->context);
    free(play);
}

static void close_guide(App *app) {
    free_play(app->guide.state);
}

static bool open_data(const CommandLine *command_line, Session *session, Analysis *analysis,
                      const void *user_data, Context *context) {
    const LessonPlay *play = user_data;
    return session_open(command_line, session, analysis, context) &&
           lesson_rehearse(&play->lesson, analysis, play->numbers, context);
}

static void begin_lesson(App *app, const void *user_data) {
    (void)user_data;
    app->guide.draw = draw_guide;
    play_begin_step(app, 0);
}

static bool prepare(const char *name, LessonPlay *play) {
    Context *context = &play->context;
    const char *path;
    if (!lesson_find(name, &path, context) || !lesson_read(path, &play->lesson, context))
        return false;
    play->name = lesson_name_of(path, &context->memory);
    play->numbers = ALLOCATE(context, StepNumbers, play->lesson.step_count);
    play->attempts = ALLOCATE(context, Attempt, play->lesson.step_count);
    return allocated(context, NULL);
}

bool lesson_start(App *app, const char *name, void (*failed)(App *, const void *),
                  void (*finished)(App *), Context *context) {
    LessonPlay *play = calloc(1, sizeof *play);
    if (!play)
        return fail_memory(context);
    bool is_read = prepare(name, play);
    if (!is_read)
        fail_like(context, &play->context);
    if (!is_read || !app_close_document_and_guide(app)) {
        free_play(play);
        return is_read;
    }
    play->finished = finished;
    app->guide = (Guide){.close = close_guide, .state = play};
    CommandLine command_line = lesson_command_line(&play->lesson, app->command_line->threads);
    command_line.settings = play->lesson.steps[0].settings;
    command_line.options[OPTION_VIEW] = view_names[play->lesson.steps[0].view];
    app_open(app, &command_line, (Opener){open_data, begin_lesson, failed, play});
    return true;
}

static const Action actions[] = {
    {"]", "In a lesson: go on, answer, or have the knob turned for you", take_key, GO_ON, NULL},
    {"[", "In a lesson: begin the step again, or go back one", take_key, GO_BACK, NULL},
    {";", "In a lesson: give a hint to the question", take_key, GIVE_HINT, NULL},
    {"J", "In a lesson: list the words that it has defined", take_key, SHOW_WORDS, NULL},
    {"W", "In a lesson: save your answers, to hand in", take_key, SAVE_ANSWERS, NULL},
    {0},
};

const ActionGroup lesson_actions = {"Lessons", actions, false};
