#include "ui/tui/knobs/bar.h"

#include "src/stages/data/control.h"
#include "ui/tui/knobs/face.h"

enum { ROOM_FOR_ALL_SLIDERS = 130 };

typedef struct {
    KnobFace faces[MOST_KNOBS];
    size_t count, leading; /* those past the leading ones are folded away */
} KnobBar;

static int face_width(const KnobFace *face) {
    return knob_value_width(face) + (face->has_slider ? SLIDER_WIDTH + 1 : 0) +
           (*face->note ? screen_width(face->note) + 1 : 0) + 1;
}

static int width_of(const KnobBar *bar, size_t count) {
    int width = 0;
    for (size_t i = 0; i < count; i++)
        width += face_width(&bar->faces[i]);
    return width;
}

static bool has_plain_control(const App *app) {
    AUTO_ARENA Arena scratch = {0};
    const Dataset *data = app_data(app);
    return data && values_equal(app_settings(app)->values[PARAMETER_CONTROL],
                                text_value(plain_control(data, &scratch)));
}

/* By the user: not by the view or a condition's name, nor by turning a knob of the statistic that
 * auto chose. */
static bool is_set(const App *app, ParameterId id) {
    if (id == PARAMETER_CONTROL && has_plain_control(app))
        return false;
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
    size_t wanted = knobs.leading ? min_size(knobs.leading, knobs.count) : knobs.count;
    for (size_t i = 0; i < knobs.count; i++)
        bar.faces[i] = knob_face(app, knobs.ids[i],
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
        knob_draw_in_line(app, &bar->faces[i], cut_left(&line, face_width(&bar->faces[i])));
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
        if (i == 0 || face_width(&bar->faces[i]) - 1 > line.width) {
            line = cut_top(&area, 1);
            rows++;
        }
        Rect place = cut_left(&line, face_width(&bar->faces[i]));
        if (place.height > 0)
            knob_draw_in_line(app, &bar->faces[i], place);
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
