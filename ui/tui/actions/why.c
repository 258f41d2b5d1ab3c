/* The page of `w`. The knobs and the selection still move under it, and it follows them. */
#include "ui/tui/actions/why.h"

#include "src/stages/false_discoveries/stages.h"
#include "src/stages/pathways/explain.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/actions/keys.h"
#include "ui/tui/state/chosen_set.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/state/selection.h"

#include "ui/tui/widgets/page.h"
#include "ui/tui/widgets/scrolling.h"
#include <string.h>

/* What a page explains: a gene, or a gene set. */
typedef struct {
    const char *heading, *noun;
    const Stage *awaited;       /* the page would only repeat the worker's work on this */
    size_t (*chosen)(App *app); /* NO_INDEX for none */
    const char *(*title)(App *app, size_t subject, Arena *memory);
} WhyTopic;

/* All that a page depends on. */
typedef struct {
    Settings settings;
    bool (*explain)(Explanation *explanation);
    size_t subject;
    int width;
    bool has_q;
} WhyRequest;

typedef struct {
    const WhyTopic *topic;
    bool (*explain)(Explanation *explanation);
    WhyRequest answered;
    char *page; /* NULL until the first answer */
    bool waiting;
    size_t first, last_first;
    int rows;
} Why;

static void take_why(App *app, Overlay *overlay, const Event *event);

static bool requests_equal(const WhyRequest *a, const WhyRequest *b) {
    return a->subject == b->subject && a->explain == b->explain && a->width == b->width &&
           a->has_q == b->has_q && settings_equal(&a->settings, &b->settings);
}

static bool answer(Task *task) {
    const WhyRequest *request = task->details;
    AUTO_CONTEXT Context context = {.job = task->context.job};
    Explanation explanation = {.analysis = &task->analysis,
                               .gene = request->subject,
                               .width = request->width,
                               .width_of = screen_width,
                               .page = &task->bytes,
                               .context = &context};
    if (!request->explain(&explanation)) {
        text_clear(&task->bytes);
        text_add(&task->bytes, "There is no rank to explain: ");
        text_add_visible(&task->bytes, context.reason);
    }
    return true;
}

static void show_answer(App *app, Task *task) {
    if (!app->overlay || app->overlay->kind->take != take_why)
        return;
    Why *why = app->overlay->state;
    char *page = arena_resize(&app->overlay->context.memory, why->page, task->bytes.length + 1, 1);
    if (!page || task->bytes.failed) {
        overlay_close(app);
        app_complain(app, "Memory ran out.");
        return;
    }
    why->page = memcpy(page, text_string(&task->bytes), task->bytes.length + 1);
    why->answered = *(const WhyRequest *)task->details;
    why->waiting = false;
}

/* True if the page is up to date; else a new one is on its way. */
static bool follow(App *app, Why *why, int width) {
    const Results *results = &app->document->results;
    WhyRequest request = {*app_settings(app), why->explain, why->topic->chosen(app), width,
                          analysis_knows(&results->current, &significance_stage)};
    if (why->page && requests_equal(&request, &why->answered))
        return true;
    bool is_early =
        worker_is_busy(results->worker) && !analysis_knows(&results->current, why->topic->awaited);
    if (why->waiting || is_early || request.subject == NO_INDEX)
        return false;
    Task *task = app_new_task(app, sizeof request);
    if (!task)
        return false;
    *(WhyRequest *)task->details = request;
    task->run = answer;
    task->finish = show_answer;
    task_queue_add(app->tasks, task);
    why->waiting = true;
    return false;
}

/* The page hides the knobs, so its lower edge shows the one that the arrows turn. */
static void draw_edge(App *app, const Why *why, Rect edge, bool is_current) {
    if (is_current && why->first < why->last_first)
        draw_more_sign(edge);
    Rect corner = cut_right(&edge, 11);
    if (!is_current)
        draw_text(&corner, INK_NOTICE, " working ");
    if (app->knob == PARAMETER_NONE)
        return;
    Value value = app_value(app, app->knob);
    AUTO_TEXT Text text = {0};
    if (parameters[app->knob].kind == KIND_REAL && !isnan(value.number) && !value_is_range(value))
        text_add(&text, number_short(value.number, 3).text);
    else
        value_add_text(&text, app->knob, value);
    cut_left(&edge, 2);
    draw_printf(&edge, INK_ACCENT | INK_BOLD, " > %s %s ", parameter_label(app->knob),
                text_string(&text));
}

static void draw_answer(Rect area, const Why *why, const char *page, bool is_current) {
    DIMMING_SCOPE;
    if (!is_current)
        dim_from_here();
    draw_page(area, (int)why->first, page);
}

