/* Lists the lessons, and prints them for a class or for whoever teaches or writes one. */
#include "ui/cli/lessons.h"

#include "src/base/file.h"
#include "ui/lessons/catalogue.h"
#include "ui/lessons/sheets.h"
#include "ui/session/open/open.h"

static bool list_lessons(Text *out, Context *context) {
    LessonCard *cards;
    size_t count;
    if (!lessons_installed(&cards, &count, context))
        return false;
    for (size_t i = 0; i < count; i++) {
        const char *cells[] = {cards[i].name, cards[i].title, cards[i].path};
        for (size_t c = 0; c < COUNT_OF(cells); c++) {
            text_add_visible(out, cells[c]);
            text_add_char(out, c + 1 < COUNT_OF(cells) ? '\t' : '\n');
        }
    }
    return true;
}

static bool spares_inputs(const Lesson *lesson, const Session *session, const char *out,
                          Context *context) {
    if (out && same_file(out, lesson->path))
        return fail(context, FAILURE_USAGE, "%s is the lesson itself; write to another file", out);
    return !out || session_may_write(session, out, context);
}

static bool print_lesson(const char *name, const CommandLine *command_line, Text *out,
                         Context *context) {
    const char *path;
    Lesson lesson;
    if (!lesson_find(name, &path, context) || !lesson_read(path, &lesson, context))
        return false;
    CommandLine data = lesson_command_line(&lesson, command_line->threads);
    StepNumbers *numbers = ALLOCATE(context, StepNumbers, lesson.step_count);
    Session session;
    AUTO_ANALYSIS Analysis analysis = {0};
    if (!allocated(context, NULL) || !session_open(&data, &session, &analysis, context) ||
        !spares_inputs(&lesson, &session, command_line->options[OPTION_OUTPUT], context) ||
        !lesson_rehearse(&lesson, &analysis, numbers, context))
        return false;
    if (!command_line->options[OPTION_HANDOUT])
        return sheet_add_answers(out, &lesson, numbers, &analysis, context);
    sheet_add_handout(out, &lesson, name, numbers);
    return true;
}

static bool run_lessons(const Command *command, const CommandLine *command_line, Context *context) {
    (void)command;
    const LoadRequest *names = &command_line->load;
    AUTO_TEXT Text out = {0};
    if (names->path_count == 0 && command_line->options[OPTION_HANDOUT])
        return fail(context, FAILURE_USAGE,
                    "--handout needs the NAME or FILE of a lesson; 'genetempo lessons' lists them");
    if (names->path_count == 0 && !list_lessons(&out, context))
        return false;
    for (size_t i = 0; i < names->path_count; i++) {
        text_add(&out, i > 0 ? "\f\n" : ""); /* a printer begins a new page */
        if (!print_lesson(names->paths[i], command_line, &out, context))
            return false;
    }
    return command_deliver(command_line, &out, context);
}

const Command lessons_command = {
    .name = "lessons",
    .usage = "[NAME|FILE...]",
    .summary = "List the lessons, or print them with their answers or as a handout",
    .groups = FLAGS_LESSONS | FLAGS_OUTPUT,
    .run = run_lessons};
