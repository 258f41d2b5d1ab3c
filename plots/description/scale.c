#include "plots/description/scale.h"

#include "src/numerics/vector.h"

enum { MOST_TICKS = 200 };

/* Ranges narrower than this share of their size are rounding noise. */
static const double NARROWEST = 1e-9;

static Extent widened(Extent extent, const double *values, size_t count, bool log) {
    double smallest = log ? 1 / LARGEST_DRAWN : -LARGEST_DRAWN;
    for (size_t i = 0; values && i < count; i++) {
        double value = values[i];
        if (value < extent.low && value >= smallest && value <= LARGEST_DRAWN)
            extent.low = value;
        if (value > extent.high && value >= smallest && value <= LARGEST_DRAWN)
            extent.high = value;
    }
    return extent;
}

static Extent data_extent(const Panel *panel, AxisId axis, bool log, bool *has_bars) {
    Extent extent = {INFINITY, -INFINITY};
    for (const Layer *layer = panel->layers; layer; layer = layer->next) {
        if (layer->kind == LAYER_SHADE)
            continue;
        *has_bars |= layer->kind == LAYER_BARS && axis == AXIS_Y;
        extent = widened(extent, axis == AXIS_X ? layer->x : layer->y, layer->count, log);
        extent = widened(extent, axis == AXIS_X ? layer->x2 : layer->y2, layer->count, log);
    }
    return *has_bars ? widened(extent, (const double[]){0}, 1, log) : extent;
}

static bool too_narrow(double low, double high) {
    return fabs(high - low) <= fmax(NARROWEST * fabs(low), 1e-290);
}

/* Half the range to show round a single value. */
static double room_around(double position) {
    return fabs(position) > 1e-280 ? fabs(position) / 10 : 1;
}

Scale panel_scale(const Panel *panel, AxisId axis, double margin) {
    const PlotAxis *asked = axis == AXIS_X ? &panel->x : &panel->y;
    Scale scale = {.log = asked->log};
    bool low_set = drawable(asked->low, scale.log), high_set = drawable(asked->high, scale.log);
    bool has_bars = false;
    Extent extent = data_extent(panel, axis, scale.log, &has_bars);
    if (extent.low > extent.high)
        extent = scale.log ? (Extent){1, 10} : (Extent){0, 1};
    scale.low = scale_position(scale, low_set ? asked->low : extent.low);
    scale.high = scale_position(scale, high_set ? asked->high : extent.high);
    scale.fitted = !low_set && !high_set;
    scale.from_zero = has_bars && !scale.log && scale.low == 0;
    bool low_stays = low_set || scale.from_zero;

    if (too_narrow(scale.low, scale.high) || (scale.low > scale.high && !(low_set && high_set))) {
        double anchor = low_stays ? scale.low : scale.high,
               room = scale.log ? 1 : room_around(anchor);
        scale.low = low_stays && !high_set ? anchor : anchor - room;
        scale.high = high_set && !low_stays ? anchor : anchor + room;
        return scale;
    }
    double room = margin * (scale.high - scale.low);
    scale.low -= low_stays ? 0 : room;
    scale.high += high_set ? 0 : room;
    if (scale.log) {
        scale.low = fmax(scale.low, -305);
        scale.high = fmin(scale.high, 305);
    }
    return scale;
}

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
static double round_step(double least) {
    double power = pow(10, floor(log10(least)));
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        if (factors[i] * power >= least * (1 - 1e-9))
            return factors[i] * power;
    return 10 * power;
}

/* With the digits that multiples of `step` need. "1e+06" becomes "1e6". */
static const char *tick_name(double value, double step, double largest, Arena *memory) {
    int last_digit = (int)floor(log10(step) + 1e-9);
    if (largest < 1e6 && (last_digit >= -4 || largest >= 1e-2))
        return arena_printf(memory, "%.*f", last_digit < 0 ? -last_digit : 0, value);
    if (value == 0)
        return "0";
    int exponent = (int)floor(log10(fabs(value)) + 1e-12);
    return arena_printf(memory, "%.12ge%d", value / pow(10, exponent), exponent);
}

