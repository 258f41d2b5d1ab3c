#include "plots/figures/gene_band.h"

#include "src/methods/linear/t_test.h"
#include "src/numerics/vector.h"
#include "src/stages/bayes/mean_errors.h"
#include "src/stages/ranking/ranking.h"

static GeneBands fitted_bands(const FTest *test, size_t gene, Context *context) {
    const Observations *observations = &test->fit->model->observations;
    FittedCurve *curves = ALLOCATE(context, FittedCurve, observations->condition_count);
    for (size_t c = 0; c < observations->condition_count; c++)
        if (!curves || !fitted_curve(&test->moderated, gene, c, &curves[c], context))
            return (GeneBands){0};
    return (GeneBands){
        observations->condition_count, observations->conditions, curves,
        test->moderated.prior.df > 0 ? "95% band, moderated" : "95% band, unmoderated", "95%"};
}

/* Of one mean, from its own replicates; NaN where it has fewer than two. */
static double plain_error(const Subset *subset, size_t gene, size_t condition, size_t time,
                          double mean) {
    double squares = 0, count = 0;
    for (const Series *it = subset->series; it < subset->series + subset->series_count; it++) {
        size_t sample = it->condition == condition ? it->samples[time] : NO_INDEX;
        double value = sample == NO_INDEX ? NAN : dataset_row(subset->data, gene)[sample];
        squares += isnan(value) ? 0 : square(value - mean);
        count += !isnan(value);
    }
    return count > 1 ? sqrt(squares / (count - 1) / count) : NAN;
}

static const char *moderated_name(MeanErrors errors, Arena *memory) {
    return arena_printf(memory, "95%% band%s%s, moderated at ν = %s",
                        errors.of_shape ? " of the shape" : "",
                        errors.of_pairs ? " within pairs" : "", number_short(errors.nu, 3).text);
}

/* The times with no value are dropped, so that a line runs on through them. */
static GeneBands mean_bands(GeneSource source, size_t gene, Context *context) {
    const Subset *subset = source.subset;
    size_t times = subset->time_count;
    MeanErrors moderated = moderated_mean_errors(source.analysis, gene, context);
    /* Until the ranking is known, another band may be about to replace the plain one. */
    bool is_plain = !moderated.errors && analysis_knows(source.analysis, &ranking_stage);
    GeneBands bands = {subset->condition_count, subset->conditions,
                       .curves = ALLOCATE(context, FittedCurve, subset->condition_count)};
    /* Two or three replicates alone would give a 95% band that dwarfs the profile. */
    double reach = moderated.errors ? half_width(moderated.df) : 2;
    bool has_band = false;
    for (size_t c = 0; c < bands.count; c++) {
        double *room = ALLOCATE(context, double, 4 * times);
        if (!allocated(context, NULL))
            return (GeneBands){0};
        FittedCurve curve = {0, room, room + times, room + 2 * times, room + 3 * times};
        subset_means(subset, gene, c, curve.values);
        for (size_t t = 0; t < times; t++) {
            double mean = curve.values[t];
            if (isnan(mean))
                continue;
            double error = moderated.errors ? moderated.errors[c * times + t]
                           : is_plain       ? plain_error(subset, gene, c, t, mean)
                                            : NAN;
            has_band |= !isnan(error);
            curve.times[curve.count] = subset_time(subset, t);
            curve.low[curve.count] = mean - reach * error;
            curve.high[curve.count] = mean + reach * error;
            curve.values[curve.count++] = mean;
        }
        bands.curves[c] = curve;
    }
    if (has_band) {
        bands.name = is_plain ? "±2 SE, unmoderated" : moderated_name(moderated, &context->memory);
        bands.brief_name = is_plain ? "±2 SE" : "95%";
    }
    return bands;
}

GeneBands gene_bands(GeneSource source, size_t gene, Context *context) {
    return source.test ? fitted_bands(source.test, gene, context)
                       : mean_bands(source, gene, context);
}
