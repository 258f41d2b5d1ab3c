#include "ui/tui/actions/lesson_player.h"

#include "ui/lessons/catalogue.h"
#include "ui/lessons/lesson.h"
#include "ui/lessons/tally.h"
#include "ui/session/open/open.h"
#include "ui/tui/state/selection.h"

#include <stdlib.h>

typedef struct {
    Context context; /* holds the lesson, whose texts the settings borrow */
    Lesson lesson;
    size_t step;
    Settings start;      /* of the step, in its view */
    bool met;            /* stays set, so that the learner can go on turning the knob */
    int skipped, hidden; /* rows of a long text above the strip, and below it */
    Text tally;          /* the last that was complete */
    void (*finished)(App *app);
} LessonPlayer;

static const Step *current_step(const LessonPlayer *player) {
    return &player->lesson.steps[player->step];
}

/* Every step begins from its own settings, so that its numbers hold whatever was tried before. */
static void begin_step(App *app, size_t index) {
    LessonPlayer *player = app->guide.state;
    player->step = index;
    player->skipped = player->hidden = 0;
    const Step *step = current_step(player);
    Settings settings = step->settings;
    settings.design = &app->document->session.experiment.design;
    app_replace_settings(app, &settings);
    app_show_view(app, step->view);
    app->knob = step->goal.knob;
    app->document->selected_row = NO_INDEX;
    player->start = *app_settings(app);
    player->met = step->goal.knob == PARAMETER_NONE;
}

/* Whether anything but the step's own knob has changed that could change its numbers. */
static bool has_strayed(const App *app, const LessonPlayer *player) {
    Settings settings = *app_settings(app);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (id == current_step(player)->goal.knob || id == PARAMETER_SHOW ||
            !(parameters[id].groups & ~(GROUP_LIST | GROUP_PLOT)))
            settings.values[id] = player->start.values[id];
    return app->view != current_step(player)->view || !settings_equal(&settings, &player->start);
}

static void go_on(App *app) {
    LessonPlayer *player = app->guide.state;
    Goal goal = current_step(player)->goal;
    if (player->hidden > 0) {
        player->skipped += player->hidden;
        player->hidden = 0;
    } else if (!player->met) {
        begin_step(app, player->step);
        app_set(app, goal.knob, goal.value);
        player->met = true;
    } else if (player->step + 1 < player->lesson.step_count) {
        begin_step(app, player->step + 1);
    } else {
        player->finished(app);
    }
}

static void go_back(App *app) {
    LessonPlayer *player = app->guide.state;
    bool is_at_start = app->view == current_step(player)->view && player->skipped == 0 &&
                       settings_equal(app_settings(app), &player->start);
    begin_step(app, player->step - (is_at_start && player->step > 0));
}

static void notice_goal(App *app, LessonPlayer *player) {
    if (player->met || !goal_is_met(current_step(player)->goal, app_settings(app)))
        return;
    player->met = true;
    player->skipped = player->hidden = 0;
}

static void move(App *app, int direction) {
    if (!app->guide.draw) {
        app_say(app, "That key is for lessons. Press o to choose one.");
        return;
    }
    notice_goal(app, app->guide.state);
    (direction > 0 ? go_on : go_back)(app);
}

static void click_move(App *app, int direction, int y, int x) {
    (void)y;
    (void)x;
    move(app, direction);
}

static void draw_button(App *app, Rect *line, const char *key, const char *word, int direction) {
    Rect button = cut_right(line, screen_width(word) + 4);
    app_hot_spot(app, button, click_move, direction);
    draw_printf(&button, INK_ACCENT | INK_BOLD, " %s", key);
    draw_printf(&button, INK_PLAIN, " %s ", word);
}

static void draw_heading(App *app, const LessonPlayer *player, Rect line) {
    const char *onward = player->step + 1 < player->lesson.step_count ? "next" : "finish";
    onward = player->met ? onward : "show me";
    draw_fill(line, INK_DIM, "─");
    draw_button(app, &line, "]", player->hidden > 0 ? "more" : onward, 1);
    draw_button(app, &line, "[", "back", -1);
    const char *heading = current_step(player)->heading, *title = player->lesson.title;
    cut_left(&line, 1);
    if (screen_width(title) + screen_width(heading) + 10 < line.width)
        draw_printf(&line, INK_ACCENT, " %s", title);
    draw_printf(&line, INK_ACCENT | INK_BOLD, " %zu/%zu %s ", player->step + 1,
                player->lesson.step_count, heading);
}

static void draw_tally(App *app, LessonPlayer *player, Rect line) {
    const Results *results = &app->document->results;
    const Truth *truth = analysis_truth(&results->current);
    const TruthTally *tally = tally_for(app->view, truth);
    AUTO_TEXT Text text = {0};
    bool is_current = tally && tally_write(tally, &results->current, truth, &text);
    if (is_current || !tally || results_failure(results)) {
        text_clear(&player->tally);
        text_add(&player->tally, is_current ? text_string(&text) : "nothing to count here");
    }
    draw_text(&line, INK_REVERSE | INK_BOLD, " Truth ");
    draw_printf(&line, is_current ? INK_BOLD : INK_DIM, " %s%s", text_string(&player->tally),
                is_current || !worker_is_busy(results->worker) ? "" : " …");
}

