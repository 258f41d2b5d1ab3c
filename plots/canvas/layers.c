/* A panel's points, lines and bands. */
#include "plots/canvas/dots.h"
#include "plots/canvas/parts.h"

typedef struct {
    const Pen *pen;
    Dots dots;
    Scale x, y;
    double x_factor, y_factor; /* dots for each unit of position */
} Plot;

uint32_t marker_glyph(const Pen *pen, Marker marker) {
    return pen_glyph(pen, U"•▴▪◆×+·●◉○"[marker], "o^#*x+.O@T"[marker]);
}

uint32_t shade_glyph(const Pen *pen) {
    return pen_glyph(pen, U'░', ':');
}

static inline double dot_of(Scale scale, double factor, double value) {
    return drawable(value, scale.log) ? (scale_position(scale, value) - scale.low) * factor : NAN;
}

/* Rounding must not push a value at the end of the range out of sight. */
static inline Point point_of(const Plot *plot, double x, double y) {
    return (Point){dot_of(plot->x, plot->x_factor, x) + 1e-9,
                   dot_of(plot->y, plot->y_factor, y) + 1e-9};
}

static Stroke stroke_for(const Plot *plot, Style style, Rank rank) {
    Ink ink = {look_of(style), style.weight == WEIGHT_FAINT ? RANK_FAINT : rank};
    return stroke_of(ink, style.dash, plot->pen->options.ascii);
}

static void draw_path(const Plot *plot, const double *x, const double *y, size_t count,
                      Stroke stroke) {
    Point previous = {NAN, NAN};
    for (size_t i = 0; i < count; i++) {
        Point point = point_of(plot, x[i], y[i]);
        if (isnan(previous.x + previous.y))
            dots_point(&plot->dots, point, &stroke.ink);
        else
            dots_line(&plot->dots, previous, point, &stroke);
        previous = point;
    }
}

static void draw_points(const Plot *plot, const Layer *layer) {
    Style style = layer->style;
    Ink ink = {look_of(style), style.weight == WEIGHT_FAINT ? RANK_FAINT : RANK_LINE};
    /* A marker takes a whole cell, so a crowd of them is drawn as dots. */
    if (style.marker != MARKER_DOT && layer->count <= plot->dots.columns * plot->dots.rows / 3) {
        ink.look.code_point = marker_glyph(plot->pen, style.marker);
        ink.rank = style.weight == WEIGHT_FAINT ? RANK_FAINT : RANK_MARKER;
        ink.rank = style.marker == MARKER_RING ? RANK_RING : ink.rank;
    }
    for (size_t i = 0; i < layer->count; i++)
        dots_point(&plot->dots, point_of(plot, layer->x[i], layer->y[i]), &ink);
}

static void draw_band(const Plot *plot, const Layer *layer) {
    Ink ink = {{.colour = (uint8_t)layer->style.colour, .dim = true}, RANK_BACKDROP};
    for (size_t i = 0; i + 1 < layer->count; i++) {
        Point low = point_of(plot, layer->x[i], layer->y[i]);
        Point high = point_of(plot, layer->x[i], layer->y2[i]);
        Point next_low = point_of(plot, layer->x[i + 1], layer->y[i + 1]);
        Point next_high = point_of(plot, layer->x[i + 1], layer->y2[i + 1]);
        if (!isfinite(low.x + next_low.x) || low.x > plot->dots.width || next_low.x < 0)
            continue;
        int last = (int)floor(fmin(next_low.x, plot->dots.width) - 0.5);
        for (int column = (int)ceil(fmax(low.x, 0) - 0.5); column <= last; column++) {
            double x = column + 0.5, share = (x - low.x) / (next_low.x - low.x);
            dots_box(&plot->dots, (Point){x, low.y + share * (next_low.y - low.y)},
                     (Point){x, high.y + share * (next_high.y - high.y)}, true, &ink);
        }
    }
}

static void draw_bars(const Plot *plot, const Layer *layer) {
    Ink ink = {look_of(layer->style), RANK_FILL};
    for (size_t i = 0; i < layer->count; i++) {
        Point base = point_of(plot, layer->x[i], 0),
              top = point_of(plot, layer->x2[i], layer->y[i]);
        if (plot->y.log)
            base.y = -1;
        /* A dot belongs to the bar that covers its middle; a thin bar still gets one. */
        double inset = fmin(0.5, (top.x - base.x) / 2);
        base.x += inset;
        top.x -= inset;
        if (layer->y[i] != 0)
            dots_box(&plot->dots, base, top, false, &ink);
    }
}

