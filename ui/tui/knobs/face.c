#include "ui/tui/knobs/face.h"

#include "src/base/number.h"
#include "ui/tui/widgets/knob_editing.h"

enum { WIDEST_VALUE = 24 };

KnobFace knob_face(App *app, ParameterId id, bool wants_slider, Arena *scratch) {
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
    else if (parameter->kind == KIND_REAL && !value_is_range(value))
        text_add(&text, number_short(value.number, automatic ? 3 : 6).text);
    else
        value_add_text(&text, id, value);
    face.value = arena_copy(scratch, text_string(&text));
    if (automatic && !value_is_automatic(id, value) && parameter->kind != KIND_CHOICE)
        face.after = " auto";
    text_clear(&text);
    if (app_view(app)->knob_note)
        app_view(app)->knob_note(app, id, &text);
    face.note = arena_copy(scratch, text_string(&text));
    face.note_is_stale = is_dimming();
    face.has_slider = wants_slider && is_number && !value_is_range(value);
    face.position =
        face.has_slider && !isnan(value.number) ? parameter_position(id, value.number) : NAN;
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

static int value_cell_width(const KnobFace *face) {
    return min_int(screen_width(face->value), WIDEST_VALUE);
}

int knob_value_width(const KnobFace *face) {
    return 2 + screen_width(parameter_label(face->id)) + 1 + value_cell_width(face) +
           screen_width(face->after);
}

void knob_draw_value(App *app, const KnobFace *face, Rect *line) {
    bool focused = face->id == app->knob;
    app_hot_spot(app, *line, click_knob, face->id);
    draw_text(line, INK_ACCENT | INK_BOLD, focused ? "> " : "  ");
    draw_printf(line, focused ? INK_ACCENT | INK_BOLD : INK_PLAIN, "%s ",
                parameter_label(face->id));
    draw_cell(line, value_cell_width(face), ALIGN_LEFT,
              (face->value_is_stale ? INK_DIM : INK_BOLD) | (focused ? INK_REVERSE : 0),
              face->value);
    draw_text(line, INK_DIM, face->after);
}

void knob_draw_slider(App *app, const KnobFace *face, Rect slider) {
    app_hot_spot(app, slider, click_slider, face->id);
    draw_fill(slider, INK_DIM, "─");
    if (isnan(face->position))
        return;
    cut_left(&slider, (int)round(face->position * (SLIDER_WIDTH - 1)));
    draw_text(&slider, face->value_is_stale ? INK_DIM : INK_ACCENT, "●");
}

void knob_draw_in_line(App *app, const KnobFace *face, Rect area) {
    knob_draw_value(app, face, &area);
    if (face->has_slider) {
        cut_left(&area, 1);
        knob_draw_slider(app, face, cut_left(&area, SLIDER_WIDTH));
    }
    cut_left(&area, 1);
    draw_text(&area, face->note_is_stale ? INK_DIM : INK_PLAIN, face->note);
}
