#include "src/dataset/value_checks.h"

#include "src/base/number.h"
#include "src/numerics/order.h"

#include <math.h>

enum { COMPARED_ROWS = 1000, FEWEST_COMPARED_ROWS = 20 };

typedef struct {
    double low, high;
} Range;

/* The cells outside a range. */
typedef struct {
    size_t count, row, sample; /* the last two of the first */
    bool alike;                /* all hold one number */
    double nearest;            /* their least distance from the median */
    Range rest;
} FarCells;

static FarCells cells_outside(const Dataset *data, Range range, double median) {
    FarCells far = {.alike = true, .nearest = INFINITY, .rest = {median, median}};
    for (size_t row = 0; row < data->table->gene_count; row++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double value = raw_value(data, row, s);
            if (!(value < range.low || value > range.high)) {
                far.rest.low = value < far.rest.low ? value : far.rest.low;
                far.rest.high = value > far.rest.high ? value : far.rest.high;
                continue;
            }
            if (far.count++ == 0)
                far.row = row, far.sample = s;
            far.alike &= value == raw_value(data, far.row, far.sample);
            far.nearest = fmin(far.nearest, fabs(value - median));
        }
    }
    return far;
}

/* Among logarithms: one number, or a few cells, beyond a wide gap. */
static FarCells far_from_logarithms(const Dataset *data, const ValueSurvey *survey) {
    double median = survey->median;
    double reach = fmax(LARGEST_LOGARITHM, 20 * (survey->upper_quartile - survey->lower_quartile));
    bool is_skewed = 20 * survey->past_logarithms > survey->present &&
                     survey->second_most > median + reach; /* unlogged, with many small values */
    if (survey->upper_quartile > LARGEST_LOGARITHM || is_skewed ||
        (survey->least >= median - reach && survey->most <= median + reach))
        return (FarCells){0};
    FarCells far = cells_outside(data, (Range){median - reach, median + reach}, median);
    bool has_gap = far.nearest > 4 * fmax(far.rest.high - median, median - far.rest.low);
    return has_gap && (far.alike || far.count <= 3 + survey->present / 1000) ? far : (FarCells){0};
}

/* Among unlogged values: the only negative number, or one that dwarfs all others. */
static FarCells far_from_levels(const Dataset *data, const ValueSurvey *survey) {
    if (survey->high <= LARGEST_LOGARITHM)
        return (FarCells){0};
    if (survey->second_most > LARGEST_LOGARITHM && survey->most > 1000 * survey->second_most)
        return cells_outside(data, (Range){-INFINITY, survey->second_most}, survey->median);
    if (survey->least > -1 || survey->least != floor(survey->least))
        return (FarCells){0};
    FarCells far = cells_outside(data, (Range){0, INFINITY}, fmax(survey->median, 0));
    return far.alike ? far : (FarCells){0};
}

void check_far_cells(const Dataset *data, const ValueSurvey *survey, Context *context) {
    FarCells far = far_from_logarithms(data, survey);
    far = far.count > 0 ? far : far_from_levels(data, survey);
    if (far.count == 0)
        return;
    NumberText value = number_exact(raw_value(data, far.row, far.sample));
    const char *more = far.count > 1 ? arena_printf(&context->memory, ", as %s %zu more cell%s",
                                                    far.count == 2 ? "is" : "are", far.count - 1,
                                                    plural(far.count - 1))
                                     : "";
    add_warning(context,
                "%s (gene '%.60s', sample '%.60s') is far outside the other values (%s to %s)%s; "
                "correct it or, if it stands for a missing value, say --missing %s",
                value.text, data->table->gene_names[far.row], data->samples[far.sample].name,
                number_short(far.rest.low, 3).text, number_short(far.rest.high, 3).text, more,
                value.text);
}

/* 1 where too few genes are seen in both. */
static double usual_ratio(const Dataset *data, size_t above, size_t below) {
    double ratios[COMPARED_ROWS];
    size_t genes = data->table->gene_count, rows = min_size(genes, COMPARED_ROWS), count = 0;
    for (size_t i = 0; i < rows; i++) {
        size_t row = spread_row(i, rows, genes);
        double a = raw_value(data, row, above), b = raw_value(data, row, below);
        if (a > 0 && b > 0 && a + b >= 10)
            ratios[count++] = a / b;
    }
    return count < FEWEST_COMPARED_ROWS ? 1 : median_in_place(ratios, count);
}

typedef struct {
    size_t deepest, shallowest;
} Extremes;

static Extremes extremes_of(const Dataset *data, const ValueSurvey *survey) {
    Extremes found = {0};
    for (size_t s = 1; s < data->sample_count; s++) {
        found.deepest = survey->totals[s] > survey->totals[found.deepest] ? s : found.deepest;
        found.shallowest =
            survey->totals[s] < survey->totals[found.shallowest] ? s : found.shallowest;
    }
    return found;
}

static bool are_counts(const Dataset *data, const ValueSurvey *survey) {
    return data->table->quantity == QUANTITY_COUNTS || survey->whole || survey->partly_whole;
}

bool depths_differ(const Dataset *data, const ValueSurvey *survey) {
    Extremes ends = extremes_of(data, survey);
    double ratio = survey->totals[ends.deepest] / survey->totals[ends.shallowest];
    /* A few abundant genes can move the totals of normalised values, so the median ratio must
     * agree. */
    return isfinite(ratio) && fmin(ratio, usual_ratio(data, ends.deepest, ends.shallowest)) >=
                                  (are_counts(data, survey) ? 1.2 : 1.5);
}

void check_depths(const Dataset *data, const ValueSurvey *survey, Context *context) {
    if (data->transform == TRANSFORM_COUNTS || data->table->quantity == QUANTITY_INTENSITIES ||
        survey->negatives > 0 || survey->high <= LARGEST_LOGARITHM ||
        (!are_counts(data, survey) && survey->zeros == 0) || !depths_differ(data, survey))
        return;
    Extremes ends = extremes_of(data, survey);
    add_warning(
        context,
        "the values of '%.60s' add up to %s times those of '%.60s', and --transform %s "
        "ignores that; if they are read counts, say --transform counts",
        data->samples[ends.deepest].name,
        number_short(survey->totals[ends.deepest] / survey->totals[ends.shallowest], 2).text,
        data->samples[ends.shallowest].name, transform_names[data->transform]);
}
