/* What both renderers must agree on: the range of each axis, its ticks, and a heat map's scale. */
#pragma once

#include "plots/description/figure.h"

#include <math.h>

/* Holds positions: the values themselves, or their logarithms on a log axis. */
typedef struct {
    double low, high; /* finite and different; low is the greater on a reversed axis */
    bool log;
    bool fitted;    /* both ends came from the data */
    bool from_zero; /* bars stand on the low end */
    double step;    /* between ticks, where that is settled; else 0 */
} Scale;

/* Differences of values up to this do not overflow. */
#define LARGEST_DRAWN 1e300

static inline bool drawable(double value, bool log) {
    return fabs(value) <= LARGEST_DRAWN && (!log || value > 0);
}

static inline double scale_position(Scale scale, double value) {
    return scale.log ? log2(value) * (M_LN2 / M_LN10) : value;
}

static inline double scale_value(Scale scale, double position) {
    return scale.log ? pow(10, position) : position;
}

/* 0 at the low end and 1 at the high end. */
static inline double scale_share(Scale scale, double value) {
    return (scale_position(scale, value) - scale.low) / (scale.high - scale.low);
}

/* The ends that the panel leaves open lie `margin`, a share of the range, beyond its data. */
Scale panel_scale(const Panel *panel, AxisId axis, double margin);

typedef struct {
    Tick *ticks;
    size_t count;
} Ticks;

/* The axis's own ticks that are in range, or else round ones, at least `step` positions apart
 * where that leaves two. There are none if memory runs out. */
Ticks scale_ticks(Scale scale, const PlotAxis *axis, double step, Arena *memory);

/* The values at the two ends of the colour ramp. */
Scale heat_map_scale(const HeatMap *map);
/* Such a value in a few digits. */
const char *short_number(double value, Arena *memory);
