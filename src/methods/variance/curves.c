#include "src/methods/variance/curves.h"

#include "src/base/text.h"
#include "src/numerics/order.h"

#include <math.h>
#include <string.h>

enum { NAMES_SHOWN = 6 };

/* Times written to a few digits, as thirds of an hour are, still count as evenly spaced. */
static const double EVEN_TOLERANCE = 1e-3;

/* The subset with one condition's series alone, so that a mean need not search the others. */
static Subset narrow_to(const Subset *subset, size_t condition) {
    Subset own = *subset;
    while (own.series_count > 0 && own.series[own.series_count - 1].condition > condition)
        own.series_count--;
    for (; own.series_count > 0 && own.series->condition < condition; own.series_count--)
        own.series++;
    return own;
}

static bool time_has_value(const Subset *own, const GeneCurves *curves, size_t time) {
    for (size_t i = 0; i < own->series_count; i++) {
        size_t sample = own->series[i].samples[time];
        for (size_t row = 0; sample != NO_INDEX && row < curves->gene_count; row++)
            if (!isnan(dataset_row(own->data, variance_gene(curves, row))[sample]))
                return true;
    }
    return false;
}

static void keep_times(const Subset *own, const GeneCurves *curves, ConditionCurves *condition) {
    condition->first_time = NO_INDEX;
    for (size_t t = 0; t < own->time_count; t++) {
        if (!time_has_value(own, curves, t))
            continue;
        condition->first_time = min_size(condition->first_time, t);
        if (curves->level == GENE_LEVEL_FIRST && t == condition->first_time)
            continue;
        condition->time[condition->time_count] = subset_time(own, t);
        condition->subset_times[condition->time_count++] = t;
    }
}

static bool gather(size_t index, GeneCurves *curves, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Subset own = narrow_to(curves->subset, index);
    ConditionCurves *condition = &curves->conditions[index];
    condition->name = subset_condition_name(&own, index);
    condition->time = ALLOCATE(context, double, own.time_count);
    condition->subset_times = ALLOCATE(context, size_t, own.time_count);
    double *means = ARENA_NEW(&scratch, double, own.time_count);
    if (!allocated(context, &scratch))
        return false;
    keep_times(&own, curves, condition);
    size_t times = condition->time_count;
    condition->values = arena_alloc(&context->memory, curves->gene_count, times * sizeof(double));
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; times > 0 && row < curves->gene_count; row++) {
        if (!variance_gene_continues(context, row, curves->gene_count))
            return false;
        subset_means(&own, variance_gene(curves, row), index, means);
        double level = curves->level == GENE_LEVEL_FIRST  ? means[condition->first_time]
                       : curves->level == GENE_LEVEL_MEAN ? curves->gene_means[row]
                                                          : 0;
        for (size_t t = 0; t < times; t++)
            condition->values[row * times + t] = means[condition->subset_times[t]] - level;
    }
    return true;
}

static double sample_value(const double *row, size_t sample) {
    return sample == NO_INDEX ? NAN : row[sample];
}

/* Each series has its own first value taken off, so that replicates stay independent. */
void series_curve(const GeneCurves *curves, const Series *series, size_t row, double *values) {
    const ConditionCurves *condition = &curves->conditions[series->condition];
    const double *all = dataset_row(curves->subset->data, variance_gene(curves, row));
    double level = curves->level == GENE_LEVEL_MEAN ? curves->gene_means[row] : 0;
    if (curves->level == GENE_LEVEL_FIRST)
        level = sample_value(all, series->samples[condition->first_time]);
    for (size_t t = 0; t < condition->time_count; t++)
        values[t] = sample_value(all, series->samples[condition->subset_times[t]]) - level;
}

static bool average_samples(GeneCurves *curves, Context *context) {
    const Subset *subset = curves->subset;
    curves->gene_means = ALLOCATE(context, double, curves->gene_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < curves->gene_count; row++) {
        if (!variance_gene_continues(context, row, curves->gene_count))
            return false;
        const double *all = dataset_row(subset->data, variance_gene(curves, row));
        double sum = 0, count = 0;
        for (size_t i = 0; i < subset->series_count; i++)
            for (size_t t = 0; t < subset->time_count; t++) {
                double value = sample_value(all, subset->series[i].samples[t]);
                sum += isnan(value) ? 0 : value;
                count += !isnan(value);
            }
        curves->gene_means[row] = sum / count;
    }
    return true;
}

static bool average_genes(ConditionCurves *condition, size_t gene_count, Context *context) {
    size_t times = condition->time_count;
    for (size_t row = 0; row < gene_count; row++) {
        if (!variance_gene_continues(context, row, gene_count))
            return false;
        const double *values = condition->values + row * times;
        bool present = false;
        for (size_t t = 0; t < times; t++)
            if (!isnan(values[t])) {
                condition->count[t]++;
                condition->mean[t] += values[t];
                present = true;
            }
        condition->gene_count += present;
    }
    for (size_t t = 0; t < times; t++)
        condition->mean[t] /= condition->count[t];
    if (condition->gene_count < VARIANCE_MIN_GENES)
        return fail(context, FAILURE_DATA,
                    "a variance function is the spread between genes and needs at least %d, but "
                    "condition \"%s\" has values for %zu; use more genes",
                    VARIANCE_MIN_GENES, condition->name, condition->gene_count);
    return true;
}

