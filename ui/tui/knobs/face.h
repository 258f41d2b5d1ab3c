/* How one knob looks, on the line of knobs and in their panel. */
#pragma once

#include "ui/tui/state/app.h"

enum { SLIDER_WIDTH = 9 };

typedef struct {
    ParameterId id;
    const char *value, *after; /* "9.82", " auto" */
    const char *note;          /* "58% moderated"; may be empty */
    bool value_is_stale, note_is_stale, has_slider;
    double position; /* on the slider; NaN for none */
} KnobFace;

KnobFace knob_face(App *app, ParameterId id, bool wants_slider, Arena *scratch);

/* Of the cursor, the label and the value. */
int knob_value_width(const KnobFace *face);
/* Takes those off the left of the line, and makes all of it clickable. */
void knob_draw_value(App *app, const KnobFace *face, Rect *line);
/* `slider` is SLIDER_WIDTH wide. */
void knob_draw_slider(App *app, const KnobFace *face, Rect slider);
/* The value, any slider and the note, one after the other. */
void knob_draw_in_line(App *app, const KnobFace *face, Rect area);
