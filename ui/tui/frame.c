#include "ui/tui/frame.h"

#include "plots/figures/parts/palette.h"
#include "src/base/clock.h"
#include "src/base/file.h"
#include "src/stages/data/subset.h"
#include "ui/tui/help/help.h"
#include "ui/tui/knobs/bar.h"
#include "ui/tui/knobs/panel.h"
#include "ui/tui/messages/message_strips.h"
#include "ui/tui/messages/remedies.h"
#include "ui/tui/questions/named.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/runtime/terminal.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/tabs.h"
#include "ui/tui/widgets/truth_line.h"

#include <string.h>

enum { ROOM_FOR_FILE_NAME = 24, WIDEST_PARAGRAPH = 72, ROOM_FOR_MEANING = 28 };

/* Work that is done sooner than this would only make the progress flicker. */
static const double PROGRESS_AFTER_MILLISECONDS = 100;

static const char BETWEEN[] = " · ";

/* Where room is short the last facts are dropped whole, as half of one says nothing. */
static void draw_whole_facts(Rect line, TextInk ink, Text *facts) {
    for (size_t at = facts->length; at > 0 && screen_width(text_string(facts)) > line.width; at--)
        if (strncmp(facts->bytes + at, BETWEEN, strlen(BETWEEN)) == 0)
            facts->bytes[facts->length = at] = '\0';
    draw_text(&line, ink, text_string(facts));
}

static void click_warnings(App *app, int argument, int y, int x) {
    (void)argument;
    (void)y;
    (void)x;
    notes_open(app);
}

static void draw_warning_count(App *app, Rect *line) {
    DIMMING_SCOPE;
    AUTO_CONTEXT Context context = {0};
    size_t count = messages_count_kind(app_messages(app, &context), MESSAGE_WARNING);
    if (count == 0)
        return;
    const char *text = arena_printf(&context.memory, " %zu warning%s (i) ", count, plural(count));
    Rect corner = cut_right(line, screen_width(text));
    app_hot_spot(app, corner, click_warnings, 0);
    draw_text(&corner, INK_NOTICE | INK_BOLD, text);
}

static void draw_title(App *app, Rect line) {
    draw_text(&line, INK_ACCENT | INK_BOLD, " genetempo  ");
    if (!app->document)
        return;
    draw_warning_count(app, &line);
    AUTO_TEXT Text facts = {0};
    size_t marks = app->document->mark_count;
    if (marks > 0) {
        text_printf(&facts, " ● %zu marked ", marks);
        Rect corner = cut_right(&line, screen_width(text_string(&facts)));
        draw_text(&corner, INK_NOTICE, text_string(&facts));
        text_clear(&facts);
    }
    if (app_data(app))
        dataset_add_summary(&facts, app_data(app));
    const char *name = path_name(app->document->session.experiment.name);
    int room = max_int(min_int(ROOM_FOR_FILE_NAME, line.width / 2),
                       line.width - screen_width(text_string(&facts)) - 2);
    draw_cell(&line, min_int(screen_width(name), room), ALIGN_LEFT, INK_BOLD, name);
    draw_text(&line, INK_PLAIN, "  ");
    draw_whole_facts(line, INK_PLAIN, &facts);
}

static bool has_result(const App *app) {
    const Results *results = &app->document->results;
    return results_has(results, results->wanted.stages[0]);
}

/* The first `length` bytes of a finding, as a sentence. */
static void add_sentence(Text *sentence, const char *finding, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (finding[i] != OPTIONAL_CLAUSE[0])
            text_add_char(sentence, finding[i]);
    if (length > 0 && finding[length - 1] != '.')
        text_add_char(sentence, '.');
}

static void draw_finding(App *app, Rect *area) {
    if (!app_view(app)->finding)
        return;
    DIMMING_SCOPE;
    AUTO_TEXT Text text = {0};
    AUTO_TEXT Text sentence = {0};
    if (app_view(app)->draws_alone || has_result(app))
        app_view(app)->finding(app, &text);
    const char *finding = text_string(&text);
    add_sentence(&sentence, finding, text.length);
    for (size_t at = text.length;
         at-- > 0 && screen_width(text_string(&sentence)) >= area->width;) {
        if (finding[at] == OPTIONAL_CLAUSE[0]) {
            text_clear(&sentence);
            add_sentence(&sentence, finding, at);
        }
    }
    int rows = draw_wrapped((Rect){.width = area->width - 1}, 0, INK_BOLD, text_string(&sentence));
    Rect lines = cut_top(area, max_int(rows, 1));
    cut_left(&lines, 1);
    draw_wrapped(lines, 0, INK_BOLD, text_string(&sentence));
}

static void draw_meaning(App *app, Rect line) {
    if (app_knobs(app).count > 0)
        draw_printf(&line, INK_DIM, "  %s", parameters[app->knob].meaning);
}

/* Returns the columns that it would like. */
static int draw_view_status(App *app, Rect *line) {
    DIMMING_SCOPE;
    AUTO_TEXT Text text = {0};
    if (app_view(app)->status && has_result(app))
        app_view(app)->status(app, &text);
    cut_left(line, 1);
    draw_whole_facts(*line, INK_PLAIN, &text);
    int width = screen_width(text_string(&text));
    cut_left(line, width);
    return width;
}

/* A list that is cut short must not pass for all that was done. */
static void draw_recomputed(Rect line, const char *gap, const char *trace) {
    AUTO_TEXT Text text = {0};
    size_t length = strlen(trace);
    text_printf(&text, "%srecomputed: %s", gap, trace);
    while (length-- > 0 && screen_width(text_string(&text)) > line.width) {
        if (trace[length] == ',' || strncmp(trace + length, BETWEEN, strlen(BETWEEN)) == 0) {
            text_clear(&text);
            text_printf(&text, "%srecomputed: %.*s …", gap, (int)length, trace);
        }
    }
    draw_text(&line, INK_DIM, text_string(&text));
}