static const char *way_to(Goal goal) {
    if (value_is_automatic(goal.knob, goal.value))
        return " Press a.";
    if (parameter_is_text(goal.knob))
        return "";
    return parameters[goal.knob].kind <= KIND_INTEGER ? " Turn it with ← →, or press = and type."
                                                      : " Press = to choose.";
}

/* What to do now; nothing once the step is done. */
static void add_request(App *app, const LessonPlayer *player, Text *text) {
    Goal goal = current_step(player)->goal;
    if (has_strayed(app, player)) {
        text_add(text, "The text's numbers are for the lesson's settings: [ restores them.");
    } else if (!player->met) {
        goal_add_request(text, goal);
        text_add(text, app->knob == goal.knob ? way_to(goal) : " Tab goes to that knob.");
    }
}

static void draw_verdict(App *app, const Truth *truth, Rect line) {
    DIMMING_SCOPE;
    size_t gene = app_view(app)->genes && truth->changed ? app_selected_gene(app) : NO_INDEX;
    if (gene != NO_INDEX)
        draw_printf(&line, INK_DIM, "The selected gene, %s, %s.",
                    gene_short_name(app_data(app), gene),
                    truth->changed[app_data(app)->table_rows[gene]] ? "truly changes"
                                                                    : "does not really change");
}

static void draw_guide(App *app, Rect *area) {
    LessonPlayer *player = app->guide.state;
    notice_goal(app, player);
    const Step *step = current_step(player);
    AUTO_TEXT Text request = {0};
    add_request(app, player, &request);
    const char *text = player->met && step->after ? step->after : step->before;
    /* One height for both texts, so that the view does not jump as the goal is met. */
    Rect measure = {.width = area->width - 2};
    int needed = draw_wrapped(measure, 0, INK_PLAIN, text), asks = request.length > 0;
    int rows = max_int(needed + asks,
                       step->after ? max_int(draw_wrapped(measure, 0, INK_PLAIN, step->after),
                                             draw_wrapped(measure, 0, INK_PLAIN, step->before) + 1)
                                   : 0);
    Rect heading = cut_top(area, 1);
    Rect body = cut_top(area, min_int(rows, max_int(area->height / 3, 2)));
    draw_tally(app, player, cut_top(area, 1));
    cut_left(&body, 1);
    cut_right(&body, 1);
    Rect last = cut_bottom(&body, asks || needed < body.height);
    if (asks)
        draw_printf(&last, INK_NOTICE | INK_BOLD, "→ %s", text_string(&request));
    else
        draw_verdict(app, &app->document->session.experiment.truth, last);
    player->skipped = max_int(0, min_int(player->skipped, needed - body.height));
    player->hidden = min_int(body.height, needed - body.height - player->skipped);
    draw_wrapped(body, player->skipped, INK_PLAIN, text);
    draw_heading(app, player, heading);
}

static void free_player(LessonPlayer *player) {
    text_free(&player->tally);
    context_free(&player->context);
    free(player);
}

static void close_guide(App *app) {
    free_player(app->guide.state);
}

static bool open_data(const CommandLine *command_line, Session *session, Analysis *analysis,
                      const void *user_data, Context *context) {
    (void)user_data;
    return session_open(command_line, session, analysis, context);
}

static void begin_lesson(App *app, const void *user_data) {
    (void)user_data;
    app->guide.draw = draw_guide;
    begin_step(app, 0);
}

bool lesson_start(App *app, const char *name, void (*failed)(App *, const void *),
                  void (*finished)(App *), Context *context) {
    LessonPlayer *player = calloc(1, sizeof *player);
    if (!player)
        return fail_memory(context);
    const char *path;
    bool is_read = lesson_find(name, &path, &player->context) &&
                   lesson_read(path, &player->lesson, &player->context);
    if (!is_read)
        fail_like(context, &player->context);
    if (!is_read || !app_close_document_and_guide(app)) {
        free_player(player);
        return is_read;
    }
    player->finished = finished;
    app->guide = (Guide){.close = close_guide, .state = player};
    CommandLine command_line = command_line_default();
    command_line.threads = app->command_line->threads;
    command_line.load = (LoadRequest){.paths = &player->lesson.data, .path_count = 1};
    command_line.load.options[LOAD_TRUTH] = player->lesson.truth;
    command_line.settings = player->lesson.steps[0].settings;
    command_line.options[OPTION_VIEW] = view_names[player->lesson.steps[0].view];
    app_open(app, &command_line, (Opener){open_data, begin_lesson, failed, player});
    return true;
}

static const Action actions[] = {
    {"]", "In a lesson: go on, or have the knob turned for you", move, 1, NULL},
    {"[", "In a lesson: begin the step again, or go back one", move, -1, NULL},
    {0},
};

const ActionGroup lesson_actions = {"Lessons", actions, false};
