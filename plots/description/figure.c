#include "plots/description/figure.h"

#include "plots/description/copies.h"

#include <math.h>
#include <string.h>

Style series_style(size_t index, const char *name) {
    return (Style){.name = name,
                   .colour = (Colour)(COLOUR_BLUE + index % SERIES_COLOURS),
                   .dash = (Dash)(index % DASH_COUNT),
                   .marker = (Marker)(index % MARKER_DOT)};
}

Figure *figure_new(const char *title, Context *context) {
    Figure *figure = ALLOCATE(context, Figure, 1);
    if (figure)
        *figure =
            (Figure){.title = copy_string(&context->memory, title), .memory = &context->memory};
    return figure;
}

Panel *figure_add_panel(Figure *figure, const char *title, const char *x_label,
                        const char *y_label) {
    Panel *panel = figure ? ARENA_NEW(figure->memory, Panel, 1) : NULL;
    if (!panel)
        return NULL;
    Arena *memory = figure->memory;
    *panel = (Panel){.title = copy_string(memory, title),
                     .x = {.label = copy_string(memory, x_label), .low = NAN, .high = NAN},
                     .y = {.label = copy_string(memory, y_label), .low = NAN, .high = NAN},
                     .memory = memory};
    *(figure->last_panel ? &figure->last_panel->next : &figure->panels) = panel;
    figure->last_panel = panel;
    figure->panel_count++;
    return panel;
}

static PlotAxis *axis_of(Panel *panel, AxisId axis) {
    return axis == AXIS_X ? &panel->x : &panel->y;
}

void panel_range(Panel *panel, AxisId axis, double low, double high) {
    if (panel) {
        axis_of(panel, axis)->low = low;
        axis_of(panel, axis)->high = high;
    }
}

void panel_log_scale(Panel *panel, AxisId axis) {
    if (panel)
        axis_of(panel, axis)->log = true;
}

void panel_hide_axis(Panel *panel, AxisId axis) {
    if (panel)
        axis_of(panel, axis)->hidden = true;
}

void panel_hide_legend(Panel *panel) {
    if (panel)
        panel->no_legend = true;
}

void panel_ticks(Panel *panel, AxisId axis, const double *at, const char *const *names,
                 size_t count) {
    Tick *ticks = panel ? ARENA_NEW(panel->memory, Tick, count) : NULL;
    if (!ticks)
        return;
    for (size_t i = 0; i < count; i++) {
        ticks[i].at = at ? at[i] : (double)i;
        ticks[i].name = names ? arena_copy(panel->memory, names[i] ? names[i] : "")
                              : arena_printf(panel->memory, "%g", ticks[i].at);
    }
    axis_of(panel, axis)->ticks = ticks;
    axis_of(panel, axis)->tick_count = count;
}

/* The layer's arrays are already the panel's own. */
static void link_layer(Panel *panel, Layer layer) {
    Layer *linked = ARENA_NEW(panel->memory, Layer, 1);
    layer.style.name = copy_string(panel->memory, layer.style.name);
    if (!linked || panel->memory->failed)
        return;
    *linked = layer;
    *(panel->last_layer ? &panel->last_layer->next : &panel->layers) = linked;
    panel->last_layer = linked;
}

static void add_layer(Panel *panel, Layer layer) {
    if (!panel || layer.count == 0)
        return;
    layer.x = copy_numbers(panel->memory, layer.x, layer.count);
    layer.y = copy_numbers(panel->memory, layer.y, layer.count);
    layer.x2 = copy_numbers(panel->memory, layer.x2, layer.count);
    layer.y2 = copy_numbers(panel->memory, layer.y2, layer.count);
    layer.text = copy_string(panel->memory, layer.text);
    link_layer(panel, layer);
}

void panel_line(Panel *panel, const double *x, const double *y, size_t count, Style style) {
    add_layer(panel, (Layer){LAYER_LINE, style, count, .x = x, .y = y});
}

void panel_points(Panel *panel, const double *x, const double *y, size_t count, Style style) {
    add_layer(panel, (Layer){LAYER_POINTS, style, count, .x = x, .y = y});
}

void panel_band(Panel *panel, const double *x, const double *low, const double *high, size_t count,
                Style style) {
    add_layer(panel, (Layer){LAYER_BAND, style, count, .x = x, .y = low, .y2 = high});
}

static const double NOWHERE = NAN;

void panel_key_line(Panel *panel, Style style) {
    panel_line(panel, &NOWHERE, &NOWHERE, 1, style);
}

void panel_key_band(Panel *panel, const char *name) {
    panel_band(panel, &NOWHERE, &NOWHERE, &NOWHERE, 1, (Style){.name = name});
}

void panel_bars(Panel *panel, const double *x, const double *heights, size_t count, double width,
                Style style) {
    if (!panel || count == 0)
        return;
    double *left = ARENA_NEW(panel->memory, double, count);
    double *right = ARENA_NEW(panel->memory, double, count);
    if (!left || !right)
        return;
    for (size_t i = 0; i < count; i++) {
        left[i] = x[i] - width / 2;
        right[i] = x[i] + width / 2;
    }
    link_layer(panel, (Layer){LAYER_BARS, style, count, .x = left, .x2 = right,
                              .y = copy_numbers(panel->memory, heights, count)});
}

void panel_histogram(Panel *panel, const double *edges, const double *heights, size_t count,
                     Style style) {
    if (count > 0)
        add_layer(panel,
                  (Layer){LAYER_BARS, style, count, .x = edges, .x2 = edges + 1, .y = heights});
}

void panel_segments(Panel *panel, const Segment *segments, size_t count, Style style) {
    double *x = panel && count > 0 ? ARENA_NEW(panel->memory, double, 4 * count) : NULL;
    if (!x)
        return;
    double *y = x + count, *x2 = y + count, *y2 = x2 + count;
    for (size_t i = 0; i < count; i++) {
        x[i] = segments[i].x;
        y[i] = segments[i].y;
        x2[i] = segments[i].x2;
        y2[i] = segments[i].y2;
    }
    link_layer(panel, (Layer){LAYER_SEGMENTS, style, count, .x = x, .y = y, .x2 = x2, .y2 = y2});
}

void panel_shade(Panel *panel, double from_x, double to_x, Style style) {
    if (from_x < to_x)
        add_layer(panel, (Layer){LAYER_SHADE, style, 1, .x = &from_x, .x2 = &to_x});
}

void panel_rule_x(Panel *panel, double x, Style style) {
    add_layer(panel, (Layer){LAYER_RULE_X, style, 1, .x = &x});
}

void panel_rule_y(Panel *panel, double y, Style style) {
    add_layer(panel, (Layer){LAYER_RULE_Y, style, 1, .y = &y});
}

void panel_text(Panel *panel, double x, double y, const char *text, Alignment alignment,
                Style style) {
    if (text && *text)
        add_layer(panel, (Layer){LAYER_TEXT, style, 1, .x = &x, .y = &y, .text = text,
                                 .alignment = alignment});
}

void panel_name_point(Panel *panel, double x, double y, const char *name) {
    if (name && *name)
        add_layer(panel, (Layer){LAYER_TEXT, .count = 1, .x = &x, .y = &y, .text = name,
                                 .is_movable = true});
}

void panel_heat_map(Panel *panel, HeatMap map) {
    if (panel && map.grid.row_count > 0 && map.grid.column_count > 0)
        panel->heat_map = heat_map_copy(map, panel->memory);
}
