/* Shaping the linear model's curve: a spline's knots, and a rhythm's period. */
#pragma once

#include "ui/tui/knobs/knot_ruler.h"

bool shows_spline(const App *app);
void draw_curve_knots(App *app, Rect line, const Canvas *canvas);

void select_curve_knot(App *app, int direction);
void add_curve_knot(App *app, int argument);
void delete_curve_knot(App *app, int argument);

/* As View.turn. */
bool turn_curve_knob(App *app, ParameterId id, int direction);
