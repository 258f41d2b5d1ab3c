#include "ui/tui/widgets/knob_bar.h"
#include "src/base/number.h"
#include "ui/tui/widgets/knob_editing.h"

enum { SLIDER_WIDTH = 9, WIDEST_VALUE = 24, ROOM_FOR_ALL_SLIDERS = 130 };

typedef struct {
    ParameterId id;
    const char *value, *after; /* "9.82", "auto" */
    const char *note;
    bool value_is_stale, note_is_stale, has_slider;
    double position;
    int value_width, width;
} KnobFace;

typedef struct {
    KnobFace faces[MOST_KNOBS];
    size_t count, leading; /* those past the leading ones are folded away */
} KnobBar;

static KnobFace face_of(App *app, ParameterId id, bool wants_slider, Arena *scratch) {
    DIMMING_SCOPE;
    KnobFace face = {.id = id, .after = ""};
    const Parameter *parameter = &parameters[id];
    Value value = app_value(app, id);
    face.value_is_stale = is_dimming();
    bool is_number = parameter->kind == KIND_REAL || parameter->kind == KIND_INTEGER;
    bool automatic = value_is_automatic(id, app_settings(app)->values[id]);
    AUTO_TEXT Text text = {0};
    if (value_is_automatic(id, value))
        text_add(&text, parameter_unset_word(id));
    else if (parameter->kind == KIND_REAL)
        text_add(&text, number_short(value.number, automatic ? 3 : 6).text);
    else
        value_add_text(&text, id, value);
    face.value = arena_copy(scratch, text_string(&text));
    if (automatic && !value_is_automatic(id, value) && parameter->kind != KIND_CHOICE)
        face.after = " auto";
    text_clear(&text);
    if (app_view(app)->knob_note)
        app_view(app)->knob_note(app, id, &text);
    face.note = arena_printf(scratch, "%s%s", text.length ? " " : "", text_string(&text));
    face.note_is_stale = is_dimming();
    face.has_slider = wants_slider && is_number;
    face.position =
        face.has_slider && !isnan(value.number) ? parameter_position(id, value.number) : NAN;
    face.value_width = min_int(screen_width(face.value), WIDEST_VALUE);
    face.width = 2 + screen_width(parameter_label(id)) + 1 + face.value_width +
                 screen_width(face.after) + (face.has_slider ? SLIDER_WIDTH + 1 : 0) +
                 screen_width(face.note) + 1;
    return face;
}

static void click_knob(App *app, int id, int y, int x) {
    (void)y;
    (void)x;
    if (app->knob == (ParameterId)id)
        knob_edit(app, app->knob);
    app_focus_knob(app, (ParameterId)id);
}

/* Goes to the step nearest to the click. */
static void click_slider(App *app, int argument, int y, int x) {
    (void)y;
    ParameterId id = app->knob = (ParameterId)argument;
    double wanted = x / (SLIDER_WIDTH - 1.0), value = parameter_step(id, NAN, 1);
    while (parameter_position(id, value) < wanted - 1e-9 && parameter_step(id, value, 1) > value)
        value = parameter_step(id, value, 1);
    app_set(app, id, number_value(value));
}

static void draw_face(App *app, const KnobFace *face, Rect area) {
    bool focused = face->id == app->knob;
    app_hot_spot(app, area, click_knob, face->id);
    draw_text(&area, INK_ACCENT | INK_BOLD, focused ? "> " : "  ");
    draw_printf(&area, focused ? INK_ACCENT | INK_BOLD : INK_PLAIN, "%s ",
                parameter_label(face->id));
    draw_cell(&area, face->value_width, ALIGN_LEFT,
              (face->value_is_stale ? INK_DIM : INK_BOLD) | (focused ? INK_REVERSE : 0),
              face->value);
    draw_text(&area, INK_DIM, face->after);
    if (face->has_slider) {
        cut_left(&area, 1);
        Rect slider = cut_left(&area, SLIDER_WIDTH);
        app_hot_spot(app, slider, click_slider, face->id);
        draw_fill(slider, INK_DIM, "─");
        if (!isnan(face->position)) {
            cut_left(&slider, (int)round(face->position * (SLIDER_WIDTH - 1)));
            draw_text(&slider, face->value_is_stale ? INK_DIM : INK_ACCENT, "●");
        }
    }
    draw_text(&area, face->note_is_stale ? INK_DIM : INK_PLAIN, face->note);
}

