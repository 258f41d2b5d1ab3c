#include "plots/figures/truth.h"

#include "src/dataset/normalize.h"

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

static bool has_joined_lanes(const Dataset *data) {
    for (size_t column = 0; column < data->table->sample_count; column++)
        if (data->first_lanes[column] != column)
            return true;
    return false;
}

/* true_mean follows a shift of each sample's logarithms, but not one of pooled counts. */
const char *why_no_true_profile(const Truth *truth, const Dataset *data) {
    bool are_counts = data->transform == TRANSFORM_COUNTS;
    if (!truth->means)
        return NULL;
    if (data->normalization == NORMALIZE_QUANTILE || (are_counts && normalization_in_words(data)))
        return "the values are normalised";
    if (are_counts && data->adjusted_for)
        return "the counts are adjusted";
    return has_joined_lanes(data) ? "lanes are joined" : NULL;
}

const char *why_no_true_sd(const Truth *truth, const GeneCurves *curves) {
    const Dataset *data = curves->subset->data;
    if (!truth->sds)
        return NULL;
    if (curves->level != GENE_LEVEL_KEEP)
        return "gene levels are taken off";
    if (data->transform != TRANSFORM_NONE)
        return "the values are transformed";
    if (normalization_in_brief(data))
        return "the values are normalised";
    if (data->adjusted_for)
        return "the values are adjusted";
    return has_joined_lanes(data) ? "lanes are joined" : NULL;
}

static bool has_times_of(const Dataset *data, SampleGroup group, SampleGroup other) {
    for (size_t i = 0; i < other.count; i++) {
        bool has_it = false;
        for (size_t j = 0; j < group.count && !has_it; j++)
            has_it = data->samples[group.samples[j]].time == data->samples[other.samples[i]].time;
        if (!has_it)
            return false;
    }
    return true;
}

/* With several conditions, a gene changes if they differ. Any gene may move over time. */
const char *why_no_true_count(const Discoveries *found) {
    const SampleGroup *groups = found->groups;
    if (!found->truth->changed || found->data->condition_count == 1 ||
        (has_times_of(found->data, groups[0], groups[1]) &&
         has_times_of(found->data, groups[1], groups[0])))
        return NULL;
    return "it compares conditions, not times";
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
