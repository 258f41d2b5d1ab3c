#include "src/dataset/survey.h"

#include "src/numerics/order.h"

#include <math.h>

enum { SURVEYED_VALUES = 4096, FEWEST_WHOLE_NUMBERS = 5 };

static bool is_whole(double value) {
    return fabs(value - nearbyint(value)) < 1e-9;
}

/* Estimated counts are integers for genes whose reads all map uniquely. Three other sources of
 * integers are ruled out: rounding, which gives nine times as many values with one decimal; a
 * floor, which repeats one value; and a limit on digits, which affects only the largest values. */
static bool are_partly_whole(const double *sorted, size_t count) {
    while (count > 0 && is_whole(sorted[count - 1]))
        count--;
    size_t positive = 0, wholes = 0, distinct = 0, tenths = 0, run = 0, longest_run = 0;
    for (size_t i = 0; i < count; i++) {
        if (sorted[i] < 0.5)
            continue;
        positive++;
        if (!is_whole(sorted[i])) {
            tenths += is_whole(10 * sorted[i]);
            continue;
        }
        run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 1;
        longest_run = max_size(longest_run, run);
        distinct += run == 1;
        wholes++;
    }
    wholes -= longest_run;
    return distinct >= FEWEST_WHOLE_NUMBERS && 20 * wholes >= positive && 2 * wholes > tenths;
}

static bool survey_some(const Dataset *data, ValueSurvey *survey, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *values = ARENA_NEW(&scratch, double, SURVEYED_VALUES + data->sample_count);
    if (!allocated(context, &scratch))
        return false;
    /* Whole rows, so that the order of the columns does not matter. */
    size_t genes = data->table->gene_count, count = 0;
    size_t rows = min_size(genes, max_size(SURVEYED_VALUES / data->sample_count, 1));
    for (size_t i = 0; i < rows; i++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double value = raw_value(data, spread_row(i, rows, genes), s);
            if (isnan(value))
                continue;
            values[count++] = value;
            survey->whole &= value == floor(value);
        }
    }
    if (count == 0 || !sort_ascending(values, count, context))
        return count == 0;
    survey->low = quantile_of_sorted(values, count, 0.01);
    survey->lower_quartile = quantile_of_sorted(values, count, 0.25);
    survey->median = quantile_of_sorted(values, count, 0.5);
    survey->upper_quartile = quantile_of_sorted(values, count, 0.75);
    survey->high = quantile_of_sorted(values, count, 0.99);
    survey->partly_whole = are_partly_whole(values, count);
    return true;
}

static void survey_row(const Dataset *data, size_t row, ValueSurvey *survey) {
    for (size_t s = 0; s < data->sample_count; s++) {
        double value = raw_value(data, row, s);
        if (isnan(value))
            continue;
        survey->present++;
        survey->negatives += value < 0;
        survey->zeros += value == 0;
        survey->past_logarithms += value > LARGEST_LOGARITHM;
        survey->totals[s] += value;
        survey->least = value < survey->least ? value : survey->least;
        if (value > survey->second_most && value != survey->most) {
            survey->second_most = fmin(value, survey->most);
            survey->most = fmax(value, survey->most);
        }
    }
}

bool survey_values(const Dataset *data, ValueSurvey *survey, Arena *memory, Context *context) {
    ValueSurvey found = {.whole = true,
                         .least = INFINITY,
                         .most = -INFINITY,
                         .second_most = -INFINITY,
                         .totals = ARENA_NEW(memory, double, data->sample_count)};
    if (!allocated(context, memory))
        return false;
    for (size_t row = 0; row < data->table->gene_count; row++) {
        survey_row(data, row, &found);
        if (row % 4096 == 0 && !report_progress(context, 0, 0))
            return false;
    }
    *survey = found;
    return survey_some(data, survey, context);
}
