#include "src/stages/data/checks.h"

#include "src/stages/data/alarms.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/values.h"

/* Without a design no replicates are known, so the filter on counts takes each sample as a
 * group. */
static const Dataset *build_without_design(StageRun *run, const Design *design, Context *context) {
    Design blank = {.sample_count = design->sample_count,
                    .columns = design->columns,
                    .samples = ALLOCATE(context, SampleFacts, design->sample_count)};
    Dataset *data = ALLOCATE(context, Dataset, 1);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t s = 0; s < blank.sample_count; s++)
        blank.samples[s] = (SampleFacts){
            .time = (double)s, .position = s, .excluded = design->samples[s].excluded};
    if (!build_values(run, &blank, data, context))
        return NULL;
    data->has_times = false;
    data->time_count = 1;
    data->times[0] = 0;
    for (size_t s = 0; s < data->sample_count; s++)
        data->samples[s].time = 0;
    if (!raise_sample_alarms(data, NULL, context))
        return NULL;
    return data;
}

static bool compute_checked(StageRun *run, void *result, Context *context) {
    Checked *checked = result;
    const Design *design = checked->design = run_design(run);
    checked->data = design->unclear ? build_without_design(run, design, context)
                                    : run_require(run, &dataset_stage);
    checked->sample_of = ALLOCATE(context, size_t, design->sample_count);
    if (!checked->data)
        return false;
    checked->suspects =
        design->unclear ? ALLOCATE(context, Suspects, 1) : run_require(run, &suspects_stage);
    if (!allocated(context, NULL) || !checked->suspects)
        return false;
    for (size_t column = 0; column < design->sample_count; column++)
        checked->sample_of[column] = NO_INDEX;
    for (size_t s = 0; s < checked->data->sample_count; s++)
        checked->sample_of[checked->data->samples[s].column] = s;
    return true;
}

const Stage checked_stage = {NULL, sizeof(Checked), compute_checked};

static bool compute_distributions(StageRun *run, void *result, Context *context) {
    const Checked *checked = run_require(run, &checked_stage);
    return checked && sample_distributions(checked->data, result, context);
}

const Stage distributions_stage = {"quartiles", sizeof(Distributions), compute_distributions};

static bool compute_components(StageRun *run, void *result, Context *context) {
    const Checked *checked = run_require(run, &checked_stage);
    return checked && sample_components(checked->data, result, context);
}

const Stage components_stage = {"PCA", sizeof(Components), compute_components};

static bool compute_sample_correlations(StageRun *run, void *result, Context *context) {
    const Checked *checked = run_require(run, &checked_stage);
    return checked && sample_correlations(checked->data, result, context);
}

const Stage sample_correlations_stage = {"correlations", sizeof(SampleCorrelations),
                                         compute_sample_correlations};

static bool compute_replicate_correlations(StageRun *run, void *result, Context *context) {
    const Checked *checked = run_require(run, &checked_stage);
    if (!checked)
        return false;
    double *values = ALLOCATE(context, double, checked->data->sample_count);
    *(ReplicateCorrelations *)result = (ReplicateCorrelations){values};
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < checked->data->sample_count; s++)
        values[s] = NAN;
    return checked->design->unclear ||
           replicate_correlations(checked->data, checked->suspects, values, context);
}

const Stage replicate_correlations_stage = {"replicate r", sizeof(ReplicateCorrelations),
                                            compute_replicate_correlations};