static int width_of(const KnobBar *bar, size_t count) {
    int width = 0;
    for (size_t i = 0; i < count; i++)
        width += bar->faces[i].width;
    return width;
}

/* By the user: not by the view, nor by turning a knob of the statistic that auto chose. */
static bool is_set(const App *app, ParameterId id) {
    Settings defaults = settings_default(app_settings(app)->design);
    UserSettings untouched = user_settings_start(app->views, &defaults);
    Value value = app_settings(app)->values[id];
    return !values_equal(value, settings_in_view(&untouched, app->views, app->view).values[id]) &&
           (id != PARAMETER_STATISTIC || value.number != (double)app->document->kept_statistic);
}

/* "more…", with the folded knobs that are not at their defaults: by name if that fits `room`. */
static void add_fold_sign(const App *app, const KnobBar *bar, int room, Text *sign) {
    size_t set = 0;
    text_add(sign, "  more…");
    for (size_t i = bar->leading; i < bar->count; i++) {
        const KnobFace *face = &bar->faces[i];
        if (is_set(app, face->id))
            text_printf(sign, "%s%s %s", set++ ? ", " : " ", parameter_label(face->id),
                        face->value);
    }
    if (set > 0 && screen_width(text_string(sign)) > room) {
        text_clear(sign);
        text_printf(sign, "  more… (%zu set)", set);
    }
}

static bool leading_fit(const App *app, const KnobBar *bar, int width) {
    AUTO_TEXT Text sign = {0};
    int room = width - width_of(bar, bar->leading);
    add_fold_sign(app, bar, room, &sign);
    return screen_width(text_string(&sign)) <= room;
}

static KnobBar lay_out(App *app, int width, Arena *scratch) {
    Knobs knobs = app_knobs(app);
    KnobBar bar = {.count = knobs.count, .leading = knobs.count};
    size_t wanted = knobs.leading ? knobs.leading : knobs.count;
    for (size_t i = 0; i < knobs.count; i++)
        bar.faces[i] = face_of(app, knobs.ids[i],
                               i == 0 || (i < wanted && width >= ROOM_FOR_ALL_SLIDERS), scratch);
    if (width_of(&bar, bar.count) - 1 > width)
        for (bar.leading = wanted; bar.leading > 1 && !leading_fit(app, &bar, width);)
            bar.leading--;
    return bar;
}

static bool is_unfolded(const App *app, const KnobBar *bar) {
    for (size_t i = bar->leading; i < bar->count; i++)
        if (bar->faces[i].id == app->knob)
            return true;
    return false;
}

void knobs_fold(App *app) {
    AUTO_ARENA Arena scratch = {0};
    KnobBar bar = lay_out(app, screen_rect().width, &scratch);
    if (is_unfolded(app, &bar))
        app->knob = bar.faces[0].id;
}

static void click_fold(App *app, int id, int y, int x) {
    (void)y;
    (void)x;
    app_focus_knob(app, (ParameterId)id);
}

static void draw_folded(App *app, const KnobBar *bar, Rect line) {
    for (size_t i = 0; i < bar->leading; i++)
        draw_face(app, &bar->faces[i], cut_left(&line, bar->faces[i].width));
    if (bar->leading == bar->count)
        return;
    AUTO_TEXT Text sign = {0};
    add_fold_sign(app, bar, line.width, &sign);
    app_hot_spot(app, line, click_fold, bar->faces[bar->leading].id);
    draw_text(&line, INK_ACCENT, text_string(&sign));
}

/* Returns the rows needed; an area of no height just measures. */
static int draw_unfolded(App *app, const KnobBar *bar, Rect area) {
    int rows = 0;
    Rect line = {0};
    for (size_t i = 0; i < bar->count; i++) {
        if (i == 0 || bar->faces[i].width - 1 > line.width) {
            line = cut_top(&area, 1);
            rows++;
        }
        Rect place = cut_left(&line, bar->faces[i].width);
        if (place.height > 0)
            draw_face(app, &bar->faces[i], place);
    }
    return rows;
}

void knobs_draw(App *app, Rect *area) {
    AUTO_ARENA Arena scratch = {0};
    KnobBar bar = lay_out(app, area->width, &scratch);
    if (is_unfolded(app, &bar))
        draw_unfolded(app, &bar,
                      cut_bottom(area, draw_unfolded(app, &bar, (Rect){.width = area->width})));
    else if (bar.count > 0)
        draw_folded(app, &bar, cut_bottom(area, 1));
}
