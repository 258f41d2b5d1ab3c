#include "src/dataset/expressed.h"

#include "src/numerics/order.h"

#include <math.h>
#include <string.h>

/* Of the median library. */
static const double FAILED_SHARE = 0.05;

/* Groups of one count only where they are at least half of all. */
static size_t smallest_group(const Dataset *data, Arena *scratch) {
    size_t cells = data->condition_count * data->time_count;
    size_t *sizes = ARENA_NEW(scratch, size_t, cells);
    size_t smallest = data->sample_count, singles = 0, replicated = 0;
    for (size_t s = 0; sizes && s < data->sample_count; s++)
        sizes[sample_group(data, s)]++;
    for (size_t cell = 0; sizes && cell < cells; cell++) {
        singles += sizes[cell] == 1;
        replicated += sizes[cell] > 1;
        smallest = sizes[cell] > 1 ? min_size(smallest, sizes[cell]) : smallest;
    }
    return singles >= replicated ? 1 : smallest;
}

/* Over `rows`, or over the whole table if that is NULL. */
static bool sum_libraries(const Dataset *data, const size_t *rows, size_t count, double *sizes,
                          Context *context) {
    for (size_t s = 0; s < data->sample_count; s++)
        sizes[s] = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double value = raw_value(data, rows ? rows[i] : i, s);
            sizes[s] += isnan(value) ? 0 : value;
        }
    }
    for (size_t s = 0; s < data->sample_count; s++)
        if (sizes[s] < 1e-100)
            return fail(
                context, FAILURE_DATA,
                "--transform counts: sample '%.60s' has no reads%s; leave it out with --exclude",
                data->samples[s].name, rows ? " in the expressed genes" : "");
    return report_progress(context, 0, 0);
}

const char *filter_in_words(const Dataset *data, Arena *memory) {
    const CountRules *rules = &data->counting;
    const char *level =
        rules->least_per_million == 1
            ? "1 count per million"
            : arena_printf(memory, "%s counts per million (%s read%s in the median library)",
                           number_short(rules->least_per_million, 3).text,
                           number_exact(rules->min_count).text, rules->min_count == 1 ? "" : "s");
    return arena_printf(memory, "at least %s in %zu sample%s", level, rules->min_samples,
                        plural(rules->min_samples));
}

/* Sets the rules, and turns `sizes` into the reads that a gene needs in each library, in
 * millionths. */
static bool set_thresholds(Dataset *data, const ValueChoices *choices, double *sizes,
                           bool *has_failed, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t samples = data->sample_count, sound = 0;
    size_t needed = choices->min_samples ? choices->min_samples : smallest_group(data, &scratch);
    double *copy = ARENA_NEW(&scratch, double, samples);
    if (!allocated(context, &scratch))
        return false;
    if (needed > samples)
        return fail(context, FAILURE_DATA,
                    "--min-samples %zu: there are only %zu samples; give fewer, or auto", needed,
                    samples);
    double median = median_in_place(memcpy(copy, sizes, samples * sizeof *sizes), samples);
    for (size_t s = 0; s < samples; s++) {
        has_failed[s] = choices->min_count > 0 && sizes[s] < FAILED_SHARE * median;
        if (!has_failed[s])
            copy[sound++] = sizes[s];
    }
    median = median_in_place(copy, sound);
    double least = fmax(1, choices->min_count * 1e6 / median);
    data->counting =
        (CountRules){choices->min_count, median, least,
                     .min_samples = choices->min_samples ? needed : min_size(needed, sound)};
    /* In a failed library one stray read makes many counts per million. */
    for (size_t s = 0; s < samples; s++)
        sizes[s] = fmax(least * sizes[s], has_failed[s] ? choices->min_count * 1e6 : 0);
    return true;
}

static bool select_genes(Dataset *data, const ValueChoices *choices, size_t *rows, bool *has_failed,
                         Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Table *table = data->table;
    double *needed = ARENA_NEW(&scratch, double, data->sample_count);
    if (!allocated(context, &scratch) ||
        !sum_libraries(data, NULL, table->gene_count, needed, context) ||
        !set_thresholds(data, choices, needed, has_failed, context))
        return false;
    /* So that rounding cannot lose a gene with just min_count reads in the median library. */
    double million = data->counting.least_per_million > 1 ? 1e6 * (1 + 1e-12) : 1e6;
    data->gene_count = 0;
    for (size_t row = 0; row < table->gene_count; row++) {
        size_t expressed = 0;
        for (size_t s = 0; s < data->sample_count; s++)
            expressed += raw_value(data, row, s) * million >= needed[s];
        if (expressed < data->counting.min_samples || is_spike_in(data, row))
            continue;
        data->gene_names[data->gene_count] = table->gene_names[row];
        rows[data->gene_count++] = row;
    }
    return true;
}

bool keep_expressed(Dataset *data, const ValueChoices *choices, bool *has_failed,
                    Context *context) {
    size_t *rows = ALLOCATE(context, size_t, data->table->gene_count);
    double *sizes = ALLOCATE(context, double, data->sample_count);
    data->gene_names = ALLOCATE(context, const char *, data->table->gene_count);
    data->table_rows = rows;
    data->library_sizes = sizes;
    if (!allocated(context, NULL) || !select_genes(data, choices, rows, has_failed, context))
        return false;
    if (data->gene_count == 0 && choices->min_count_yields) {
        add_warning(context,
                    "no gene has %s, so those with fewer reads are kept, though they can show "
                    "little; if the values are no read counts, choose another --transform, or else "
                    "say --min-count 0",
                    filter_in_words(data, &context->memory));
        ValueChoices lenient = *choices;
        lenient.min_count = 0;
        if (!select_genes(data, &lenient, rows, has_failed, context))
            return false;
    }
    if (data->gene_count == 0)
        return fail(context, FAILURE_DATA,
                    "--transform counts: no gene has %s; lower --min-count or --min-samples, or "
                    "choose another transform",
                    filter_in_words(data, &context->memory));
    return sum_libraries(data, rows, data->gene_count, sizes, context);
}
