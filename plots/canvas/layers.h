/* A panel's points, lines and bands. */
#pragma once

#include "plots/canvas/pen.h"
#include "plots/description/scale.h"

/* Fills the canvas's data area. */
void draw_layers(const Pen *pen, const Panel *panel, Scale x, Scale y);
uint32_t marker_glyph(const Pen *pen, Marker marker);
uint32_t shade_glyph(const Pen *pen);
