#include "ui/tui/lesson/answering.h"

#include "src/base/file.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

static void note_unsaved(App *app) {
    app->guide.unsaved = "Your answers are not saved: n and then W saves them.";
}

static void take_prediction(App *app, int choice, int argument) {
    (void)argument;
    LessonPlay *play = app->guide.state;
    attempt_try(play_attempt(play), play_step(play), &play->seen, choice);
    note_unsaved(app);
    play_begin_step(app, play->step);
}

static void ask_prediction(App *app, const LessonPlay *play) {
    AUTO_CONTEXT Context context = {0};
    MenuItem items[MOST_PREDICTIONS];
    size_t count = step_count_entries(play_step(play), ENTRY_CHOICE);
    for (size_t i = 0; i < count; i++)
        items[i] = (MenuItem){step_answer_text(play_step(play), &play->seen, (double)i, &context),
                              .value = (int)i};
    menu_open(app, "Your prediction", items, count, take_prediction, 0);
}

static bool take_number(App *app, const char *typed, int argument) {
    (void)argument;
    LessonPlay *play = app->guide.state;
    Attempt *attempt = play_attempt(play);
    AUTO_CONTEXT Context context = {0};
    size_t length = strlen(typed);
    while (length > 0 && strchr(" %", typed[length - 1]))
        length--;
    const char *digits = arena_copy_trimmed(&context.memory, typed, length);
    double number;
    if (strcmp(digits, "?") == 0) {
        attempt->is_closed = true;
    } else if (number_parse(digits, &number)) {
        attempt_try(attempt, play_step(play), &play->seen, number);
    } else {
        app_complain(app, "Type a number, such as 12 or 0.5; or ? to be shown the answer.");
        return false;
    }
    note_unsaved(app);
    play->skipped = play->hidden = 0;
    if (attempt->is_closed)
        return true;
    const char *hint = play_text(play, ENTRY_HINT, &context);
    if (*hint)
        attempt_take_hint(attempt);
    app_complain(app, "It is not %s. %s%s] tries again.", digits, hint, *hint ? " " : "");
    return true;
}

void answer_question(App *app) {
    const LessonPlay *play = app->guide.state;
    if (step_entry(play_step(play), ENTRY_PREDICT))
        ask_prediction(app, play);
    else
        prompt_open(app, "Your answer", "",
                    "A number; or ? to be shown it. Esc lets you look at the screen again.",
                    take_number, 0);
}

void give_hint(App *app) {
    LessonPlay *play = app->guide.state;
    AUTO_CONTEXT Context context = {0};
    const char *hint = play_text(play, ENTRY_HINT, &context);
    if (!*hint) {
        app_say(app, "This step has no hint.");
        return;
    }
    Attempt *attempt = play_attempt(play);
    if (!attempt->is_closed && !attempt->has_hint) {
        attempt_take_hint(attempt);
        note_unsaved(app);
    }
    app_say(app, "Hint: %s", hint);
}

/* A class may share a folder, so no file is replaced but the one that these answers went to. */
static bool take_file_name(App *app, const char *typed, int argument) {
    (void)argument;
    LessonPlay *play = app->guide.state;
    AUTO_CONTEXT Context context = {0};
    const char *path = path_expand_home(typed, &context.memory);
    if (!*path) {
        app_complain(app, "Type a file name, or press Esc.");
        return false;
    }
    if (file_exists(path) && !(play->saved_path && same_file(path, play->saved_path))) {
        app_complain(app, "%s exists, and answers never replace another file; choose another name.",
                     path);
        return false;
    }
    AUTO_TEXT Text page = {0};
    attempts_add_page(&page, &play->lesson, play->numbers, play->attempts, play->learner);
    if (!file_write(path, &page, &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    play->saved_path = arena_copy(&play->context.memory, path);
    app->guide.unsaved = NULL;
    app_say(app, "Wrote %s", path);
    return true;
}

/* Letters and digits, in any script, with one dash for each run of anything else. */
static void add_plain_words(Text *name, const char *words) {
    for (bool follows_gap = true; *words;) {
        uint32_t character = utf8_next(&words), lower = character | 0x20;
        bool is_plain = character >= 0x80 ? character_is_inert(character)
                                          : (lower >= 'a' && lower <= 'z') ||
                                                (character >= '0' && character <= '9');
        if (is_plain && follows_gap && name->length > 0)
            text_add_char(name, '-');
        if (is_plain)
            text_add_character(name, character < 0x80 ? lower : character);
        follows_gap = !is_plain;
    }
}

static bool take_learner(App *app, const char *typed, int argument) {
    (void)argument;
    LessonPlay *play = app->guide.state;
    const char *learner = arena_copy_trimmed(&play->context.memory, typed, strlen(typed));
    if (!*learner) {
        app_complain(app, "Type your name, or press Esc.");
        return false;
    }
    play->learner = learner;
    AUTO_TEXT Text name = {0};
    add_plain_words(&name, play->name);
    add_plain_words(&name, learner);
    text_add(&name, ".txt");
    prompt_open(app, "Save your answers as",
                play->saved_path ? play->saved_path : text_string(&name), "Plain text, to hand in.",
                take_file_name, 0);
    return true;
}

void save_answers(App *app) {
    const LessonPlay *play = app->guide.state;
    if (lesson_question_count(&play->lesson) == 0)
        app_say(app, "This lesson asks no questions, so there are no answers to save.");
    else
        prompt_open(app, "Your name", play->learner ? play->learner : "",
                    "It heads the file of your answers.", take_learner, 0);
}
