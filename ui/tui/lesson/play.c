#include "ui/tui/lesson/play.h"

const char *play_text(const LessonPlay *play, EntryKey key, Context *context) {
    return step_text(play_step(play), step_entry(play_step(play), key), &play->seen, context);
}

LessonPhase play_phase(const LessonPlay *play) {
    const Step *step = play_step(play);
    bool is_open = !play_attempt(play)->is_closed;
    if (play->step >= play->steps_defined && step_entry(step, ENTRY_TERM))
        return PHASE_WORDS;
    if (is_open && step_entry(step, ENTRY_PREDICT))
        return PHASE_PREDICT;
    if (!play->met)
        return PHASE_TURN;
    return is_open && step_entry(step, ENTRY_ASK) ? PHASE_ASK : PHASE_DONE;
}

void play_begin_step(App *app, size_t index) {
    LessonPlay *play = app->guide.state;
    play->step = index;
    play->skipped = play->hidden = 0;
    play->seen = play->numbers[index];
    const Step *step = play_step(play);
    Settings settings = step->settings;
    settings.design = &app->document->session.experiment.design;
    app_replace_settings(app, &settings);
    app->document->selection_is_chosen = false;
    app_show_view(app, step->view);
    app->knob = step->goal.knob;
    play->start = *app_settings(app);
    play->met = step->goal.knob == PARAMETER_NONE;
}

void play_turn_knob(App *app) {
    LessonPlay *play = app->guide.state;
    Goal goal = play_step(play)->goal;
    play_begin_step(app, play->step);
    if (goal.knob != PARAMETER_NONE)
        app_set(app, goal.knob, goal.value);
    play->met = true;
}

bool play_has_strayed(const App *app) {
    const LessonPlay *play = app->guide.state;
    Settings settings = *app_settings(app);
    ParameterId knob = play_step(play)->goal.knob;
    settings.values[knob] = play->start.values[knob];
    settings.values[PARAMETER_SHOW] = play->start.values[PARAMETER_SHOW];
    return app->view != play_step(play)->view ||
           !settings_agree_but_for(GROUP_LIST | GROUP_PLOT | GROUP_FIGURE, settings, &play->start);
}

bool play_is_at_goal(const App *app) {
    return goal_is_met(play_step(app->guide.state)->goal, app_settings(app)) &&
           !play_has_strayed(app);
}

void play_follow(App *app) {
    LessonPlay *play = app->guide.state;
    const Step *step = play_step(play);
    Attempt *attempt = play_attempt(play);
    if (step_entry(step, ENTRY_PREDICT) && !attempt->is_closed) {
        ParameterId knob = step->goal.knob;
        attempt->turned_first |=
            !values_equal(app_settings(app)->values[knob], play->start.values[knob]);
        return;
    }
    if (!play->met && goal_is_met(step->goal, app_settings(app))) {
        play->met = true;
        play->skipped = play->hidden = 0;
    }
    /* The texts and the number asked for are of the screen, wherever past a bound that is. */
    if (step->goal.relation != RELATION_EQUAL && !step_entry(step, ENTRY_PREDICT) &&
        !attempt->is_closed && play_is_at_goal(app))
        lesson_numbers_peek(&app->document->results.current, step->view, &play->seen.after);
}
