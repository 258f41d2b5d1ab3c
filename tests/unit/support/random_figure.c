#include "tests/unit/support/random_figure.h"

#include "src/numerics/random.h"

#include <math.h>

enum { MOST_VALUES = 36 };

#define PICK(random, array) (array)[gsl_rng_uniform_int(random, COUNT_OF(array))]

static const char *random_name(gsl_rng *random) {
    static const char *const names[] = {
        NULL,
        "",
        "a",
        "日本語の遺伝子",
        "e\xcc\x81\x1b[2J\n",
        "\xff\xfe",
        "Λλσ 100%n '\"\\",
        "a name that is a good deal longer than any panel that it might be drawn in"};
    return PICK(random, names);
}

static void fill(gsl_rng *random, double *values, double size) {
    static const double awkward[] = {NAN, INFINITY, -INFINITY, 0, 1e308, -1e308, 1e-320, 1e299};
    double offset = gsl_rng_uniform(random) < 0.2 ? 1e6 : 0;
    bool clean = gsl_rng_uniform(random) < 0.7;
    for (size_t i = 0; i < MOST_VALUES; i++)
        values[i] = clean || gsl_rng_uniform(random) < 0.8
                        ? offset + size * (gsl_rng_uniform(random) - 0.3)
                        : PICK(random, awkward);
}

static HeatBar random_bar(gsl_rng *random, BarKind kind, const char *const *names, size_t *levels) {
    static const Colour colours[] = {COLOUR_BLUE, COLOUR_GREEN, COLOUR_CONDITION};
    for (size_t i = 0; i < MOST_VALUES; i++)
        levels[i] = gsl_rng_uniform_int(random, COUNT_OF(colours));
    return (HeatBar){random_name(random), kind, COUNT_OF(colours), names, levels, colours};
}

static void add_random_heat_map(Panel *panel, gsl_rng *random, const double *values,
                                const char *const *names, size_t count) {
    size_t side = 1 + count % 6, levels[4][MOST_VALUES];
    HeatBar bars[4];
    for (size_t i = 0; i < COUNT_OF(bars); i++)
        bars[i] = random_bar(random, (BarKind)min_size(i, BAR_OF_LABELS), names, levels[i]);
    size_t bar_count = gsl_rng_uniform_int(random, 4);
    bool marks[MOST_VALUES];
    for (size_t i = 0; i < MOST_VALUES; i++)
        marks[i] = levels[0][i] == 0;
    if (panel)
        panel->has_long_names = count % 3 == 0;
    panel_heat_map(panel, (HeatMap){{MOST_VALUES / side, side, values},
                                    names,
                                    bar_count == 2 ? NULL : names,
                                    count < 6,
                                    .scale_label = names[0],
                                    .row_breaks = &side,
                                    .row_break_count = count % 2,
                                    .column_bars = bars,
                                    .column_bar_count = bar_count,
                                    .row_bar = bar_count % 2 ? bars[3] : (HeatBar){0},
                                    .marks = marks,
                                    .keeps_rows_apart = count % 4 == 0,
                                    .row_notes = bar_count % 2 ? NULL : names});
}

static void add_random_layer(Panel *panel, gsl_rng *random, double size) {
    double a[MOST_VALUES], b[MOST_VALUES], c[MOST_VALUES];
    const char *names[MOST_VALUES];
    fill(random, a, size);
    fill(random, b, size);
    fill(random, c, size);
    for (size_t i = 0; i < MOST_VALUES; i++)
        names[i] = random_name(random);
    size_t count = gsl_rng_uniform_int(random, MOST_VALUES), side = 1 + count % 6;
    Style style = series_style(gsl_rng_uniform_int(random, 30), random_name(random));
    style.weight = (Weight)gsl_rng_uniform_int(random, 3);
    AxisId axis = count % 2 ? AXIS_X : AXIS_Y;
    switch (gsl_rng_uniform_int(random, 12)) {
    case 0:
        panel_line(panel, a, b, count, style);
        break;
    case 1:
        panel_points(panel, a, b, count, style);
        break;
    case 2:
        panel_band(panel, a, b, c, count, style);
        break;
    case 3:
        panel_bars(panel, a, b, count, c[0], style);
        break;
    case 4:
        panel_segments(panel, &(Segment){a[0], b[0], c[0], c[1]}, 1, style);
        panel_text(panel, a[0], b[0], names[0], (Alignment)(count % 3), style);
        break;
    case 5:
        panel_shade(panel, a[0], b[0], style);
        panel_rule_x(panel, c[0], style);
        panel_rule_y(panel, c[1], style);
        break;
    case 6:
        panel_contours(panel, a, b, (ValueGrid){side, 6, c}, a, 2, style);
        break;
    case 7:
        panel_range(panel, axis, a[0], b[0]);
        break;
    case 8:
        panel_log_scale(panel, axis);
        break;
    case 9:
        panel_ticks(panel, axis, a, names, count);
        break;
    case 10:
        panel_hide_axis(panel, axis);
        break;
    default:
        if (count < 12)
            add_random_heat_map(panel, random, a, names, count);
    }
}

void add_random_panel(Figure *figure, uint64_t seed) {
    static const double sizes[] = {0, 1e-200, 1e-7, 1, 1, 1, 50, 1e9, 1e200};
    Random stream;
    gsl_rng *random = random_start(&stream, seed, 0);
    const char *title = random_name(random), *x_label = random_name(random);
    Panel *panel = figure_add_panel(figure, title, x_label, random_name(random));
    double size = PICK(random, sizes);
    for (size_t layers = gsl_rng_uniform_int(random, 8); layers > 0; layers--)
        add_random_layer(panel, random, size);
}
