#include "src/stages/data/values.h"

#include "src/dataset/build.h"
#include "src/dataset/normalize.h"
#include "src/dataset/spike_ins.h"
#include "src/stages/data/genes.h"

#include <string.h>

static bool read_spike_ins(const Table *table, const char *text, Normalization normalization,
                           ValueChoices *choices, Context *context) {
    if (!text || strcmp(text, "none") == 0)
        return true;
    if (normalization == NORMALIZE_MEDIAN || normalization == NORMALIZE_QUANTILE)
        return fail(context, FAILURE_USAGE,
                    "--normalize %s would undo the scaling by --spike-ins; use only one of them",
                    parameters[PARAMETER_NORMALIZE].choices[normalization]);
    GeneList rows;
    if (!table_rows_named(table, text, "--spike-ins", &rows, context))
        return false;
    choices->spike_ins = rows.genes;
    choices->spike_in_count = rows.count;
    return true;
}

/* Only counts read their settings, so that elsewhere these are reported as having no effect. */
static ValueChoices read_count_choices(StageRun *run, const Dataset *data) {
    if (data->transform != TRANSFORM_COUNTS)
        return (ValueChoices){0};
    double min_samples = run_number(run, PARAMETER_MIN_SAMPLES);
    Value min_count = run_value(run, PARAMETER_MIN_COUNT);
    return (ValueChoices){.min_count = min_count.number,
                          .min_count_yields = value_is_default(PARAMETER_MIN_COUNT, min_count),
                          .min_samples = isnan(min_samples) ? 0 : (size_t)min_samples,
                          .offset = run_number(run, PARAMETER_COUNT_OFFSET)};
}

bool build_values(StageRun *run, const Design *design, Dataset *data, Context *context) {
    if (!dataset_begin(run_table(run), design, (Transform)run_choice(run, PARAMETER_TRANSFORM),
                       data, context))
        return false;
    run_chose(run, PARAMETER_TRANSFORM, number_value(data->transform));
    Normalization normalization = (Normalization)run_choice(run, PARAMETER_NORMALIZE);
    const char *spike_ins = run_text(run, PARAMETER_SPIKE_INS);
    ValueChoices choices = read_count_choices(run, data);
    if (!read_spike_ins(data->table, spike_ins, normalization, &choices, context) ||
        !dataset_finish(data, &choices, context))
        return false;
    if (data->transform == TRANSFORM_COUNTS) {
        run_chose(run, PARAMETER_MIN_SAMPLES, number_value((double)data->counting.min_samples));
        run_chose(run, PARAMETER_COUNT_OFFSET, number_value(data->counting.offset));
    }
    return dataset_normalize(data, normalization, context) &&
           (spike_ins || design != run_design(run) || check_unused_spike_ins(data, context));
}