static double even_step(double least, double most, double step) {
    step = round_step(fmax(step, (most - least) / (MOST_TICKS - 2)));
    while (floor(most / step + 1e-6) - ceil(least / step - 1e-6) < 1)
        step = round_step(step / 2.6);
    return step;
}

static void add_even_ticks(Ticks *ticks, double least, double most, double step, Arena *memory) {
    double first = ceil(least / step - 1e-6), last = floor(most / step + 1e-6);
    for (size_t i = 0; first + (double)i <= last && ticks->count < MOST_TICKS; i++) {
        double value = (first + (double)i) * step + 0.0; /* the sum turns -0 into 0 */
        ticks->ticks[ticks->count++] =
            (Tick){value, tick_name(value, step, fmax(fabs(least), fabs(most)), memory)};
    }
}

static void add_log_ticks(Ticks *ticks, double least, double most, double step, Arena *memory) {
    static const double factors[] = {1, 2, 5};
    size_t factor_count = step <= 0.35 || floor(most) - ceil(least) < 1 ? 3 : 1;
    int decades = step <= 1.2 || factor_count > 1 ? 1 : (int)round_step(step);
    for (int power = (int)floor(least / decades) * decades; power <= most + 1e-9; power += decades)
        for (size_t i = 0; i < factor_count && ticks->count < MOST_TICKS; i++) {
            double value = factors[i] * pow(10, power), position = power + log10(factors[i]);
            if (position >= least - 1e-9 && position <= most + 1e-9)
                ticks->ticks[ticks->count++] =
                    (Tick){value, power < -3 ? arena_printf(memory, "%ge%d", factors[i], power)
                                             : tick_name(value, value, value, memory)};
        }
}

Ticks scale_ticks(Scale scale, const PlotAxis *axis, double step, Arena *memory) {
    Ticks ticks = {ARENA_NEW(memory, Tick, axis->ticks ? axis->tick_count : MOST_TICKS), 0};
    if (!ticks.ticks || axis->hidden)
        return ticks;
    if (axis->ticks) {
        for (size_t i = 0; i < axis->tick_count; i++)
            if (fabs(scale_share(scale, axis->ticks[i].at) - 0.5) <= 0.5 + 1e-9)
                ticks.ticks[ticks.count++] = axis->ticks[i];
        return ticks;
    }
    double least = fmin(scale.low, scale.high), most = fmax(scale.low, scale.high);
    step = fmin(fabs(step), (most - least) / 2);
    if (scale.log && most - least >= 0.8) {
        add_log_ticks(&ticks, least, most, step, memory);
    } else {
        double from = scale_value(scale, least), to = scale_value(scale, most);
        step =
            scale.step > 0 ? scale.step : even_step(from, to, step / (most - least) * (to - from));
        add_even_ticks(&ticks, from, to, step, memory);
    }
    return ticks;
}

Scale heat_map_scale(const HeatMap *map) {
    Extent extent = {map->low, map->high};
    if (!(map->low < map->high && drawable(map->low, false) && drawable(map->high, false)))
        extent = widened((Extent){INFINITY, -INFINITY}, map->grid.values,
                         map->grid.row_count * map->grid.column_count, false);
    if (extent.low > extent.high)
        extent = (Extent){0, 1};
    if (map->diverging) {
        double reach = fmax(fabs(extent.low), fabs(extent.high));
        extent = (Extent){-reach, reach};
    }
    double room = too_narrow(extent.low, extent.high) ? room_around(extent.low) : 0;
    return (Scale){.low = extent.low - room, .high = extent.high + room};
}

const char *short_number(double value, Arena *memory) {
    bool whole = fabs(value) >= 100 && fabs(value) < 1e6;
    return arena_printf(memory, whole ? "%.0f" : "%.3g", value + 0.0);
}
