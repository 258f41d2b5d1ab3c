/* The one description of a plot. plots/canvas/canvas.h draws it in cells, plots/gnuplot/ in full.
 *
 *     Figure *figure = figure_new("Fruit fly", context);
 *     Panel *panel = figure_add_panel(figure, gene_name, "Time (h)", "log2 expression");
 *     panel_line(panel, times, means, count, series_style(0, "mutant"));
 *     panel_rule_y(panel, 0, (Style){.colour = COLOUR_GREY, .dash = DASH_DOTTED});
 *     return allocated(context, NULL);
 *
 * Builders copy their arrays and strings into the context's memory, so a figure borrows nothing and
 * can be handed to another thread with its context. When memory runs out they return NULL, and they
 * all accept NULL: check once at the end. Any string may be NULL, and may hold any character.
 * Values that are not finite, or not positive on a log axis, are left out and break a line. */
#pragma once

#include "plots/description/colour.h"
#include "plots/description/heat_map.h"
#include "src/base/context.h"

typedef enum { DASH_SOLID, DASH_DASHED, DASH_DOTTED, DASH_DASH_DOT, DASH_COUNT } Dash;

typedef enum {
    MARKER_CIRCLE,
    MARKER_TRIANGLE,
    MARKER_SQUARE,
    MARKER_DIAMOND,
    MARKER_CROSS,
    MARKER_PLUS,
    MARKER_DOT,          /* the smallest: for thousands of points */
    MARKER_LARGE_CIRCLE, /* with MARKER_CIRCLE, these two grade points by size */
    MARKER_HUGE_CIRCLE,
    MARKER_RING, /* kept for the truth */
    MARKER_COUNT,
} Marker;

typedef enum { WEIGHT_NORMAL, WEIGHT_FAINT, WEIGHT_BOLD } Weight;

/* (Style){0} is plain ink with no entry in the legend. */
typedef struct {
    const char *name; /* in the legend; layers of one name share an entry */
    Colour colour;
    Dash dash;
    Marker marker;
    Weight weight;
} Style;

/* The colour, dash and marker of a plot's `index`-th series. */
Style series_style(size_t index, const char *name);

typedef struct {
    double at;
    const char *name;
} Tick;

typedef struct {
    const char *label;
    double low, high; /* each NaN to fit the data */
    bool log;
    bool hidden;       /* no line and no ticks */
    const Tick *ticks; /* NULL for round numbers */
    size_t tick_count;
} PlotAxis;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

typedef enum {
    LAYER_LINE,     /* through (x, y) */
    LAYER_POINTS,   /* at (x, y) */
    LAYER_BAND,     /* at x, from y to y2 */
    LAYER_BARS,     /* from x to x2, up to y */
    LAYER_SEGMENTS, /* from (x, y) to (x2, y2) */
    LAYER_SHADE,    /* from x[0] to x2[0] */
    LAYER_RULE_X,   /* at x[0] */
    LAYER_RULE_Y,   /* at y[0] */
    LAYER_TEXT,     /* at (x[0], y[0]) */
} LayerKind;

typedef struct Layer {
    LayerKind kind;
    Style style;
    size_t count;
    const double *x, *y, *x2, *y2; /* NULL where the kind has none */
    const char *text;
    Alignment alignment;
    bool is_movable;    /* a text that names its point, from wherever there is room */
    struct Layer *next; /* drawn later, so on top */
} Layer;

typedef struct Panel {
    const char *title;
    PlotAxis x, y;
    const char *note; /* ends the legend, with no sample; or stands below a heat map */
    bool no_legend;
    bool has_long_names; /* on the y axis, so that it wants wider paper */
    Layer *layers, *last_layer;
    const HeatMap *heat_map; /* a panel that has one draws no layers */
    Arena *memory;
    struct Panel *next;
} Panel;

typedef struct {
    const char *title;
    Panel *panels, *last_panel;
    size_t panel_count;
    size_t columns;         /* of the grid of panels; 0 to choose */
    size_t panels_per_page; /* in a PDF; 0 for a single page */
    ConditionPalette palette;
    Arena *memory;
} Figure;

Figure *figure_new(const char *title, Context *context);
Panel *figure_add_panel(Figure *figure, const char *title, const char *x_label,
                        const char *y_label);

typedef enum { AXIS_X, AXIS_Y } AxisId;

/* NaN leaves that end to the data. */
void panel_range(Panel *panel, AxisId axis, double low, double high);
void panel_log_scale(Panel *panel, AxisId axis);
void panel_hide_axis(Panel *panel, AxisId axis);
/* `at` may be NULL for 0, 1, 2, ..., and `names` for the numbers themselves. */
void panel_ticks(Panel *panel, AxisId axis, const double *at, const char *const *names,
                 size_t count);
void panel_hide_legend(Panel *panel);

void panel_line(Panel *panel, const double *x, const double *y, size_t count, Style style);
void panel_points(Panel *panel, const double *x, const double *y, size_t count, Style style);
/* x ascends. */
void panel_band(Panel *panel, const double *x, const double *low, const double *high, size_t count,
                Style style);
/* Entries of the legend that draw nothing, so that one in ink can serve layers of many colours. */
void panel_key_line(Panel *panel, Style style);
void panel_key_band(Panel *panel, const char *name);
/* Bars rise from 0, centred on x. */
void panel_bars(Panel *panel, const double *x, const double *heights, size_t count, double width,
                Style style);
/* There are count + 1 edges. */
void panel_histogram(Panel *panel, const double *edges, const double *heights, size_t count,
                     Style style);

typedef struct {
    double x, y, x2, y2;
} Segment;

void panel_segments(Panel *panel, const Segment *segments, size_t count, Style style);
/* Either end may be infinite. It does not widen the axis. */
void panel_shade(Panel *panel, double from_x, double to_x, Style style);
/* A vertical line at x, and a horizontal one at y. The axis widens to show them. */
void panel_rule_x(Panel *panel, double x, Style style);
void panel_rule_y(Panel *panel, double y, Style style);
void panel_text(Panel *panel, double x, double y, const char *text, Alignment alignment,
                Style style);
/* gnuplot puts the name where it covers no other, with a line to its point if that is far. The
 * first names have the first choice. */
void panel_name_point(Panel *panel, double x, double y, const char *name);
/* The curves on which the grid equals each level. Column c lies at x[c] and row r at y[r]. */
void panel_contours(Panel *panel, const double *x, const double *y, ValueGrid grid,
                    const double *levels, size_t level_count, Style style);
void panel_heat_map(Panel *panel, HeatMap map);