/* With `explains`, the knob's meaning has no line of its own, and takes this one when it can. */
static void draw_status(App *app, Rect line, bool explains) {
    const Results *results = &app->document->results;
    const Task *task = app_visible_task(app);
    bool is_busy = worker_is_busy(results->worker);
    bool is_slow =
        is_busy && clock_milliseconds() - results->requested_at > PROGRESS_AFTER_MILLISECONDS;
    if (explains && app->knob_is_new && !task && !is_slow) {
        draw_meaning(app, line);
        return;
    }
    Rect whole = line, busy = line;
    int width = draw_view_status(app, &line);
    const char *gap = width > 0 ? " · " : "";
    cut_left(&busy, min_int(width + 1, busy.width - 30));
    if (task)
        draw_printf(&busy, INK_NOTICE, "%s%s… Esc cancels ", gap, task->title);
    else if (is_slow)
        draw_printf(&busy, INK_NOTICE, "%sstale: working %d%% ", gap,
                    worker_percent(results->worker));
    else if (app->has_changed && results->report.trace[0])
        draw_recomputed(line, gap, results->report.trace);
    else if (is_busy)
        draw_printf(&line, INK_DIM, "%sworking", gap);
    else if (explains && width == 0)
        draw_meaning(app, whole);
}

static void draw_centred(Rect area, const char *heading, TextInk ink, const char *text) {
    cut_left(&area, max_int(1, (area.width - WIDEST_PARAGRAPH) / 2));
    area.width = min_int(area.width, WIDEST_PARAGRAPH);
    cut_top(&area, (area.height - 2 - draw_wrapped((Rect){.width = area.width}, 0, ink, text)) / 2);
    Rect line = cut_top(&area, 2);
    draw_text(&line, INK_BOLD, heading);
    draw_wrapped(area, 0, ink, text);
}

static void draw_knob_panel(App *app, Rect *area) {
    DIMMING_SCOPE;
    knob_panel_draw(app, area);
}

static void draw_view(App *app, Rect area) {
    DIMMING_SCOPE;
    const Results *results = &app->document->results;
    const Context *failure = results_failure(results);
    bool can_draw = app_view(app)->draws_alone || has_result(app);
    bool has_failed = failure && !app->choosing_view;
    AUTO_ARENA Arena scratch = {0};
    const char *reason = failure ? with_remedy_key(app, failure->reason, &scratch) : NULL;
    if (failure && can_draw)
        draw_strip(&area, INK_ERROR, " !", reason);
    draw_messages(app, &area, !app->guide.draw && (can_draw ? !failure : has_failed));
    if (knobs_have_panel(app))
        draw_knob_panel(app, &area);
    if (can_draw)
        app_view(app)->draw(app, area);
    else if (has_failed)
        draw_centred(area, "Nothing to show with these data and settings", INK_NOTICE, reason);
    else
        draw_centred(area, "Working…", INK_DIM, "");
}

static void draw_guide(App *app, Rect *area) {
    DIMMING_SCOPE;
    if (app->guide.draw)
        app->guide.draw(app, area);
}

static void draw_document(App *app, Rect area) {
    bool is_tall = area.height >= ROOM_FOR_MEANING || panes_are_framed();
    draw_status(app, cut_bottom(&area, 1), !is_tall);
    if (!knobs_have_panel(app)) {
        draw_meaning(app, cut_bottom(&area, is_tall));
        knobs_draw(app, &area);
    }
    /* A lesson has its own text and count of genes, and needs the rows. */
    if (is_tall || !app->guide.draw)
        draw_finding(app, &area);
    draw_guide(app, &area);
    truth_line_draw(app, &area);
    region_line_draw(app, &area);
    draw_view(app, area);
}

static void draw_loading(App *app, Rect area) {
    const Task *task = app_visible_task(app);
    AUTO_TEXT Text text = {0};
    if (task)
        text_printf(&text, "%d%%. Esc cancels.", atomic_load(&task->job.percent));
    draw_centred(area, task ? task->title : "", INK_PLAIN, text_string(&text));
}

/* What the last key had to say, over the foot of the area. */
static void draw_reply(App *app, Rect area) {
    AUTO_ARENA Arena scratch = {0};
    const char *text = text_string(&app->message);
    if (app->message_is_error)
        draw_strip(&area, INK_ERROR, " !",
                   app->document ? without_flags(app, text, NULL, &scratch) : text);
    else
        draw_strip(&area, INK_ACCENT, " >", text);
}

static void use_chosen_colours(const App *app) {
    AUTO_CONTEXT Context context = {0};
    ChosenColours chosen;
    bool has_any = app->document && app_settings(app)->values[PARAMETER_COLOURS].text &&
                   chosen_colours(app_settings(app), &chosen, &context);
    terminal_use_palette(has_any ? &chosen.palette : &(ConditionPalette){0});
}

void frame_draw(App *app) {
    if (app->overlay && app->overlay->kind->is_raw)
        return;
    use_chosen_colours(app);
    Rect area = draw_begin();
    app->hot_spot_count = 0;
    draw_key_bar(app, cut_bottom(&area, 1));
    draw_title(app, cut_top(&area, 1));
    if (app->document) {
        tabs_draw(app, cut_top(&area, 1));
        draw_document(app, area);
    } else {
        draw_loading(app, area);
    }
    draw_reply(app, area);
    if (app->overlay)
        app->overlay->kind->draw(app, app->overlay, area);
    draw_finish();
}
