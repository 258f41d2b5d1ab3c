/* A spline's knots on the time axis, and the ways to edit them. */
#pragma once

#include "src/numerics/spline.h"
#include "ui/tui/state/app.h"

/* For a view to keep in its state. */
typedef struct {
    size_t selected;
    double low, step; /* the share at the ruler's first column, and from one to the next */
} KnotCursor;

typedef struct {
    KnotCursor *cursor;
    ParameterId knob;
    ParameterId pinned; /* an automatic value that must not change under a moving knot, if any */
    Spline fitted;      /* of the curves in sight */
    double first, last; /* the shares between which a knot is added */
} KnotRuler;

void knot_ruler_slide(App *app, KnotRuler ruler, int direction);
void knot_ruler_select(App *app, KnotRuler ruler, int direction);
/* In the middle of the widest gap. */
void knot_ruler_add(App *app, KnotRuler ruler);
void knot_ruler_delete(App *app, KnotRuler ruler);
/* A click on a knot selects it, and one elsewhere brings the selected knot there. */
void knot_ruler_click(App *app, KnotRuler ruler, int column);

/* Under a canvas that shows the shares 0 and 1 at x = `from` and `to`. Returns where a click is
 * for knot_ruler_click. */
Rect knot_ruler_draw(App *app, KnotRuler ruler, Rect line, const Canvas *canvas, double from,
                     double to);
