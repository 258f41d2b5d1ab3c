/* Prints a lesson with the counts that a learner would see, for whoever writes or checks one. */
#include "ui/lessons/lesson.h"

#include "ui/cli/command.h"
#include "ui/lessons/catalogue.h"
#include "ui/lessons/entries.h"
#include "ui/lessons/tally.h"
#include "ui/session/open/open.h"

static void add_line(Text *out, const char *prefix, const char *text) {
    text_add(out, prefix);
    text_add_visible(out, text);
    text_add_char(out, '\n');
}

static bool list_lessons(Text *out, Context *context) {
    LessonCard *cards;
    size_t count;
    if (!lessons_installed(&cards, &count, context))
        return false;
    for (size_t i = 0; i < count; i++) {
        text_add_visible(out, cards[i].name);
        text_add_char(out, '\t');
        text_add_visible(out, cards[i].title);
        add_line(out, "\t", cards[i].path);
    }
    return true;
}

static bool add_tally(const Step *step, Analysis *analysis, const Truth *truth, Text *out,
                      Context *context) {
    const TruthTally *tally = tally_for(step->view, truth);
    for (size_t i = 0; tally && i < MOST_TALLY_STAGES && tally->stages[i]; i++)
        if (!analysis_require(analysis, tally->stages[i], context))
            return false;
    AUTO_TEXT Text line = {0};
    if (tally && tally_write(tally, analysis, truth, &line))
        add_line(out, "    Truth: ", text_string(&line));
    return true;
}

static bool add_step(const Step *step, Analysis *analysis, const Truth *truth, Text *out,
                     Context *context) {
    Settings settings = step->settings;
    settings.design = analysis->settings.design;
    analysis_apply(analysis, &settings);
    add_line(out, "", step->heading);
    if (!add_tally(step, analysis, truth, out, context))
        return false;
    add_line(out, "  ", step->before);
    if (step->goal.knob == PARAMETER_NONE)
        return true;
    AUTO_TEXT Text request = {0};
    goal_add_request(&request, step->goal);
    add_line(out, "  > ", text_string(&request));
    analysis_set(analysis, step->goal.knob, step->goal.value);
    if (!add_tally(step, analysis, truth, out, context))
        return false;
    add_line(out, "  ", step->after);
    return true;
}

static bool play_lesson(const char *name, const CommandLine *command_line, Text *out,
                        Context *context) {
    const char *path;
    Lesson lesson;
    if (!lesson_find(name, &path, context) || !lesson_read(path, &lesson, context))
        return false;
    CommandLine data = *command_line;
    data.load = (LoadRequest){.paths = &lesson.data, .path_count = 1};
    data.load.options[LOAD_TRUTH] = lesson.truth;
    Session session;
    AUTO_ANALYSIS Analysis analysis = {0};
    if (!session_open(&data, &session, &analysis, context))
        return false;
    add_line(out, "", lesson.title);
    for (size_t i = 0; i < lesson.step_count; i++) {
        text_printf(out, "\n%zu. ", i + 1);
        if (!add_step(&lesson.steps[i], &analysis, analysis_truth(&analysis), out, context))
            return context->failure == FAILURE_MEMORY
                       ? false
                       : fail_on_line(path, lesson.steps[i].line, context, "in this step, %s",
                                      context->reason);
    }
    return true;
}

static bool run_lessons(const Command *command, const CommandLine *command_line, Context *context) {
    (void)command;
    if (command_line->load.path_count > 1)
        return fail(context, FAILURE_USAGE, "lessons takes one NAME or FILE, not %zu",
                    command_line->load.path_count);
    AUTO_TEXT Text out = {0};
    return (command_line->load.path_count
                ? play_lesson(command_line->load.paths[0], command_line, &out, context)
                : list_lessons(&out, context)) &&
           command_deliver(command_line, &out, context);
}

const Command lessons_command = {
    .name = "lessons",
    .usage = "[NAME|FILE]",
    .summary = "List the lessons, or check one and print it with its true counts",
    .run = run_lessons};
