#include "ui/lessons/rehearsal.h"

CommandLine lesson_command_line(const Lesson *lesson, int threads) {
    CommandLine command_line = command_line_default();
    command_line.threads = threads;
    command_line.load = (LoadRequest){.paths = &lesson->data, .path_count = 1};
    command_line.load.options[LOAD_TRUTH] = lesson->truth;
    return command_line;
}

void step_apply(const Step *step, bool is_turned, Analysis *analysis) {
    Settings settings = step->settings;
    settings.design = analysis->settings.design;
    if (is_turned && step->goal.knob != PARAMETER_NONE)
        settings.values[step->goal.knob] = step->goal.value;
    analysis_apply(analysis, &settings);
}

bool fail_in_step(const Lesson *lesson, const Step *step, Context *context) {
    return context->failure != FAILURE_MEMORY && context->failure != FAILURE_CANCELLED &&
           fail_on_line(lesson->path, step->line, context, "in this step, %s", context->reason);
}

bool lesson_rehearse(const Lesson *lesson, const Analysis *analysis, StepNumbers *numbers,
                     Context *context) {
    AUTO_ANALYSIS Analysis played = {0};
    analysis_share(&played, analysis);
    for (size_t i = 0; i < lesson->step_count; i++) {
        const Step *step = &lesson->steps[i];
        if (!step_has_formulas(step))
            continue;
        for (int is_turned = 0; is_turned <= 1; is_turned++) {
            step_apply(step, is_turned, &played);
            if (!lesson_numbers_compute(&played, step->view,
                                        is_turned ? &numbers[i].after : &numbers[i].before,
                                        context))
                return fail_in_step(lesson, step, context);
        }
        if (!step_check(lesson->path, step, &numbers[i], context))
            return false;
    }
    return true;
}