static bool describe(ConditionCurves *condition, size_t gene_count, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t times = condition->time_count;
    double *steps = ARENA_NEW(&scratch, double, times);
    condition->u = ALLOCATE(context, double, times);
    condition->count = ALLOCATE(context, double, times);
    condition->mean = ALLOCATE(context, double, times);
    if (!allocated(context, &scratch))
        return false;
    for (size_t t = 0; t < times; t++)
        condition->u[t] = (condition->time[t] - condition->origin) / condition->span;
    for (size_t t = 1; t < times; t++)
        steps[t - 1] = condition->time[t] - condition->time[t - 1];
    condition->median_step = median_in_place(steps, times - 1);
    condition->even = true;
    for (size_t t = 0; t + 1 < times; t++)
        condition->even &= fabs(steps[t] / condition->median_step - 1) < EVEN_TOLERANCE;
    return average_genes(condition, gene_count, context);
}

bool gene_curves_describe(GeneCurves *curves, TimeScale scale, Context *context) {
    double first = INFINITY, last = -INFINITY;
    for (size_t c = 0; c < curves->condition_count; c++) {
        const ConditionCurves *condition = &curves->conditions[c];
        if (condition->time_count < 2)
            return fail(context, FAILURE_DATA,
                        "a variance function needs at least 2 times, but condition \"%s\" has "
                        "values at %zu%s; choose more times, or leave it out with --conditions",
                        condition->name, condition->time_count,
                        curves->level == GENE_LEVEL_FIRST
                            ? " besides the one that --gene-level first takes off"
                            : "");
        first = fmin(first, condition->time[0]);
        last = fmax(last, condition->time[condition->time_count - 1]);
    }
    for (size_t c = 0; c < curves->condition_count; c++) {
        ConditionCurves *condition = &curves->conditions[c];
        bool own = scale == TIME_SCALE_OWN;
        condition->origin = own ? condition->time[0] : first;
        condition->span =
            (own ? condition->time[condition->time_count - 1] : last) - condition->origin;
        if (!describe(condition, curves->gene_count, context))
            return false;
    }
    return true;
}

bool gene_curves(const Subset *subset, GeneCurvesChoice choice, GeneCurves *curves,
                 Context *context) {
    if (!subset->data->has_times)
        return fail(context, FAILURE_DATA,
                    "variance functions need times, and the samples have none; give a sample "
                    "sheet with a \"time\" column (--samples)");
    if (subset->data->spacing_unknown)
        add_warning(context,
                    "the times are labels whose spacing is unknown, and σ(t) treats them as "
                    "equally spaced; give them as numbers in a sample sheet if they are not");
    size_t *copy = choice.genes ? ALLOCATE(context, size_t, choice.gene_count) : NULL;
    *curves = (GeneCurves){
        .gene_count = choice.genes ? choice.gene_count : subset->data->gene_count,
        .condition_count = subset->condition_count,
        .genes = copy,
        .conditions = ALLOCATE(context, ConditionCurves, subset->condition_count),
        .subset = subset,
        .level = choice.level,
    };
    if (!allocated(context, NULL))
        return false;
    if (curves->gene_count < VARIANCE_MIN_GENES)
        return fail(context, FAILURE_DATA,
                    "a variance function is the spread between genes and needs at least %d, not "
                    "%zu; use more genes",
                    VARIANCE_MIN_GENES, curves->gene_count);
    if (copy)
        memcpy(copy, choice.genes, choice.gene_count * sizeof *copy);
    if (choice.level == GENE_LEVEL_MEAN && !average_samples(curves, context))
        return false;
    for (size_t c = 0; c < subset->condition_count; c++)
        if (!gather(c, curves, context))
            return false;
    return gene_curves_describe(curves, choice.scale, context);
}

bool variance_same_times(const ConditionCurves *a, const ConditionCurves *b) {
    bool same = a->time_count == b->time_count;
    for (size_t t = 0; same && t < a->time_count; t++)
        same = variance_same_u(a->u[t], b->u[t]);
    return same;
}

const char *conditions_in_words(const GeneCurves *curves, const bool *chosen, Arena *memory) {
    AUTO_TEXT Text names = {0};
    size_t count = 0;
    for (size_t c = 0; c < curves->condition_count; c++)
        if (chosen[c] && count++ < NAMES_SHOWN)
            text_printf(&names, "%s\"%s\"", count > 1 ? ", " : "", curves->conditions[c].name);
    if (count > NAMES_SHOWN)
        text_printf(&names, " and %zu more", count - NAMES_SHOWN);
    memory->failed |= names.failed;
    return count > 0 ? arena_printf(memory, "condition%s %s", plural(count), text_string(&names))
                     : NULL;
}
