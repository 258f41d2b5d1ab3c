#include "src/stages/data/subset.h"

#include "src/dataset/normalize.h"
#include "src/design/typos/misplaced.h"
#include "src/design/typos/misspelt.h"
#include "src/stages/data/alarms.h"
#include "src/stages/data/control.h"
#include "src/stages/data/values.h"

static bool compute_values(StageRun *run, void *result, Context *context) {
    return build_values(run, run_design(run), result, context);
}

static const Stage values_stage = {"values", sizeof(Dataset), compute_values};

static bool compute_suspects(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &values_stage);
    if (!data)
        return false;
    /* Here and not on reading, so that a correction in the explorer ends the warning. */
    warn_of_misplaced_samples(run_table(run), run_design(run), context);
    warn_of_misspelt_batches(run_table(run), run_design(run), context);
    return raise_sample_alarms(data, result, context);
}

const Stage suspects_stage = {NULL, sizeof(Suspects), compute_suspects};

/* The values can be had only after the checks, so whatever is made of them carries the warnings. */
static bool compute_dataset(StageRun *run, void *result, Context *context) {
    (void)context;
    const Dataset *data = run_require(run, &values_stage);
    if (!data)
        return false;
    *(Dataset *)result = *data;
    return run_require(run, &suspects_stage);
}

const Stage dataset_stage = {NULL, sizeof(Dataset), compute_dataset};

bool choose_all_conditions(const Dataset *data, SubsetChoice *choice, Context *context) {
    size_t *conditions = ALLOCATE(context, size_t, data->condition_count);
    bool has_first_time = choice->time_count == 0 || choice->times[0] == 0;
    choice->conditions = conditions;
    choice->condition_count = 0;
    for (size_t c = 0; conditions && c < data->condition_count; c++)
        if (has_first_time || has_later_times(data, c))
            conditions[choice->condition_count++] = c;
    return allocated(context, NULL);
}

static void report_unchosen_baselines(const Dataset *data, Context *context) {
    for (size_t c = 0; c < data->condition_count; c++)
        if (!has_later_times(data, c))
            add_notice(context, "'%s' is left out, as its one time is not among --times",
                       data->conditions[c]);
}

/* With no times, no model links a label's samples. */
static void warn_of_unlinked_visits(const Subset *subset, Context *context) {
    const Series *end = subset->series + subset->series_count;
    for (const Series *it = subset->series + 1; !subset->data->has_times && it < end; it++) {
        if (it->replicate == NO_INDEX || it->replicate != it[-1].replicate ||
            it->condition != it[-1].condition)
            continue;
        add_warning(context,
                    "'%.60s' labels several samples of one condition, and with no times they count "
                    "as independent, which calls too many genes if they are one subject's visits; "
                    "keep their times in the sheet, and use --test average",
                    subset->data->replicates[it->replicate]);
        return;
    }
}

static bool compute_subset(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    size_t *conditions = NULL, *times = NULL, condition_count = 0, time_count = 0;
    if (!data ||
        !conditions_named(data, run_text(run, PARAMETER_CONDITIONS), "--conditions", &conditions,
                          &condition_count, context) ||
        !times_named(data, run_text(run, PARAMETER_TIMES), "--times", &times, &time_count, context))
        return false;
    SubsetChoice choice = {conditions, times, condition_count, time_count};
    if (condition_count == 0 && !choose_all_conditions(data, &choice, context))
        return false;
    if (condition_count == 0 && choice.condition_count < data->condition_count)
        report_unchosen_baselines(data, context);
    if (!subset_with_control(run, data, choice, result, context))
        return false;
    warn_of_unlinked_visits(result, context);
    return true;
}

const Stage subset_stage = {NULL, sizeof(Subset), compute_subset};

/* The fewest and the most samples that share a condition and a time. */
static void count_replicates(const Dataset *data, size_t *fewest, size_t *most) {
    AUTO_ARENA Arena scratch = {0};
    size_t cells = data->condition_count * data->time_count;
    size_t *sizes = ARENA_NEW(&scratch, size_t, cells);
    *fewest = data->sample_count;
    *most = 0;
    for (size_t s = 0; sizes && s < data->sample_count; s++)
        sizes[sample_group(data, s)]++;
    for (size_t cell = 0; sizes && cell < cells; cell++) {
        *fewest = sizes[cell] ? min_size(*fewest, sizes[cell]) : *fewest;
        *most = max_size(*most, sizes[cell]);
    }
}

void dataset_add_summary(Text *text, const Dataset *data) {
    size_t fewest, most;
    count_replicates(data, &fewest, &most);
    text_printf(text, "%zu gene%s", data->gene_count, plural(data->gene_count));
    if (data->condition_count > 1)
        text_printf(text, " · %zu conditions", data->condition_count);
    if (data->has_times)
        text_printf(text, " · %zu time%s", data->time_count, plural(data->time_count));
    if (most == 1)
        text_add(text, " · no replicates");
    else if (fewest == most)
        text_printf(text, " · %zu replicates", most);
    else if (most > 0)
        text_printf(text, " · %zu–%zu replicates", fewest, most);
    if (data->transform != TRANSFORM_NONE)
        text_printf(text, " · %s",
                    data->transform == TRANSFORM_COUNTS ? "log-CPM"
                                                        : transform_names[data->transform]);
    if (normalization_in_brief(data))
        text_printf(text, " · %s", normalization_in_brief(data));
}
