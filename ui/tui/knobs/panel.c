#include "ui/tui/knobs/panel.h"

#include "ui/tui/knobs/effect.h"
#include "ui/tui/knobs/face.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/scrolling.h"

enum { NARROWEST_PANEL = 31, WIDEST_PANEL = 44, FEWEST_EFFECT_ROWS = 12, WIDEST_PAGE = 100 };

static int rows_of(const KnobFace *face) {
    return 1 + (face->note[0] != '\0');
}

static void draw_knob(App *app, const KnobFace *face, Rect *area) {
    Rect rows = cut_top(area, rows_of(face)), line = cut_top(&rows, 1);
    if (line.height <= 0)
        return;
    knob_draw_value(app, face, &line);
    if (face->has_slider && line.width > SLIDER_WIDTH)
        knob_draw_slider(app, face, cut_right(&line, SLIDER_WIDTH));
    cut_left(&rows, 4);
    draw_text(&rows, face->note_is_stale ? INK_DIM : INK_PLAIN, face->note);
}

/* What stands above a knob: a heading, an empty row before the further knobs, or NULL. */
static const char *row_before(const Knobs *knobs, size_t i) {
    bool is_of_truth = parameters[knobs->ids[i]].groups & GROUP_TRUTH;
    bool follows_truth = i > 0 && (parameters[knobs->ids[i - 1]].groups & GROUP_TRUTH);
    if (is_of_truth != follows_truth)
        return is_of_truth ? " The truth" : " The method";
    return i > 0 && i == knobs->leading ? "" : NULL;
}

/* Where they do not all fit, the list scrolls to the chosen one. */
static void draw_knobs(App *app, Rect *column, Knobs knobs) {
    AUTO_ARENA Arena scratch = {0};
    KnobFace faces[MOST_KNOBS];
    int heights[MOST_KNOBS], rows = 0, to_chosen = 0;
    for (size_t i = 0; i < knobs.count; i++) {
        faces[i] = knob_face(app, knobs.ids[i], true, &scratch);
        rows += heights[i] = rows_of(&faces[i]) + (row_before(&knobs, i) != NULL);
        to_chosen = knobs.ids[i] == app->knob ? rows : to_chosen;
    }
    int most = max_int(column->height - FEWEST_EFFECT_ROWS - 4, column->height / 2);
    Rect pane = pane_cut_top(column, min_int(rows, most));
    Rect area = pane_open(pane, "Knobs", "←→ turn  Tab next");
    size_t first = 0;
    for (int skipped = 0; first < knobs.count && to_chosen - skipped > area.height; first++) {
        skipped += heights[first];
        rows -= heights[first];
    }
    if (rows > area.height)
        draw_more_sign(pane);
    for (size_t i = first; i < knobs.count; i++) {
        const char *heading = row_before(&knobs, i);
        Rect line = cut_top(&area, heading != NULL);
        draw_text(&line, INK_DIM, heading ? heading : "");
        draw_knob(app, &faces[i], &area);
    }
}

static const char *effect_title(const App *app, Arena *memory) {
    return arena_printf(memory, "Turning %s", parameter_label(app->knob));
}

bool knobs_have_panel(const App *app) {
    return panes_are_framed() && app_view(app)->knob_effect;
}

void knob_panel_draw(App *app, Rect *area) {
    Knobs knobs = app_knobs(app);
    if (knobs.count == 0)
        return;
    AUTO_ARENA Arena scratch = {0};
    Rect column =
        cut_right(area, max_int(NARROWEST_PANEL, min_int(area->width * 9 / 40, WIDEST_PANEL)));
    draw_knobs(app, &column, knobs);
    Rect inside = pane_open(column, effect_title(app, &scratch), "K enlarge  a auto");
    cut_left(&inside, 1);
    knob_effect_draw(app, inside);
}

static void draw_page(App *app, Overlay *overlay, Rect area) {
    (void)overlay;
    AUTO_ARENA Arena scratch = {0};
    app_knobs(app); /* the chosen one may have gone, as a file opened */
    cut_left(&area, (area.width - WIDEST_PAGE) / 2);
    Rect inside = draw_box(cut_left(&area, WIDEST_PAGE), effect_title(app, &scratch));
    KnobFace face = knob_face(app, app->knob, true, &scratch);
    Rect line = cut_top(&inside, 1);
    knob_draw_in_line(app, &face, line);
    knob_effect_draw(app, inside);
}

static void take_page(App *app, Overlay *overlay, const Event *event) {
    (void)overlay;
    if (event_is(event, "Esc q Enter K"))
        overlay_close(app);
    else if (event_is(event, "Tab Shift-Tab"))
        knob_focus_next(app, event_is(event, "Tab") ? 1 : -1);
    else if (event_is(event, "Right l + Left h -"))
        knob_turn(app, app->knob, event_is(event, "Right l +") ? 1 : -1);
    else if (event_is(event, "a"))
        app_set(app, app->knob, value_default(app->knob));
}

void knob_page_open(App *app) {
    static const OverlayKind kind = {draw_page, take_page,
                                     .keys = "←→ turn  Tab next  a auto  Esc close"};
    if (app_knobs(app).count > 0)
        overlay_open(app, &kind, 1);
}