static void draw_shade(const Plot *plot, const Layer *layer) {
    Ink ink = {{shade_glyph(plot->pen), (uint8_t)layer->style.colour, .dim = true}, RANK_BACKDROP};
    double smallest = plot->x.log ? 1 / LARGEST_DRAWN : -LARGEST_DRAWN;
    Point from = {point_of(plot, fmax(layer->x[0], smallest), 1).x, 0};
    Point to = {point_of(plot, fmin(layer->x2[0], LARGEST_DRAWN), 1).x, plot->dots.height};
    dots_box(&plot->dots, from, to, false, &ink);
}

/* Rules are box-drawing lines, which no one takes for data. */
static void draw_rule(const Plot *plot, const Layer *layer) {
    Dash dash = layer->style.dash;
    Ink ink = {look_of(layer->style), RANK_BACKDROP};
    Point from = {0, 0}, to = {plot->dots.width, plot->dots.height};
    if (layer->kind == LAYER_RULE_X) {
        ink.look.code_point = pen_glyph(plot->pen, U"│╎┊┆"[dash], "|!:!"[dash]);
        ink.rank = RANK_FILL;
        from.x = to.x = point_of(plot, layer->x[0], 1).x;
    } else {
        ink.look.code_point = pen_glyph(plot->pen, U"─╌┈┄"[dash], "--.-"[dash]);
        from.y = to.y = point_of(plot, 1, layer->y[0]).y;
    }
    dots_box(&plot->dots, from, to, false, &ink);
}

static void draw_label(const Plot *plot, const Layer *layer) {
    const Canvas *canvas = plot->pen->canvas;
    Point point = point_of(plot, layer->x[0], layer->y[0]);
    if (!dots_hold(&plot->dots, point))
        return;
    Label label = pen_label(plot->pen, layer->text);
    size_t column = cell_of_share(point.x / plot->dots.width, canvas->plot_width);
    size_t row =
        canvas->plot_height - 1 - cell_of_share(point.y / plot->dots.height, canvas->plot_height);
    size_t starts[] = {[ALIGN_LEFT] = column + 1,
                       [ALIGN_CENTRE] = minus(column, label.width / 2),
                       [ALIGN_RIGHT] = minus(column, label.width)};
    column = min_size(starts[layer->alignment], minus(canvas->plot_width, label.width));
    pen_write(plot->pen, canvas->plot_left + column, canvas->plot_top + row, label,
              canvas->plot_width, look_of(layer->style));
}

static void draw_layer(const Plot *plot, const Layer *layer) {
    Stroke stroke = stroke_for(plot, layer->style, RANK_LINE);
    switch (layer->kind) {
    case LAYER_LINE:
        draw_path(plot, layer->x, layer->y, layer->count, stroke);
        break;
    case LAYER_POINTS:
        draw_points(plot, layer);
        break;
    case LAYER_BAND:
        draw_band(plot, layer);
        break;
    case LAYER_BARS:
        draw_bars(plot, layer);
        break;
    case LAYER_SEGMENTS:
        for (size_t i = 0; i < layer->count; i++)
            dots_line(&plot->dots, point_of(plot, layer->x[i], layer->y[i]),
                      point_of(plot, layer->x2[i], layer->y2[i]), &stroke);
        break;
    case LAYER_SHADE:
        draw_shade(plot, layer);
        break;
    case LAYER_RULE_X:
    case LAYER_RULE_Y:
        draw_rule(plot, layer);
        break;
    case LAYER_TEXT: /* goes on top of the finished dots */
        break;
    }
}

void draw_layers(const Pen *pen, const Panel *panel, Scale x, Scale y) {
    size_t columns = pen->canvas->plot_width, rows = pen->canvas->plot_height;
    Dots dots = {ARENA_NEW(pen->scratch, DotCell, columns * rows), columns, rows,
                 2 * (double)columns, 4 * (double)rows};
    if (!dots.cells)
        return;
    Plot plot = {pen,
                 dots,
                 x,
                 y,
                 (dots.width - 2e-9) / (x.high - x.low),
                 (dots.height - 2e-9) / (y.high - y.low)};
    for (const Layer *layer = panel->layers; layer; layer = layer->next)
        draw_layer(&plot, layer);
    dots_show(&dots, pen);
    for (const Layer *layer = panel->layers; layer; layer = layer->next)
        if (layer->kind == LAYER_TEXT)
            draw_label(&plot, layer);
}