static void draw_why(App *app, Overlay *overlay, Rect area) {
    Why *why = overlay->state;
    const WhyTopic *topic = why->topic;
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text title = {0};
    text_add(&title, topic->heading);
    const char *name =
        topic->title(app, why->page ? why->answered.subject : topic->chosen(app), &scratch);
    if (name)
        text_printf(&title, " %s", name);
    Rect inside = draw_box(area, text_string(&title));
    bool is_empty =
        topic->chosen(app) == NO_INDEX && !worker_is_busy(app->document->results.worker);
    bool is_current = is_empty || follow(app, why, inside.width);
    const char *page = why->page ? why->page : "";
    if (is_empty)
        page = arena_printf(&scratch,
                            "No %s is listed with these settings. Press u to undo the change.",
                            topic->noun);
    why->rows = inside.height;
    why->last_first =
        (size_t)max_int(draw_page((Rect){.width = inside.width}, 0, page) - inside.height, 0);
    why->first = min_size(why->first, why->last_first);
    draw_answer(inside, why, page, is_current);
    draw_edge(app, why, cut_bottom(&area, 1), is_current);
}

/* Gives a key to the view beneath. If that opens a list or a prompt, the page gives way. */
static void pass_down(App *app, const Event *event) {
    Overlay *overlay = overlay_detach(app);
    keys_take(app, event);
    if (app->overlay)
        overlay_free(overlay);
    else
        app->overlay = overlay;
}

static void take_why(App *app, Overlay *overlay, const Event *event) {
    Why *why = overlay->state;
    if (event_is(event, "Esc q w Enter"))
        overlay_close(app);
    else if (event_is(event, "n"))
        pass_down(app, &(Event){.name = "Down"});
    else if (event_is(event, "p"))
        pass_down(app, &(Event){.name = "Up"});
    else if (event_is(event,
                      "Left Right Shift-Left Shift-Right h l H L + - Tab Shift-Tab a u Ctrl-R"))
        pass_down(app, event);
    else
        scroll_by_event(event_is(event, "Space") ? &(Event){.name = "PgDn"} : event, &why->first,
                        why->last_first, why->rows);
}

#define WHY_KEYS(noun) "↑↓ scroll  ←→ turn  Tab next knob  n next " noun "  p previous  Esc close"

static void open_why(App *app, const OverlayKind *kind, Why why) {
    if (why.topic->chosen(app) == NO_INDEX) {
        app_say(app, "There is no %s to explain yet.", why.topic->noun);
        return;
    }
    if (overlay_open(app, kind, sizeof why))
        *(Why *)app->overlay->state = why;
}

static const char *title_of_gene(App *app, size_t gene, Arena *memory) {
    const Dataset *data = app_data(app);
    return data && gene < data->gene_count ? gene_title(data, gene, memory) : NULL;
}

static void ask_why(App *app, int argument) {
    static const OverlayKind kind = {draw_why, take_why, .keys = WHY_KEYS("gene")};
    static const WhyTopic topic = {"Why this rank?", "gene", &scores_stage, app_selected_gene,
                                   title_of_gene};
    (void)argument;
    size_t gene = app_selected_gene(app);
    if (gene != NO_INDEX)
        app_select_gene(app, gene); /* the page stays with it while a knob is turned */
    open_why(app, &kind,
             (Why){&topic, .explain = app->view == VIEW_DISCOVERIES ? explain_tail : explain_rank});
}

static size_t index_of_chosen_set(App *app) {
    const Pathway *pathway = app_chosen_set(app).pathway;
    return pathway ? pathway->set : NO_INDEX;
}

static const char *title_of_set(App *app, size_t set, Arena *memory) {
    (void)memory;
    const MatchedSets *sets = analysis_peek(&app->document->results.current, &matched_sets_stage);
    return sets && set < sets->file->count ? matched_set(sets, set)->title : NULL;
}

void ask_why_set(App *app, int argument) {
    static const OverlayKind kind = {draw_why, take_why, .keys = WHY_KEYS("set")};
    static const WhyTopic topic = {"Why this set?", "set", &pathways_stage, index_of_chosen_set,
                                   title_of_set};
    (void)argument;
    ChosenSet chosen = app_chosen_set(app);
    if (chosen.pathway)
        app_choose_set(app, chosen.pathways, chosen.pathway);
    open_why(app, &kind, (Why){&topic, .explain = explain_pathway});
}

static const Action actions[] = {
    {"w", "Why this rank? Work the gene through the method with its own numbers", ask_why, 0,
     "w why"},
    {0},
};

const ActionGroup why_actions = {"Understanding", actions, true};
