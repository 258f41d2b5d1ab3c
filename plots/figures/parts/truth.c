#include "plots/figures/parts/truth.h"

enum { MOST_RINGS = 16, MOST_BRIEF_RINGS = 4 };

static const Style TRUTH = {"truth", COLOUR_INK, DASH_DASH_DOT, .marker = MARKER_RING};

void panel_true_curve(Panel *panel, const double *x, const double *y, size_t count, bool brief) {
    size_t rings = min_size(count, brief ? MOST_BRIEF_RINGS : MOST_RINGS);
    double ring_x[MOST_RINGS], ring_y[MOST_RINGS];
    if (count == 0)
        return;
    for (size_t i = 0; i < rings; i++) {
        size_t at = i * (count - 1) / max_size(rings - 1, 1);
        ring_x[i] = x[at];
        ring_y[i] = y[at];
    }
    panel_line(panel, x, y, count, TRUTH);
    panel_points(panel, ring_x, ring_y, rings, TRUTH);
}

void panel_true_level(Panel *panel, double x, double y) {
    if (!isnan(y))
        panel_true_curve(panel, (double[]){x - 0.4, x + 0.4}, (double[]){y, y}, 2, false);
}

void panel_true_rule(Panel *panel, double x, double y) {
    panel_rule_x(panel, x, TRUTH);
    panel_points(panel, &x, &y, 1, TRUTH);
}

bool note_hidden_truth(Panel *panel, const char *reason) {
    if (panel && reason)
        panel->note = arena_printf(panel->memory, "truth not drawn: %s", reason);
    return reason != NULL;
}

void notice_hidden_truth(const char *reason, Context *context) {
    if (reason)
        add_notice(context, "the truth is not drawn, as %s", reason);
}
